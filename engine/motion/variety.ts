/**
 * The real solutions of one member of a family, as a subset of Euclidean space. A projective group lives
 * on its unit sphere, where opposite points are the same. Points are ComplexVectors with no imaginary
 * part, so that the solver's kernels serve here too.
 */
import { Evaluator, JacobianEvaluator } from '../algebra/evaluator.ts';
import { dot, variable } from '../algebra/expression.ts';
import { projectiveGroups, type PolynomialSystem } from '../algebra/system.ts';
import * as C from '../numeric/complex.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import type { Linearization } from '../numeric/newton.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';

export type Point = ComplexVector;

/** One more equation, `value = 0`. */
export type Constraint = (x: Point) => { value: number; gradient: Point };

/** An excluded expression this small vanishes: a double root is located no better. */
const EXCLUDED = 1e-7;

export const along = (a: Point, b: Point): number => Vector.dot(a, b).re;

export function plane(normal: Point, through: Point): Constraint {
  const offset = along(normal, through);
  return (x) => ({ value: along(normal, x) - offset, gradient: normal });
}

interface Evaluators {
  readonly equations: JacobianEvaluator;
  readonly excluded: Evaluator;
}

const evaluators = new WeakMap<PolynomialSystem, Evaluators>();

function evaluatorsOf(system: PolynomialSystem): Evaluators {
  let known = evaluators.get(system);
  if (!known) {
    const spheres = projectiveGroups(system)
      .map((group) => group.variables.map(variable))
      .map((x) => dot(x, x).minus(1));
    known = {
      equations: new JacobianEvaluator([...system.equations, ...spheres], system.variables.length),
      excluded: new Evaluator(system.excluded ?? []),
    };
    evaluators.set(system, known);
  }
  return known;
}

export class RealVariety {
  readonly size: number;
  /** Affine variables are followed up to this size. */
  readonly bound: number;
  private readonly system: PolynomialSystem;
  private readonly parameters: ComplexVector;
  private readonly constraints: readonly Constraint[];
  private readonly evaluators: Evaluators;

  constructor(
    system: PolynomialSystem,
    parameters: ComplexVector,
    bound: number,
    constraints: readonly Constraint[] = [],
  ) {
    this.size = system.variables.length;
    this.bound = bound;
    this.system = system;
    this.parameters = parameters;
    this.constraints = constraints;
    this.evaluators = evaluatorsOf(system);
  }

  /** The part of this set where the constraints hold too. */
  where(...constraints: Constraint[]): RealVariety {
    return new RealVariety(this.system, this.parameters, this.bound, [...this.constraints, ...constraints]);
  }

  /**
   * An equation with complex coefficients gives two real ones. Steep equations are scaled down to unit
   * slope. None is scaled up: one that vanishes identically at special parameters is only rounding noise.
   */
  linearize(x: Point): Linearization {
    const { values, jacobian } = this.evaluators.equations.borrow(x, this.parameters);
    const width = 2 * this.size;
    const parts = hasImaginaryPart(values) || hasImaginaryPart(jacobian.data) ? 2 : 1;
    const rows = parts * jacobian.rows + this.constraints.length;
    const result = { values: Vector.zeros(rows), jacobian: new ComplexMatrix(rows, this.size) };
    let row = 0;
    const append = (value: number, slopes: Float64Array, first: number): void => {
      let squares = 0;
      for (let k = 0; k < width; k += 2) squares += slopes[first + k] ** 2;
      const weight = 1 / Math.max(1, Math.sqrt(squares));
      for (let k = 0; k < width; k += 2) result.jacobian.data[row * width + k] = weight * slopes[first + k];
      result.values[2 * row++] = weight * value;
    };
    for (let i = 0; i < jacobian.rows; i++) {
      for (let part = 0; part < parts; part++) append(values[2 * i + part], jacobian.data, i * width + part);
    }
    for (const constraint of this.constraints) {
      const { value, gradient } = constraint(x);
      append(value, gradient, 0);
    }
    return result;
  }

  isExcluded(x: Point): boolean {
    const values = this.evaluators.excluded.evaluate(x, this.parameters);
    return Vector.entries(values).some((value) => C.abs(value) < EXCLUDED);
  }

  /** The largest size of an affine variable. */
  extent(x: Point): number {
    let largest = 0;
    for (const group of this.system.groups) {
      if (group.kind === 'affine')
        for (const k of group.variables) largest = Math.max(largest, Math.abs(x[2 * k]));
    }
    return largest;
  }

  /** The real point nearest to a complex one. Each projective group is first turned to be as real as it can. */
  realPart(point: ComplexVector): Point {
    const x = Vector.fromReal(Vector.realParts(point));
    for (const { variables } of projectiveGroups(this.system)) {
      const entries = Vector.fromEntries(variables.map((k) => Vector.get(point, k)));
      const turned = Vector.scale(entries, C.polar(1, -C.log(Vector.dot(entries, entries)).im / 2));
      const unit = Vector.normalize(Vector.fromReal(Vector.realParts(turned)));
      variables.forEach((k, place) => (x[2 * k] = unit[2 * place]));
    }
    return x;
  }

  /** The same solution as x, with each projective group on the side of its sphere where `reference` is. */
  beside(x: Point, reference: Point): Point {
    let result = x;
    for (const { kind, variables } of this.system.groups) {
      if (kind === 'affine') continue;
      let overlap = 0;
      for (const k of variables) overlap += x[2 * k] * reference[2 * k];
      if (overlap >= 0) continue;
      if (result === x) result = x.slice();
      for (const k of variables) result[2 * k] = -x[2 * k];
    }
    return result;
  }

  separation(a: Point, b: Point): number {
    return Vector.distance(this.beside(a, b), b);
  }
}

function hasImaginaryPart(data: Float64Array): boolean {
  for (let k = 1; k < data.length; k += 2) if (data[k] !== 0) return true;
  return false;
}
