/**
 * Section 3, equation (7): the gradient descent homotopy with homogenised Lagrange multipliers:
 *
 *     F(x, p) - t F(x̂, p̂) = 0,      λ₀ ∇|p - p̂|² + Σ λⱼ ∇Fⱼ = 0,      λ ∈ Pᴹ,
 *
 * from (x̂, p̂, [1, 0, …, 0]) at t = 1 to t = 0. F must be well constrained, so it is a fixed set of
 * independent combinations of the fiber product's equations, chosen where their rank is known. The unknowns
 * of each component system, and their multipliers, are eliminated one system at a time; only p and one
 * multiplier for each independent condition are tracked.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import type { ComplexMatrix } from '../../numeric/matrix.ts';
import { backSubstitute, triangularize } from '../../numeric/qr.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { augmented, linearize, magnitudeOf, settle, type ComponentSystem } from './component-system.ts';
import { clearLeadingColumns, realConditions, rotationOf, type LinearConditions } from './elimination.ts';
import { reduce, type Reduction } from './fiber-product.ts';
import {
  addScaled,
  apply,
  combine,
  dot,
  norm,
  scale,
  zeros,
  type RealVector,
} from '../../numeric/real-algebra.ts';
import { project, spectrumAt, type SmoothSet } from './smooth-set.ts';
import { inSigmas, parametersAt, type ParameterSpace } from '../uncertainty.ts';

/** Balances truncation against rounding in the Hessian, which only sets the speed of convergence. */
const DIFFERENCE = 1e-7;
const FIRST_STEP = 0.5;
/** Failed ones included. A path within the noise takes two or three. */
const MAX_STEPS = 16;
const MAX_CORRECTIONS = 12;
/** Relative to the noise: how closely the path is followed before its end, which is refined to rounding. */
const PATH_ACCURACY = 1e-4;
const MAX_OWN_STEPS = 8;
/** A Newton step of a component system's unknowns that is this small leaves an error below rounding. */
const OWN_ACCURACY = 1e-9;

/** A component system whose first `unknownCount` rotated equations determine its unknowns; the rest are conditions. */
interface SquaredSystem {
  readonly rotation: ComplexMatrix;
  /** F(x̂, p̂) */
  readonly startValues: ComplexVector;
}

interface PathPoint {
  readonly shift: RealVector;
  /** λ₀ first, of unit length. */
  readonly multipliers: RealVector;
  readonly systems: readonly ComponentSystem[];
}

class Homotopy {
  private readonly space: ParameterSpace;
  private readonly squared: readonly SquaredSystem[];
  /** The independent combinations of the component systems' conditions. */
  private readonly combinations: readonly RealVector[];
  /** Costly, so it is renewed once a step. It is zero at the start, where the multipliers are. */
  private curvature: number[][];

  constructor({ point, rank }: SmoothSet, start: PathPoint) {
    const { space, shift, systems } = point.product;
    const { left, values } = spectrumAt(point);
    const [landed, measured] = [parametersAt(space, shift), parametersAt(space, start.shift)];
    this.space = space;
    this.curvature = shift.map(() => zeros(shift.length));
    this.combinations = left.slice(0, rank).map((vector, k) => scale(vector, 1 / values[k]));
    this.squared = systems.map((system, k) => ({
      rotation: rotationOf(linearize(system, landed).jacobian, system.shape.unknownCount),
      startValues: Vector.copy(linearize(start.systems[k], measured).values),
    }));
  }

  /** Solves one component system's square part at time t, and returns the Schur complement [A | r] of the rest. */
  private eliminate(
    start: ComponentSystem,
    k: number,
    parameters: ComplexVector,
    t: number,
  ): [ComponentSystem, ComplexMatrix] {
    const { rotation, startValues } = this.squared[k];
    const n = start.shape.unknownCount;
    for (let system = start, count = 0; ; count++) {
      const matrix = augmented(system, this.space, parameters);
      const last = matrix.columns - 1;
      Vector.entries(Vector.addScaled(matrix.column(last), -t, startValues)).forEach((value, row) => {
        matrix.set(row, last, value);
      });
      const rotated = rotation.times(matrix);
      const top = rotated.part(0, n);
      triangularize(top, n);
      const correction = backSubstitute(top, top.column(last));
      system = { ...system, unknowns: Vector.subtract(system.unknowns, correction) };
      if (Vector.norm(correction) > OWN_ACCURACY * magnitudeOf(system) && count < MAX_OWN_STEPS) continue;
      const rest = rotated.part(n, rotated.rows);
      clearLeadingColumns(rest, top);
      return [system, rest.part(0, rest.rows, n)];
    }
  }

