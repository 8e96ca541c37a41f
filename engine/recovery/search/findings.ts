/** What a search has found so far, and what that already answers. */
import { isTooNearForChance } from '../evidence/coincidence.ts';
import { shareOf } from '../evidence/misfit.ts';
import type { Structure } from '../family.ts';
import { isAboutSet, raisesDimension, type Condition } from '../fiber-product/condition.ts';
import { holdsAt, type FiberSystem, type Imposed } from '../fiber-product/imposition.ts';
import { isWellDetermined } from '../fiber-product/smooth-set.ts';
import type { ParameterSpace } from '../uncertainty.ts';
import { strengthOf, type Screened } from './screening.ts';

export interface Found extends Imposed {
  /** The finding that it is a special part of, where that is not listed. */
  readonly wider?: Found;
}

const isStacked = ({ fiberSystems }: Found): boolean =>
  fiberSystems.filter(({ condition }) => condition.structures.length > 0).length > 1;

const isSure = ({ nearest }: Found): boolean => isWellDetermined(nearest.set);

export class Findings {
  readonly list: Found[] = [];
  private readonly space: ParameterSpace;
  private readonly alpha: number;

  constructor(space: ParameterSpace, alpha: number) {
    this.space = space;
    this.alpha = alpha;
  }

  /** Whether the data speak for it: it fits the sigmas, or it is too near to be chance whatever they are. */
  isIndicated({ nearest }: Imposed): boolean {
    return (
      nearest.pValue >= this.alpha || isTooNearForChance(shareOf(nearest, this.space), nearest.codimension)
    );
  }

  /** Whether some indicated finding has a condition that passes the test. */
  shows(test: (condition: Condition) => boolean = (): boolean => true): boolean {
    return this.list.some(
      (found) => this.isIndicated(found) && found.fiberSystems.some(({ condition }) => test(condition)),
    );
  }

  private get motions(): Found[] {
    return this.list.filter(
      (found) => this.isIndicated(found) && raisesDimension(found.fiberSystems[0].condition),
    );
  }

  /** 0 where no motion is indicated, 1 where only ill-conditioned ones are, and else 2. */
  get sureOfMotion(): number {
    const { motions } = this;
    return motions.some(isSure) ? 2 : Math.min(1, motions.length);
  }

  /** An ill-conditioned finding is no news beside a sure motion that fits as well and is as strong. */
  get listed(): Found[] {
    const sure = this.motions.filter(isSure);
    const isOutdoneBy = (found: Found, other: Found): boolean =>
      strengthOf(other.fiberSystems[0].condition) >= strengthOf(found.fiberSystems[0].condition) &&
      (other.nearest.pValue >= this.alpha || found.nearest.pValue < this.alpha);
    return this.list.filter((found) => isSure(found) || !sure.some((other) => isOutdoneBy(found, other)));
  }

  showsStructure(structure: Structure): boolean {
    return this.shows(({ structures }) => structures[0] === structure);
  }

  /** Beside a curve of solutions, nearly every isolated one is nearly singular or far off, and says no more. */
  makesMoot(structure: Structure): boolean {
    return structure !== 'dimension' && structure !== 'reducible' && this.shows(raisesDimension);
  }

  /** A wider finding is no news once chance cannot explain the step from it, and which one was met is luck. */
  addSpecialCase(special: Imposed, wider: Found): Found {
    const share = Math.max(shareOf(special.nearest, this.space), this.space.noise);
    const gained = special.nearest.codimension - wider.nearest.codimension;
    const isTextbook = special.fiberSystems.some(({ condition }) => condition.structures.length === 0);
    const replaces = !isTextbook && gained > 1 && isTooNearForChance(share, gained);
    const found = replaces ? { ...special, wider } : special;
    if (replaces) this.list.splice(this.list.indexOf(wider), 1);
    this.list.push(found);
    return found;
  }

  private holdsIn(findings: readonly Found[], condition: Condition): boolean {
    const isOfItsKind = ({ condition: other }: FiberSystem): boolean =>
      other.structures[0] === condition.structures[0] && strengthOf(other) >= strengthOf(condition);
    return findings.some(
      ({ fiberSystems, nearest }) =>
        fiberSystems.some(isOfItsKind) && holdsAt(condition.first, nearest.parameters, this.space),
    );
  }

  /**
   * Where chance could explain a stacked finding, it does not answer for its sets: each is listed by itself too.
   * Nor does one that misfits answer for a weaker condition that may fit.
   */
  answers({ condition, fits }: Screened): boolean {
    const isFair = ({ nearest, fiberSystems }: Found): boolean =>
      !fits || nearest.pValue >= this.alpha || strengthOf(fiberSystems[0].condition) <= strengthOf(condition);
    const firm = this.list.filter(
      (found) => isFair(found) && (!isAboutSet(condition) || !isStacked(found) || found.wider),
    );
    return this.holdsIn(firm, condition);
  }

  hasStacked(condition: Condition): boolean {
    return this.holdsIn(this.list.filter(isStacked), condition);
  }
}
