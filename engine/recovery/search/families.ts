/**
 * The families that a fiber product has near the measurement. Mostly there is one, and it is regular. But a
 * symmetric design lies where several cross, and a landing there reads singular values of the size of the
 * noise, its square and its cube. Then the crossing itself is landed on, as the place where they all vanish.
 * The families around it are met from a distance, where each is by itself and its rank is plain.
 */
import type { Random } from '../../numeric/random.ts';
import { combine, norm, scale } from '../../numeric/real-algebra.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { FARTHEST_SHARE, isTooNearForChance } from '../evidence/coincidence.ts';
import { raisesDimension } from '../fiber-product/condition.ts';
import { advance, isLanded, reduce, type Reduction } from '../fiber-product/fiber-product.ts';
import {
  imposedAt,
  stabilised,
  systemsOf,
  type Failure,
  type FiberSystem,
  type Imposed,
  type Landing,
} from '../fiber-product/imposition.ts';
import { approach } from '../fiber-product/landing.ts';
import {
  nearestPoint,
  optimise,
  optimiseFromAfar,
  type Method,
  type NearestPoint,
} from '../fiber-product/nearest-point.ts';
import {
  codimensionOf,
  isFirm,
  isWellDetermined,
  looksRegular,
  plausibleRanks,
  singularPart,
  smoothSetAt,
  spectrumAt,
  type SmoothSet,
} from '../fiber-product/smooth-set.ts';
import { chiSquaredTail } from '../statistics.ts';
import { chiSquaredOf, dimensionOf, type ParameterSpace } from '../uncertainty.ts';
import { PLAUSIBLE_SIGMAS, SEARCH } from './options.ts';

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

type Fit = Pick<NearestPoint, 'chiSquared' | 'codimension'>;

/** The factor on the sigmas under which a finding's special cases are judged: 1 if it fits, else what would make it fit. */
export const misfitFactor = ({ chiSquared, codimension }: Fit, alpha: number): number =>
  chiSquaredTail(chiSquared, codimension) < alpha ? Math.sqrt(chiSquared / codimension) : 1;

/** Whether a special part fits far worse than the family around it. */
function isFarWorse(special: Fit, wider: Fit, alpha: number): boolean {
  const added = (special.chiSquared - wider.chiSquared) / misfitFactor(wider, alpha) ** 2;
  return (
    chiSquaredTail(added, Math.max(1, special.codimension - wider.codimension)) < alpha * SEARCH.ownShare
  );
}

/** How far the measurement is from a set, or could be. */
const distanceOf = ({ product: { shift, space } }: Reduction): number =>
  Math.max(space.noise, norm(shift.slice(0, space.sigmaShifts.length)));

const rankOf = (point: Reduction): number => plausibleRanks(spectrumAt(point).values).at(0) ?? 0;

/** A regular description, without the cost of deflated component systems. */
function firmSetAt({ point }: Landing, random: Random): SmoothSet | null {
  const set = smoothSetAt(point, random, false, 1);
  return set && codimensionOf(set) > 0 && isFirm(set) ? set : null;
}

/**
 * The most singular part of the set that the noise could have hidden: singular values that small may be zeros. It is
 * looked for from a landing, or from the nearest point of a family, `within`.
 */
function crossingNear(
  { fiberSystems, point }: Landing,
  { space, random, alpha }: Attempt,
  within?: Fit,
): Imposed | null {
  const { values } = spectrumAt(point);
  const distance = distanceOf(point);
  const reach = Math.min(FARTHEST_SHARE, PLAUSIBLE_SIGMAS * distance) / 2;
  const top = plausibleRanks(values).at(within ? 0 : -1) ?? values.length;
  const regular =
    within ??
    (looksRegular(point) && {
      chiSquared: chiSquaredOf(space, point.product.shift),
      codimension: rankOf(point),
    });
  let failures = 0;
  for (let rank = 0; rank < top && failures < SEARCH.failures; rank++) {
    if (
      values[rank] > 4 * reach * Math.max(1, values[0]) ||
      values[rank] > (values[rank - 1] ?? Infinity) / 1.5
    )
      continue;
    const part = singularPart(point, rank, reach, random, 2 * reach);
    if (part === 'far') continue;
    const landing = part && stabilised({ fiberSystems, point: part }, random);
    const set = landing && typeof landing !== 'string' && firmSetAt(landing, random);
    const found = set && imposedAt(landing, optimise(space, set));
    if (found && !(regular && isFarWorse(found.nearest, regular, alpha))) return found;
    failures++;
  }
  return null;
}

