/**
 * Theorem 3.1: a component system F_c(u, p) = 0 of a fiber product. It has more equations than unknowns u of
 * its own, so that it can only hold for special parameters p. The constants c are slices and patches. Every
 * condition of the paper has this one form, and the code calls its left side G.
 */
import { JacobianEvaluator } from '../../algebra/evaluator.ts';
import type { Expr } from '../../algebra/expression.ts';
import { ComplexMatrix } from '../../numeric/matrix.ts';
import type { Linearization } from '../../numeric/newton.ts';
import { backSubstitute, leastSquares, triangularize } from '../../numeric/qr.ts';
import { norm } from '../../numeric/real-algebra.ts';
import { singularSystem } from '../../numeric/svd.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { nonzerosOf, type ParameterSpace } from '../uncertainty.ts';
import { reduceSparse, sparseCorrection, sparseRegularity, sparseValues } from './sparse-system.ts';

/** The equations that component systems of one kind share. Their parameters are p, then c. */
export class ComponentShape {
  readonly equations: readonly Expr[];
  readonly unknownCount: number;
  readonly parameterCount: number;
  /** Patches fix only a scale. The paper substitutes them away, so they do not count towards a system's size. */
  readonly patchCount: number;
  /** Where the system is real and sparse, with gradients of order one: each unknown's place in the order of elimination. */
  readonly places?: readonly number[];
  private readonly evaluators: JacobianEvaluator[] = [];

  constructor(
    equations: readonly Expr[],
    unknownCount: number,
    parameterCount: number,
    patchCount = 0,
    places?: readonly number[],
  ) {
    this.equations = equations;
    this.unknownCount = unknownCount;
    this.parameterCount = parameterCount;
    this.patchCount = patchCount;
    this.places = places;
  }

  get size(): number {
    return this.unknownCount + this.equations.length - 2 * this.patchCount;
  }

  evaluator(withParameters: boolean): JacobianEvaluator {
    const columns = withParameters ? this.parameterCount : 0;
    return (this.evaluators[columns] ??= new JacobianEvaluator(this.equations, this.unknownCount, columns));
  }
}

export interface ComponentSystem {
  readonly shape: ComponentShape;
  readonly unknowns: ComplexVector;
  readonly constants: ComplexVector;
  /** One factor an equation, which keeps its gradient from exceeding one. */
  readonly weights: readonly number[];
}

export function componentSystem(
  shape: ComponentShape,
  unknowns: ComplexVector,
  constants: ComplexVector,
  parameters: ComplexVector,
): ComponentSystem {
  if (shape.places) return { shape, unknowns, constants, weights: shape.equations.map(() => 1) };
  const { jacobian } = shape.evaluator(false).borrow(unknowns, Vector.concat(parameters, constants));
  const weights = shape.equations.map((_, row) => 1 / Math.max(1, Vector.norm(jacobian.row(row))));
  return { shape, unknowns, constants, weights };
}

/** The weighted G and its Jacobian in u, and in p if asked. The next evaluation overwrites them. */
export function linearize(
  system: ComponentSystem,
  parameters: ComplexVector,
  withParameters = false,
): Linearization {
  const { shape, unknowns, constants, weights } = system;
  const result = shape.evaluator(withParameters).borrow(unknowns, Vector.concat(parameters, constants));
  const { values, jacobian } = result;
  const { data } = jacobian;
  const width = 2 * jacobian.columns;
  for (let row = 0; row < weights.length; row++) {
    const weight = weights[row];
    if (weight === 1) continue;
    values[2 * row] *= weight;
    values[2 * row + 1] *= weight;
    for (let k = row * width; k < (row + 1) * width; k++) data[k] *= weight;
  }
  return result;
}

/** The rounding error of G grows with the unknowns. */
export const magnitudeOf = (system: ComponentSystem): number => Math.max(1, Vector.norm(system.unknowns));

export const residualOf = (system: ComponentSystem, parameters: ComplexVector): number =>
  (system.shape.places
    ? norm(sparseValues(system, parameters))
    : Vector.norm(linearize(system, parameters).values)) / magnitudeOf(system);

/** The smallest singular value of the Jacobian in u. Near zero, the component system does not pin its unknowns down. */
export const regularityOf = (system: ComponentSystem, parameters: ComplexVector): number =>
  system.shape.places
    ? sparseRegularity(system, parameters)
    : (singularSystem(linearize(system, parameters).jacobian).values.at(-1) ?? 1);

/** A component system that is singular on the exceptional set is landed only to about √ε, and then reads below this. */
export const REGULAR = 1e-6;

/** Keeps a step finite where the Jacobian is singular, and leaves any regular step as it is. */
const LEAST_DAMPING = 1e-11;
/** A step this small, relative to the unknowns, leaves an error below rounding. */
const SETTLED = 1e-9;
/** A step that is this fraction of the residual no longer changes it. */
const NEGLIGIBLE = 1e-3;

