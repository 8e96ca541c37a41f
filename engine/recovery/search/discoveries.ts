/** Merges findings that landed on one point, and puts them in the order that users see. */
import { STRUCTURES, type Structure } from '../family.ts';
import type { Imposed } from '../fiber-product/imposition.ts';
import { addScaled, norm } from '../../numeric/real-algebra.ts';
import { isFirm, isWellDetermined } from '../fiber-product/smooth-set.ts';
import { dimensionOf, inSigmas, type ParameterSpace } from '../uncertainty.ts';
import { PLAUSIBLE_SIGMAS, SAME_POINT } from './options.ts';
import type { Found } from './findings.ts';

export interface Discovery {
  /** Of the well-determined findings at its point, the most special, and then the most direct. */
  readonly imposed: Imposed;
  /** Of all the findings at its point. */
  readonly structures: Structure[];
  /** Should that not be verified: the findings at its point that stack fewer conditions, as one discovery. */
  readonly plainer?: Discovery;
  /** Should neither be: the finding that it is a special part of. */
  readonly wider?: Discovery;
}

interface Ranked {
  readonly consistent: boolean;
  readonly codimension: number;
  readonly chiSquared: number;
}

/** Consistent ones first, highest codimension first, then smallest chi-square. */
export const ranking = (a: Ranked, b: Ranked): number =>
  Number(b.consistent) - Number(a.consistent) || b.codimension - a.codimension || a.chiSquared - b.chiSquared;

function discoveryOf(group: readonly Found[]): Discovery {
  const [imposed] = group;
  const present = group.flatMap(({ fiberSystems }) =>
    fiberSystems.flatMap(({ condition }) => condition.structures),
  );
  const plainer = group.filter(({ fiberSystems }) => fiberSystems.length < imposed.fiberSystems.length);
  const wider = group.find((each) => each.wider)?.wider;
  return {
    imposed,
    structures: STRUCTURES.filter((structure) => present.includes(structure)),
    plainer: plainer.length > 0 ? discoveryOf(plainer) : undefined,
    wider: wider && discoveryOf([wider]),
  };
}

export function discoveriesOf(findings: readonly Found[], space: ParameterSpace, alpha: number): Discovery[] {
  const rankOf = ({ nearest }: Imposed): Ranked => ({ ...nearest, consistent: nearest.pValue >= alpha });
  const placeOf = ({ nearest }: Imposed): number[] =>
    inSigmas(space, nearest.set.point.product.shift.slice(0, dimensionOf(space)));
  const groups: Found[][] = [];
  const bestFirst = ({ nearest: a }: Imposed, { nearest: b }: Imposed): number =>
    Number(isWellDetermined(b.set)) - Number(isWellDetermined(a.set)) ||
    b.codimension - a.codimension ||
    a.set.deflations - b.set.deflations ||
    Number(isFirm(b.set)) - Number(isFirm(a.set));
  for (const finding of findings.toSorted(bestFirst)) {
    const group = groups.find(
      ([first]) =>
        norm(addScaled(placeOf(first), -1, placeOf(finding))) <
        SAME_POINT * Math.max(1, norm(placeOf(first)) / PLAUSIBLE_SIGMAS),
    );
    if (group) group.push(finding);
    else groups.push([finding]);
  }
  return groups.sort(([a], [b]) => ranking(rankOf(a), rankOf(b))).map(discoveryOf);
}