/** Moves a fiber product at random, in the directions that its conditions hardly resist. */
function displaced(point: Reduction, random: Random): Reduction {
  const { values, right } = spectrumAt(point);
  const weights = values.map((value) => random.normal() / (1 + (value / SEARCH.displacement) ** 2));
  return advance(point, scale(combine(right, weights, weights.length), SEARCH.displacement / norm(weights)));
}

/**
 * A family that is met from a distance and leads back to the measurement. Its rank there must be above `least`, and a
 * landing of a rank above `most` ends the attempt.
 */
function familyAround(
  start: Landing,
  { space, random, method }: Attempt,
  least: number,
  most: number,
): Imposed | null {
  for (let count = 0; count < SEARCH.landings; count++) {
    const point = approach(displaced(start.point, random));
    if (!isLanded(point) || rankOf(point) <= least) continue;
    if (rankOf(point) > most) return null;
    const landing = stabilised({ ...start, point }, random);
    const set = typeof landing !== 'string' && firmSetAt(landing, random);
    if (!set) continue;
    const nearest = optimiseFromAfar(space, set, method);
    if (nearest && distanceOf(nearest.set.point) <= PLAUSIBLE_SIGMAS * distanceOf(start.point))
      return imposedAt(landing, nearest);
  }
  return null;
}

