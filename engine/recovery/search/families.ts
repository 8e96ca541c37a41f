/** The families that a fiber product has near the measurement. Mostly there is one, and it is regular. */
import { norm } from '../../numeric/real-algebra.ts';
import { FARTHEST_SHARE, isTooNearForChance } from '../evidence/coincidence.ts';
import { raisesDimension } from '../fiber-product/condition.ts';
import { isLanded, reduce } from '../fiber-product/fiber-product.ts';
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
import { nearestPoint, optimise } from '../fiber-product/nearest-point.ts';
import {
  isWellDetermined,
  looksRegular,
  plausibleRanks,
  smoothSetAt,
  spectrumAt,
} from '../fiber-product/smooth-set.ts';
import { chiSquaredTail } from '../statistics.ts';
import { dimensionOf } from '../uncertainty.ts';
import { SEARCH } from './options.ts';
import { capped, distanceOf, isFarWorse, isNoFarther, rankOf, type Attempt } from './attempt.ts';
import { crossingNear, familyAround } from './crossings.ts';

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
  // A family that holds the part is no farther away than that.
  const isAround =
    wider && wider.nearest.codimension < nearest.codimension && isNoFarther(wider.nearest, nearest);
  return isAround ? wider : null;
}

/**
 * A family with those around it. It gives way to a wider one that has the same name, or that fits far better, since a
 * landing can be drawn to a singular part. A wider one is left out where a member of it would not lie so near that part
 * by chance.
 */
function withWiderFamilies(special: Imposed, attempt: Attempt, landed?: Landing): Imposed[] {
  const wider = capped(special.fiberSystems, attempt, () => widerFamily(special, attempt, landed));
  if (!wider) return [special];
  const around = (): Imposed[] => withWiderFamilies(wider, attempt);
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
  return withWiderFamilies(special, attempt, met.landed);
}
