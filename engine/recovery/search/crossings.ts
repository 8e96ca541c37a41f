/**
 * A symmetric design lies where several families cross, and a landing there reads singular values of the size of the
 * noise, its square and its cube. Then the crossing itself is landed on, as the place where they all vanish.
 * The families around it are met from a distance, where each is by itself and its rank is plain.
 */
import type { Random } from '../../numeric/random.ts';
import { combine, norm, scale } from '../../numeric/real-algebra.ts';
import { FARTHEST_SHARE } from '../evidence/coincidence.ts';
import { advance, isLanded, type Reduction } from '../fiber-product/fiber-product.ts';
import { imposedAt, stabilised, type Imposed, type Landing } from '../fiber-product/imposition.ts';
import { approach } from '../fiber-product/landing.ts';
import { optimise, optimiseFromAfar } from '../fiber-product/nearest-point.ts';
import {
  codimensionOf,
  isFirm,
  looksRegular,
  plausibleRanks,
  singularPart,
  smoothSetAt,
  spectrumAt,
  type SmoothSet,
} from '../fiber-product/smooth-set.ts';
import { chiSquaredOf } from '../uncertainty.ts';
import { PLAUSIBLE_SIGMAS, SEARCH } from './options.ts';
import { distanceOf, isFarWorse, rankOf, type Attempt } from './attempt.ts';

/** A regular description, without the cost of deflated component systems. */
function firmSetAt({ point }: Landing, random: Random): SmoothSet | null {
  const set = smoothSetAt(point, random, false, 1);
  return set && codimensionOf(set) > 0 && isFirm(set) ? set : null;
}

/** The most singular part of the set that the noise could have hidden: singular values that small may be zeros. */
export function crossingNear(
  { fiberSystems, point }: Landing,
  { space, random, alpha }: Attempt,
): Imposed | null {
  const { values } = spectrumAt(point);
  const distance = distanceOf(point);
  const reach = Math.min(FARTHEST_SHARE, PLAUSIBLE_SIGMAS * distance) / 2;
  const top = plausibleRanks(values).at(-1) ?? values.length;
  const regular = looksRegular(point) && {
    chiSquared: chiSquaredOf(space, point.product.shift),
    codimension: rankOf(point),
  };
  let failures = 0;
  for (let rank = 0; rank < top && failures < SEARCH.failures; rank++) {
    const { small, gap } = SEARCH.hiddenZero;
    if (values[rank] > small * reach * Math.max(1, values[0]) || gap * values[rank] > values[rank - 1])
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
export function familyAround(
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