  private constraints(
    shift: RealVector,
    from: readonly ComponentSystem[],
    t: number,
  ): [ComponentSystem[], LinearConditions] {
    const parameters = parametersAt(this.space, shift);
    const parts = from.map((system, k) => this.eliminate(system, k, parameters, t));
    const { rows, residuals } = realConditions(parts.map(([, condition]) => condition));
    return [
      parts.map(([system]) => system),
      {
        rows: this.combinations.map((weights) => combine(rows, weights, shift.length)),
        residuals: apply(this.combinations, residuals),
      },
    ];
  }

  /** Of half the squared distance, in sigmas times the noise, so that it is of the order of the shift. */
  private distanceGradient(shift: RealVector): number[] {
    const { space } = this;
    return combine(space.toSigmas, scale(inSigmas(space, shift), space.noise ** 2), shift.length);
  }

  private stationarity(
    shift: RealVector,
    [lambda0, ...lambda]: RealVector,
    rows: readonly RealVector[],
  ): number[] {
    return addScaled(combine(rows, lambda, shift.length), lambda0, this.distanceGradient(shift));
  }

  /** Σ λⱼ ∇²Fⱼ, by differences of the gradients. */
  private curvatureAt(
    { shift, multipliers }: PathPoint,
    systems: ComponentSystem[],
    rows: readonly RealVector[],
    t: number,
  ): number[][] {
    const weighted = (gradients: readonly RealVector[]): number[] =>
      combine(gradients, multipliers.slice(1), shift.length);
    return shift.map((_, j) => {
      const [, moved] = this.constraints(shift.with(j, shift[j] + DIFFERENCE), systems, t);
      return scale(addScaled(weighted(moved.rows), -1, weighted(rows)), 1 / DIFFERENCE);
    });
  }

  /** Of [F; stationarity; patch] in (shift, λ), on the patch that is orthogonal to λ. */
  private jacobian({ shift, multipliers }: PathPoint, rows: readonly RealVector[]): Matrix {
    const hessian = this.curvature.map((row, j) =>
      addScaled(row, multipliers[0], this.distanceGradient(zeros(shift.length).with(j, 1))),
    );
    const gradients = [this.distanceGradient(shift), ...rows];
    return new Matrix([
      ...rows.map((row) => [...row, ...zeros(multipliers.length)]),
      ...hessian.map((row, j) => [...row, ...gradients.map((gradient) => gradient[j])]),
      [...zeros(shift.length), ...multipliers],
    ]);
  }

  /** Newton's method, whose first step is the Euler predictor. Null unless it contracts. */
  step(from: PathPoint, t: number): PathPoint | null {
    let point = from;
    let factors: LuDecomposition | undefined;
    for (let count = 0, before = Infinity; count < (t === 0 ? 4 : 1) * MAX_CORRECTIONS; count++) {
      const [systems, { rows, residuals }] = this.constraints(point.shift, point.systems, t);
      if (count === 1) this.curvature = this.curvatureAt(point, systems, rows, t);
      if (count < 2) factors = new LuDecomposition(this.jacobian(point, rows));
      if (!factors || factors.isSingular()) return null;
      const values = [...residuals, ...this.stationarity(point.shift, point.multipliers, rows), 0];
      const correction = factors.solve(Matrix.columnVector(values)).to1DArray();
      const size = norm(correction.slice(0, point.shift.length));
      const near = size <= Math.max(PATH_ACCURACY * this.space.noise, Number.EPSILON ** 0.75);
      if (!(size < before / 2)) return near ? { ...point, systems } : null;
      const multipliers = addScaled(point.multipliers, -1, correction.slice(point.shift.length));
      point = {
        shift: addScaled(point.shift, -1, correction),
        multipliers: scale(multipliers, 1 / Math.sqrt(dot(multipliers, multipliers))),
        systems,
      };
      if (near && t > 0) return point;
      before = size;
    }
    return null;
  }
}

/** Null where the path cannot be followed, or ends off the set. */
export function gradientDescent(set: SmoothSet): Reduction | null {
  const { space, shift, systems } = set.point.product;
  const measured = space.sigmaShifts.length;
  const startShift = [...zeros(measured), ...shift.slice(measured)];
  const parameters = parametersAt(space, startShift);
  let point: PathPoint = {
    shift: startShift,
    multipliers: [1, ...zeros(set.rank)],
    systems: systems.map((system) => settle(system, parameters) ?? system),
  };
  const homotopy = new Homotopy(set, point);
  for (let t = 1, length = FIRST_STEP, count = 0; t > 0; count++) {
    if (count === MAX_STEPS) return null;
    const next = homotopy.step(point, Math.max(0, t - length));
    if (next) [point, t] = [next, Math.max(0, t - length)];
    length = Math.min(length, t) * (next ? 2 : 0.5);
  }
  return project(reduce({ space, shift: point.shift, systems: point.systems }), set.rank);
}
