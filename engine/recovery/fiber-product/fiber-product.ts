/**
 * Theorem 3.1, equation (5): component systems that share their parameters. Each is reduced by itself, so the
 * cost is linear in their number, and what remains is one small real system A · step = -r in the parameters
 * alone.
 */
import * as Vector from '../../numeric/vector.ts';
import {
  converge,
  magnitudeOf,
  reduceSystem,
  type ComponentSystem,
  type ReducedSystem,
} from './component-system.ts';
import { realConditions, type LinearConditions } from './elimination.ts';
import { rankConditions, type RankCondition } from './rank-conditions.ts';
import {
  addScaled,
  apply,
  combine,
  norm,
  spectrumOf,
  zeros,
  type RealVector,
} from '../../numeric/real-algebra.ts';
import { dimensionOf, parametersAt, perSigma, type ParameterSpace } from '../uncertainty.ts';

export interface FiberProduct {
  readonly space: ParameterSpace;
  readonly shift: RealVector;
  readonly systems: readonly ComponentSystem[];
  /** Keeps it on a singular part of its set. */
  readonly singular?: RankCondition;
}

export interface Reduction extends LinearConditions {
  readonly product: FiberProduct;
  readonly systems: readonly ReducedSystem[];
  /** |r| */
  readonly residual: number;
}

export const atMeasurement = (space: ParameterSpace, systems: readonly ComponentSystem[]): FiberProduct => ({
  space,
  shift: zeros(dimensionOf(space)),
  systems,
});

function withNorm(reduction: Omit<Reduction, 'residual'>): Reduction {
  const residual = norm(reduction.residuals);
  const isFinite = Number.isFinite(reduction.rows.reduce((sum, row) => sum + norm(row), residual));
  return { ...reduction, residual: isFinite ? residual : Infinity };
}

export function reduce(product: FiberProduct): Reduction {
  const parameters = parametersAt(product.space, product.shift);
  const systems = product.systems.map((system) => reduceSystem(system, product.space, parameters));
  const conditions = realConditions(systems.map((system) => system.condition));
  const reduction = withNorm({ ...conditions, product, systems });
  if (!product.singular || reduction.residual === Infinity) return reduction;
  const { rows, residuals } = rankConditions(reduction, product.singular);
  return withNorm({
    ...reduction,
    rows: [...reduction.rows, ...rows],
    residuals: [...reduction.residuals, ...residuals],
  });
}

/** After a step of the parameters, this many corrections bring a regular component system back to rounding level. */
const CORRECTIONS = 4;

/** Steps the parameters, lets each component system's unknowns follow, and reduces again. */
export function advance({ product, systems }: Reduction, step: RealVector): Reduction {
  const shift = addScaled(product.shift, 1, step);
  const parameters = parametersAt(product.space, shift);
  const moved = product.systems.map((system, k) => {
    const unknowns = Vector.add(system.unknowns, systems[k].response(step, true));
    return converge({ ...system, unknowns }, parameters, CORRECTIONS).system;
  });
  return reduce({ ...product, shift, systems: moved });
}

/** The size of |r| that rounding alone produces. */
export const roundingLevel = ({ space, systems }: FiberProduct): number =>
  space.rounding * norm(systems.map(magnitudeOf));

/** Rounding errors add up over some hundred operations, and a component system's reduction can magnify them. */
export const ROUNDING_MARGIN = 100;

export const isLanded = (reduction: Reduction): boolean =>
  reduction.residual <= ROUNDING_MARGIN * roundingLevel(reduction.product);

/** In units of the squared noise: an error of four or five sigmas in all, squared. */
const LINEARIZATION_ERROR = 20;
/** However great the noise, the slack stays this far below it, or nothing could be ruled out. */
const LARGEST_SLACK = 0.03;

/** No condition is held tighter than the linearisation is good for. */
const slackOf = (space: ParameterSpace, factor: number): number =>
  space.noise * Math.min(LINEARIZATION_ERROR * factor * space.noise, LARGEST_SLACK) +
  (ROUNDING_MARGIN * space.rounding) / factor;

export interface Score {
  /** The least step, in sigmas, that meets the conditions. */
  readonly sigmas: number;
  /** How many of the conditions are independent by more than the linearisation's error. */
  readonly rank: number;
}

/**
 * The score, given the factor by which the errors may exceed the sigmas. It needs no rank decision: redundant
 * rows, which noise lifts to the level of the slack, add little.
 */
export function scorerOf(
  space: ParameterSpace,
  { rows, residuals }: LinearConditions,
): (factor: number) => Score {
  const weighted = rows.map((row) => perSigma(space, row));
  if (!weighted.every((row, k) => Number.isFinite(norm(row) + residuals[k])))
    return () => ({ sigmas: Infinity, rank: 0 });
  const { values, left } = spectrumOf(weighted, space.sigmaShifts.length);
  const parts = apply(left, residuals);
  const rest = norm(addScaled(residuals, -1, combine(left, parts, rows.length)));
  return (factor) => {
    const slack = slackOf(space, factor);
    return {
      sigmas: Math.hypot(rest / slack, ...parts.map((part, k) => part / Math.hypot(values[k], slack))),
      rank: values.filter((value) => value > slack).length,
    };
  };
}

export const scoreOf = (space: ParameterSpace, conditions: LinearConditions): Score =>
  scorerOf(space, conditions)(1);

export const scoreAtMeasurement = (space: ParameterSpace, systems: readonly ComponentSystem[]): Score =>
  scoreOf(space, reduce(atMeasurement(space, systems)));