const denseCorrection: typeof sparseCorrection = (system, parameters, damping) => {
  const { values, jacobian } = linearize(system, parameters);
  return { values, correction: leastSquares(jacobian, values, damping) };
};

/** One Gauss-Newton step in u alone, with the size of the step and of G before it. */
export function correct(
  system: ComponentSystem,
  parameters: ComplexVector,
): { system: ComponentSystem; step: number; done: boolean } {
  const { values, correction } = (system.shape.places ? sparseCorrection : denseCorrection)(
    system,
    parameters,
    LEAST_DAMPING,
  );
  const step = Vector.norm(correction);
  const done = step <= Math.max(SETTLED * magnitudeOf(system), NEGLIGIBLE * Vector.norm(values));
  return { system: { ...system, unknowns: Vector.subtract(system.unknowns, correction) }, step, done };
}

/** Gauss-Newton in u alone, until it has converged, leaps out of reach, or has taken `maxSteps` steps. */
export function converge(
  start: ComponentSystem,
  parameters: ComplexVector,
  maxSteps: number,
): { system: ComponentSystem; done: boolean } {
  const reach = 2 * magnitudeOf(start);
  let system = start;
  for (let count = 0; count < maxSteps; count++) {
    const next = correct(system, parameters);
    if (!(next.step <= reach)) break;
    if (next.done) return next;
    system = next.system;
  }
  return { system, done: false };
}

const SETTLING_STEPS = 12;

/** Moves u to where G is least at these parameters. Null if Gauss-Newton finds no such place. */
export function settle(start: ComponentSystem, parameters: ComplexVector): ComponentSystem | null {
  const { system, done } = converge(start, parameters, SETTLING_STEPS);
  return done ? system : null;
}

/** Turns [G_u | G_p] and G into [G_u | G_shift | G]. */
export function inShift(
  jacobian: ComplexMatrix,
  values: ComplexVector,
  { basis }: ParameterSpace,
): ComplexMatrix {
  const n = jacobian.columns - basis.rows;
  const result = new ComplexMatrix(jacobian.rows, n + basis.columns + 1);
  const [from, to, fromWidth, toWidth] = [
    jacobian.data,
    result.data,
    2 * jacobian.columns,
    2 * result.columns,
  ];
  for (let i = 0; i < result.rows; i++) {
    for (let k = 0; k < 2 * n; k++) to[i * toWidth + k] = from[i * fromWidth + k];
    to[(i + 1) * toWidth - 2] = values[2 * i];
    to[(i + 1) * toWidth - 1] = values[2 * i + 1];
  }
  for (const k of nonzerosOf(basis)) {
    const re = basis.data[2 * k];
    const im = basis.data[2 * k + 1];
    let a = 2 * (n + Math.floor(k / basis.columns));
    let b = 2 * (n + (k % basis.columns));
    for (let i = 0; i < result.rows; i++, a += fromWidth, b += toWidth) {
      to[b] += re * from[a] - im * from[a + 1];
      to[b + 1] += re * from[a + 1] + im * from[a];
    }
  }
  return result;
}

/** [G_u | G_shift | G] */
export function augmented(
  system: ComponentSystem,
  space: ParameterSpace,
  parameters: ComplexVector,
): ComplexMatrix {
  const { values, jacobian } = linearize(system, parameters, true);
  const result = inShift(jacobian, values, space);
  space.effort.spend(result.rows * result.columns * system.shape.unknownCount);
  return result;
}

/** A component system with its own unknowns eliminated to first order. */
export interface ReducedSystem {
  /** [A | r]: the component system holds, to first order, after a step with A · step + r = 0. */
  readonly condition: ComplexMatrix;
  /** Of a dense system: the rows that fix its own unknowns, [R | S | g] with R triangular. */
  readonly triangle?: ComplexMatrix;
  /** The change of u that goes with a step of the shift; `withResidual` also takes up what G already is. */
  response(step: readonly number[], withResidual: boolean): ComplexVector;
}

/** Multiplies by the left null space of the Jacobian in u. */
export function reduceSystem(
  system: ComponentSystem,
  space: ParameterSpace,
  parameters: ComplexVector,
): ReducedSystem {
  if (system.shape.places) return reduceSparse(system, space, parameters);
  const n = system.shape.unknownCount;
  const matrix = augmented(system, space, parameters);
  triangularize(matrix, n);
  return {
    condition: matrix.part(n, matrix.rows, n),
    triangle: new ComplexMatrix(n, matrix.columns, matrix.data),
    response: (step, withResidual): ComplexVector => {
      const { data, columns } = matrix;
      const load = Vector.zeros(n);
      for (let k = 0; k < load.length; k++) {
        const first = 2 * ((k >> 1) * columns + n) + (k & 1);
        let sum = withResidual ? data[first + 2 * step.length] : 0;
        for (let j = 0; j < step.length; j++) sum += data[first + 2 * j] * step[j];
        load[k] = -sum;
      }
      return backSubstitute(matrix, load);
    },
  };
}
