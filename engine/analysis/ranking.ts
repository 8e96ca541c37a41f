/** The order of findings, and the verdict that follows from it. */
import { chanceOf, FARTHEST_SHARE, ROUGHEST_SHARE } from '../recovery/evidence/coincidence.ts';
import type { Finding, RecoverReport, Verdict } from './reports.ts';

type Measured = RecoverReport['measured'];
type Uncertain = Pick<Measured, 'sigma' | 'inferred'>;

/** Whether any uncertainty was stated. Without one, a p-value rests on the digits alone, and decides nothing. */
export const hasStatedSigmas = ({ sigma, inferred = [] }: Uncertain): boolean =>
  Object.values(sigma).filter((value) => value > 0).length > inferred.length;

/** Whether the data speak for it: it fits the stated uncertainty, or it is too near to be chance. */
export const isIndicated = (finding: Finding, measured: Uncertain): boolean =>
  finding.near === true || (finding.consistent && hasStatedSigmas(measured));

/** Whether it is indicated, or would be by an uncertainty that the user did not state, or but for one wrong value. */
export function isPossible(finding: Finding, measured: Uncertain): boolean {
  const { share = 1, outliers = [], codimension } = finding;
  // Any one condition can be met by changing one value.
  const hasTypo = outliers.length === 1 && codimension > 1 && share <= FARTHEST_SHARE;
  return isIndicated(finding, measured) || (hasStatedSigmas(measured) ? hasTypo : share <= ROUGHEST_SHARE);
}

/** A singular or merely closing assembly lies beside every design that moves, and meets fewer conditions. */
const isLoneAssembly = ({ structures }: Finding): boolean =>
  structures.every((structure) => structure === 'multiplicity' || structure === 'emergent');

/**
 * Verified findings come first, and of those the ones that fit, the most special first. Those that do not fit follow
 * by how unlikely their nearness is by chance. `noise` is the share of the size that the numbers cannot resolve.
 */
export function byRank(
  findings: readonly Finding[],
  measured: Uncertain & Pick<Measured, 'mobility'>,
  noise: number,
): (a: Finding, b: Finding) => number {
  const isStated = hasStatedSigmas(measured);
  const hasNearMotion = findings.some(
    ({ verified, near, mobility }) => verified && near && mobility > measured.mobility,
  );
  const keyOf = (finding: Finding): number[] => {
    const { verified, consistent, near, share = 1, codimension, chiSquared, mobility } = finding;
    const isBeside = hasNearMotion && mobility <= measured.mobility && isLoneAssembly(finding);
    const fits = consistent && isStated;
    const tier = isBeside && (fits || near) ? 2 : fits ? 0 : near ? 1 : 3;
    const chance = fits ? 0 : chanceOf(Math.max(share, noise), codimension);
    return [Number(!verified), tier, chance, Number(!consistent), -codimension, chiSquared];
  };
  return (a, b) => {
    const other = keyOf(b);
    return (
      keyOf(a)
        .map((entry, k) => entry - other[k])
        .find(Boolean) ?? 0
    );
  };
}

/** `isUnfinished` says that the search left a sign unreached, lost paths, or ran out of time. */
export function verdictOn(findings: readonly Finding[], measured: Uncertain, isUnfinished: boolean): Verdict {
  const first = findings.at(0);
  if (first?.verified && isIndicated(first, measured))
    return first.consistent && hasStatedSigmas(measured) ? 'special' : 'near';
  return isUnfinished || findings.some((finding) => isPossible(finding, measured)) ? 'undecided' : 'ordinary';
}