/** Null where it would cost more than one attempt may. */
function capped<T>(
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

interface Approach {
  /** As near to the set as the first landing came. */
  readonly first: Landing;
  /** The same on the set, with enough component systems. */
  readonly landed?: Landing;
}

function approachOf(fiberSystems: readonly FiberSystem[], attempt: Attempt): Approach | Failure | 'far' {
  const { space, random, from, reach = Infinity } = attempt;
  const first = {
    fiberSystems,
    point: approach(reduce({ space, shift: from, systems: systemsOf(fiberSystems) }), reach),
  };
  if (!Number.isFinite(first.point.residual)) return 'unreached';
  if (norm(first.point.product.shift) > reach) return 'far';
  const landed = isLanded(first.point) ? stabilised(first, random) : 'unreached';
  return landed === 'degenerate' ? landed : landed === 'unreached' ? { first } : { first, landed };
}

/** The crossing if there is one, or else the family that the landing met, or else one that is met from a distance. */
function mostSpecial({ first, landed }: Approach, attempt: Attempt): Imposed | null {
  const { random, method } = attempt;
  const direct = (): Imposed | null =>
    landed ? imposedAt(landed, nearestPoint(landed.point, random, method)) : null;
  if (distanceOf(first.point) > FARTHEST_SHARE || method === 'homotopy') return direct();
  const around = (): Imposed | null => familyAround(first, attempt, -1, Infinity);
  return (
    crossingNear(landed ?? first, attempt) ??
    (landed && looksRegular(landed.point) ? (direct() ?? around()) : (around() ?? direct()))
  );
}

/** A finding's own fiber product at its nearest point, without the conditions that made it regular. */
function landingAt({ fiberSystems, nearest }: Imposed, { space }: Attempt): Landing {
  const shift = nearest.set.point.product.shift.slice(0, dimensionOf(space));
  return { fiberSystems, point: reduce({ space, shift, systems: systemsOf(fiberSystems) }) };
}

/** A more special part of a family. Where a landing ends is luck, but the family's nearest point is not. */
function specialPart(family: Imposed, attempt: Attempt): Imposed | null {
  const { nearest } = family;
  if (distanceOf(nearest.set.point) > FARTHEST_SHARE || attempt.method === 'homotopy') return null;
  const part = crossingNear(landingAt(family, attempt), attempt, nearest);
  return part && part.nearest.codimension > nearest.codimension ? part : null;
}

/** The family that a landing lies on, if its rank there is just above `least`. */
function familyAt(landing: Landing, { space, random, method }: Attempt, least: number): Imposed | null {
  const ranks = plausibleRanks(spectrumAt(landing.point).values).filter((rank) => rank === least + 1);
  const set = smoothSetAt(landing.point, random, false, 1, ranks);
  const nearest = set && isWellDetermined(set) ? optimise(space, set, method) : null;
  return nearest && isWellDetermined(nearest.set) ? imposedAt(landing, nearest) : null;
}

/** The family around a singular part, unless the part itself is sure to be the answer. */
function widerFamily(special: Imposed, attempt: Attempt, landed?: Landing): Imposed | null {
  const { nearest } = special;
  const isSure = nearest.pValue >= attempt.alpha && isTooNearForChance(distanceOf(nearest.set.point), 1);
  if (nearest.set.deflations === 0 || isSure) return null;
  const landing = landingAt(special, attempt);
  const rank = rankOf(landing.point);
  // A wider family has a higher rank and a lower codimension, and its rank is at most its codimension.
  if (rank + 1 >= nearest.codimension) return null;
  const wider =
    (landed && familyAt(landed, attempt, rank)) ??
    familyAround(landing, attempt, rank, rank + SEARCH.widening);
  return wider && wider.nearest.codimension < nearest.codimension ? wider : null;
}

/**
 * A family with those around it. It gives way to a wider one that has the same name, or that fits far better, since a
 * landing can be drawn to a singular part. A wider one is left out where a member of it would not lie so near that part
 * by chance.
 */
function withWiderFamilies(
  [special, ...known]: readonly Imposed[],
  attempt: Attempt,
  landed?: Landing,
): Imposed[] {
  const wider =
    known.at(0) ?? capped(special.fiberSystems, attempt, () => widerFamily(special, attempt, landed));
  if (!wider) return [special];
  const around = (): Imposed[] => withWiderFamilies([wider, ...known.slice(1)], attempt);
  const gained = special.nearest.codimension - wider.nearest.codimension;
  const [name, widerName] = [special, wider].map(({ nearest }) => attempt.nameOf?.(nearest.parameters));
  const isSameDesign =
    name !== undefined && name === widerName && raisesDimension(special.fiberSystems[0].condition);
  if (isSameDesign || isFarWorse(special.nearest, wider.nearest, attempt.alpha)) return around();
  return isTooNearForChance(distanceOf(special.nearest.set.point), gained)
    ? [special]
    : [special, ...around()];
}

/** The most special comes first. */
export type Families = Imposed[] | Failure | 'far';

export function familiesOf(fiberSystems: readonly FiberSystem[], attempt: Attempt): Families {
  const met = capped(fiberSystems, attempt, () => approachOf(fiberSystems, attempt)) ?? 'unreached';
  if (typeof met === 'string') return met;
  const special = capped(fiberSystems, attempt, () => mostSpecial(met, attempt));
  if (!special) return 'unreached';
  if (!isWellDetermined(special.nearest.set)) {
    // Its rank counts rounding errors, and that of the plain fiber product is the better estimate.
    const codimension = Math.min(
      special.nearest.codimension,
      rankOf(landingAt(special, attempt).point) || Infinity,
    );
    const pValue = chiSquaredTail(special.nearest.chiSquared, codimension);
    return [{ ...special, nearest: { ...special.nearest, codimension, pValue } }];
  }
  const nested = [special];
  for (let part; (part = capped(fiberSystems, attempt, () => specialPart(nested[0], attempt)));)
    nested.unshift(part);
  return withWiderFamilies(nested, attempt, met.landed);
}
