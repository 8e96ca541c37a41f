/** One attempt to impose conditions: its settings, its cap on work, and how its results are compared. */
import type { Random } from '../../numeric/random.ts';
import { norm } from '../../numeric/real-algebra.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import type { Reduction } from '../fiber-product/fiber-product.ts';
import type { FiberSystem } from '../fiber-product/imposition.ts';
import type { Method, NearestPoint } from '../fiber-product/nearest-point.ts';
import { plausibleRanks, spectrumAt } from '../fiber-product/smooth-set.ts';
import { chiSquaredTail } from '../statistics.ts';
import type { ParameterSpace } from '../uncertainty.ts';
import { SAME_POINT, SEARCH } from './options.ts';

export interface Attempt {
  readonly space: ParameterSpace;
  readonly random: Random;
  readonly alpha: number;
  readonly method?: Method;
  /** The shift at which the component systems are settled. */
  readonly from: readonly number[];
  /** As a shift. A landing that leads farther is given up, as "far". */
  readonly reach?: number;
  /** The name of a member that moves, where the model has one for it. */
  nameOf?(parameters: ComplexVector): string | undefined;
}

export type Fit = Pick<NearestPoint, 'chiSquared' | 'codimension'>;

/** The factor on the sigmas under which a finding's special cases are judged: 1 if it fits, else what would make it fit. */
export const misfitFactor = ({ chiSquared, codimension }: Fit, alpha: number): number =>
  chiSquaredTail(chiSquared, codimension) < alpha ? Math.sqrt(chiSquared / codimension) : 1;

/** To well within the optimisers' error. */
export const isNoFarther = (one: Fit, other: Fit): boolean =>
  Math.sqrt(one.chiSquared) <= Math.sqrt(other.chiSquared) + SAME_POINT;

/** Whether a special part fits far worse than the family around it. */
export function isFarWorse(special: Fit, wider: Fit, alpha: number): boolean {
  const added = (special.chiSquared - wider.chiSquared) / misfitFactor(wider, alpha) ** 2;
  return (
    chiSquaredTail(added, Math.max(1, special.codimension - wider.codimension)) < alpha * SEARCH.ownShare
  );
}

/** How far the measurement is from a set, or could be. */
export const distanceOf = ({ product: { shift, space } }: Reduction): number =>
  Math.max(space.noise, norm(shift.slice(0, space.sigmaShifts.length)));

export const rankOf = (point: Reduction): number => plausibleRanks(spectrumAt(point).values).at(0) ?? 0;

/** Null where it would cost more than one attempt may. */
export function capped<T>(
  fiberSystems: readonly FiberSystem[],
  { space, method }: Attempt,
  work: () => T,
): T | null {
  const { fixed, perCube, homotopy } = SEARCH.effort;
  const unknowns = Math.max(...fiberSystems.map(({ condition }) => condition.first.shape.unknownCount));
  return space.effort.within(
    (fixed + perCube * unknowns ** 3) * (method === 'homotopy' ? homotopy : 1),
    work,
  );
}
