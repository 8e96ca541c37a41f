/**
 * The search for exceptional members near a measurement: one worklist of candidates, best first. The best is
 * carried to more slices and put back, until it has all that a landing needs, and is then imposed. From each
 * finding the search goes on to more special ones. Where nothing of a structure is indicated, its nearest
 * candidate is imposed all the same, since "not within reach" is an answer too.
 */
import { refuse } from '../../numeric/errors.ts';
import { norm, zeros } from '../../numeric/real-algebra.ts';
import { once } from '../../solving/cache.ts';
import type { SolveSettings } from '../../solving/outcome.ts';
import type { HilbertFunction } from '../conditions/local-hilbert.ts';
import { Neighbourhood } from '../conditions/neighbourhood.ts';
import { FARTHEST_SHARE } from '../evidence/coincidence.ts';
import type { Family, Structure } from '../family.ts';
import { isAboutSet, raisesDimension, type Condition } from '../fiber-product/condition.ts';
import { explicitCondition } from '../fiber-product/explicit-family.ts';
import type { Imposed } from '../fiber-product/imposition.ts';
import type { Method } from '../fiber-product/nearest-point.ts';
import { dimensionOf, type ParameterSpace } from '../uncertainty.ts';
import { isNoFarther, misfitFactor, type Attempt } from './attempt.ts';
import { detect, SEARCH_ORDER, type Candidate, type Search } from './detection.ts';
import { familiesOf, type Families } from './families.ts';
import { Findings, type Found } from './findings.ts';
import { PLAUSIBLE_SIGMAS, SEARCH } from './options.ts';
import { Screening, strengthOf, type Screened } from './screening.ts';
import { specialize } from './specialization.ts';

export interface SearchSettings extends SolveSettings, Pick<Attempt, 'nameOf'> {
  readonly alpha: number;
  readonly structure?: Structure;
  readonly method?: Method;
  /** Impose exactly these candidates, together. */
  readonly points?: readonly string[];
  readonly hilbert?: HilbertFunction;
  /** In seconds of processor time. */
  readonly timeLimit?: number;
}

export interface SearchResult {
  /** While looking for candidates. Each may hide one. */
  readonly failedPaths: number;
  /** Whether the time ran out, so that the rest is what had been found until then. */
  readonly timedOut: boolean;
  readonly searches: readonly Search[];
  /** Several may have landed on one point. */
  readonly findings: readonly Found[];
  /** Candidates that were indicated on all their slices, and that were neither reached nor explained. */
  readonly unresolved: readonly Candidate[];
}

const kindOf = (condition: Condition): string => `${condition.structures[0]} ${strengthOf(condition)}`;

/** Indicated ones first: the strongest, and of those the one that has come farthest. Then the nearest. */
const bestFirst = (a: Screened, b: Screened): number =>
  Number(b.isIndicated) - Number(a.isIndicated) ||
  (a.isIndicated &&
    (strengthOf(b.condition) - strengthOf(a.condition) || b.systems.length - a.systems.length)) ||
  a.misfit - b.misfit;

class Searcher {
  readonly findings: Findings;
  readonly searches = new Map<Structure, Search>();
  readonly neighbourhood: Neighbourhood;
  readonly structures: readonly Structure[];
  readonly unreached: Candidate[] = [];
  /** How many landings have failed, for each kind of condition. */
  private readonly failures = new Map<string, number>();
  private readonly screening: Screening;
  private readonly attempt: Attempt;
  private readonly hilbert?: HilbertFunction;
  /** The conditions of the named families nearby, the most special first. */
  private readonly textbook: () => Condition[];

  constructor(family: Family, space: ParameterSpace, settings: SearchSettings) {
    const { alpha, method, structure, hilbert, nameOf } = settings;
    const random = settings.random.fork('search');
    this.structures = SEARCH_ORDER.filter((each) =>
      (structure ? [structure] : family.structures).includes(each),
    );
    this.neighbourhood = new Neighbourhood(family, space, settings);
    this.findings = new Findings(space, alpha);
    this.screening = new Screening(space, alpha, random);
    this.attempt = { space, alpha, random, method, nameOf, from: zeros(dimensionOf(space)) };
    this.hilbert = hilbert;
    this.textbook = once(() => family.knownFamilies?.().map((each) => explicitCondition(each, space)) ?? []);
  }

  private candidatesOf(structure: Structure): readonly Candidate[] {
    const search = this.searches.get(structure) ?? detect(this.neighbourhood, structure, this.hilbert);
    this.searches.set(structure, search);
    return search.candidates;
  }

  /** Whether there is a sign of a motion that led to no well-determined family. Other slices may. */
  get missesMotion(): boolean {
    const { sureOfMotion } = this.findings;
    return sureOfMotion === 1 || (sureOfMotion === 0 && this.unreached.length > 0);
  }

  private isGivenUp(kind: string): boolean {
    return this.failures.get(kind) === SEARCH.failures;
  }

  /** What is stacked on a finding, one group after the other, with the sigmas multiplied by `factor`. */
  private *groups(factor: number): Generator<Condition[]> {
    const { family } = this.neighbourhood;
    for (const structure of this.structures) {
      if (family.isMechanism && this.findings.makesMoot(structure)) continue;
      yield this.candidatesOf(structure)
        .map(({ condition }) => condition)
        .filter(
          (condition) => (this.screening.of(condition)?.sigmas ?? Infinity) <= factor * PLAUSIBLE_SIGMAS,
        )
        .filter((condition) => !this.isGivenUp(kindOf(condition)))
        .sort((a, b) => strengthOf(b) - strengthOf(a));
    }
    if (this.findings.shows(raisesDimension)) yield this.textbook();
  }

  /** Stacks all that the data allow. Only where each group ends is listed, which no order of the steps changes. */
  private specialize(root: Found): void {
    const factor = misfitFactor(root.nearest, this.attempt.alpha);
    let start = root;
    for (const group of this.groups(factor)) {
      let end: Found = start;
      for (let next; (next = specialize(end, group, factor, this.screening, this.attempt));) end = next;
      if (end !== start) start = this.findings.addSpecialCase(end, start);
    }
  }

  /**
   * Which singular part of a family a landing meets is luck, and it may meet none. A named family that holds the
   * motion is the same for every seed, so it stands for its parts.
   */
  private orTextbook(motion: Screened, found: Families): Families {
    const met = typeof found === 'string' ? [] : found;
    if (!raisesDimension(motion.condition) || !(found === 'unreached' || met[0]?.nearest.set.deflations))
      return found;
    const known = this.textbook().map((each) => this.screening.of(each)!);
    const named = known.find(({ fits }) => fits) ?? known.find(({ isIndicated }) => isIndicated);
    const [family] = (named && familiesOf([motion, named], this.attempt)) ?? [];
    if (typeof family !== 'object' || !this.findings.isIndicated(family)) return found;
    const { codimension } = family.nearest;
    // One that is no more special, and no farther, is the search's own and says as much.
    const kept = met.filter(
      ({ nearest }) => nearest.codimension <= codimension && isNoFarther(nearest, family.nearest),
    );
    const isCovered =
      kept.length > 0 && (kept.length === met.length || kept[0].nearest.codimension === codimension);
    return isCovered ? kept : [family, ...kept];
  }

  /** Lands on a candidate's set, and gives the most special of its families. */
  private impose(candidate: Candidate, screened: Screened, kind: string): Imposed | null {
    const { condition, isIndicated } = screened;
    // The first-order test is weak for a multiple component. A false one leads far away, at great cost.
    const isMultipleSet = isAboutSet(condition) && condition.multiplicity !== undefined;
    const reach =
      isMultipleSet && isIndicated
        ? Math.max(FARTHEST_SHARE, PLAUSIBLE_SIGMAS * this.attempt.space.noise)
        : Infinity;
    const found = this.orTextbook(screened, familiesOf([screened], { ...this.attempt, reach }));
    if (typeof found === 'string') {
      this.failures.set(kind, (this.failures.get(kind) ?? 0) + 1);
      if (isIndicated && found !== 'far' && (found === 'unreached' || raisesDimension(condition)))
        this.unreached.push(candidate);
      return null;
    }
    this.findings.list.push(...found);
    return found[0];
  }

  search(structure: Structure): void {
    const {
      findings,
      screening,
      attempt: { space },
    } = this;
    const finest = Math.min(...space.sigmaShifts.map(norm));
    const isWorthSlices = ({ condition, score }: Candidate, place: number): boolean =>
      place < SEARCH.compared ||
      score * space.noise <= FARTHEST_SHARE ||
      !!screening.of(condition)?.isIndicated;
    const worklist = new Set(this.candidatesOf(structure).filter(isWorthSlices));
    const best = (): [Candidate, Screened] | undefined =>
      [...worklist]
        .map((candidate) => [candidate, screening.of(candidate.condition)] as const)
        .filter((entry): entry is [Candidate, Screened] => entry[1] !== null)
        .sort(([, a], [, b]) => bestFirst(a, b))[0];

    for (let made = 0, entry; made < SEARCH.findings && (entry = best());) {
      const [candidate, screened] = entry;
      const { condition, isIndicated, isComplete, sigmas } = screened;
      if (!isIndicated && (made > 0 || findings.showsStructure(structure))) break;
      const kind = isIndicated ? kindOf(condition) : `far ${structure}`;
      const isOpen =
        (isIndicated || sigmas * finest <= SEARCH.reach) &&
        !this.isGivenUp(kind) &&
        !findings.answers(screened);
      if (isOpen && !isComplete) screening.extended(screened);
      else worklist.delete(candidate);
      if (!isOpen || !isComplete) continue;

      const root = this.impose(candidate, screened, kind);
      const isNear = root ? findings.isIndicated(root) : isIndicated;
      const from = root?.fiberSystems[0].systems[0] ?? condition.first;
      const higher = (isNear ? (condition.higherMultiplicities?.(from) ?? []) : []).filter(
        (each) => screening.of(each)?.isIndicated,
      );
      for (const each of higher) worklist.add({ ...candidate, condition: each });
      if (root && higher.length === 0) made++;
      if (root && isNear && !findings.hasStacked(condition)) this.specialize(root);
    }
  }

  imposeChosen(ids: readonly string[]): void {
    const all = this.structures.flatMap((structure) => this.candidatesOf(structure));
    const chosen = ids.map((id) => {
      const text = `There is no candidate "${id}". Take the ids from the searched list of a run with the same seed.`;
      return all.find((candidate) => candidate.id === id) ?? refuse('unknown-candidate', { id }, text);
    });
    const systems = chosen.flatMap(({ condition }) => this.screening.completed(condition, () => true) ?? []);
    const found = systems.length === chosen.length ? familiesOf(systems, this.attempt) : 'unreached';
    if (typeof found === 'string') this.unreached.push(...chosen);
    else this.findings.list.push(...found);
  }
}

export function searchNear(family: Family, space: ParameterSpace, settings: SearchSettings): SearchResult {
  const searcher = new Searcher(family, space, settings);
  const { structures, neighbourhood, searches, findings, unreached } = searcher;
  const isFinished = space.effort.inTime(settings.timeLimit ?? SEARCH.timeLimit, () => {
    if (settings.points?.length) return searcher.imposeChosen(settings.points);
    structures.forEach((structure, done) => {
      settings.onProgress?.({
        stage: 'Looking for the nearest special designs',
        done,
        total: structures.length,
      });
      if (!findings.makesMoot(structure)) searcher.search(structure);
      // Motions are looked for first, so nothing else is replaced.
      for (
        let round = 1;
        structure === 'dimension' && searcher.missesMotion && round < SEARCH.landings;
        round++
      ) {
        const again = new Searcher(family, space, { ...settings, random: settings.random.fork(round) });
        again.search(structure);
        if (again.findings.sureOfMotion > findings.sureOfMotion)
          findings.list.splice(0, Infinity, ...again.findings.list);
      }
    });
  });
  const skipped = (structure: Structure): Search => ({
    structure,
    description: isFinished
      ? 'Nothing: beside a curve of solutions, single ones say no more.'
      : 'Nothing: the time ran out.',
    candidates: [],
  });
  return {
    failedPaths: neighbourhood.failedPaths,
    timedOut: !isFinished,
    searches: structures.map((structure) => searches.get(structure) ?? skipped(structure)),
    findings: findings.listed,
    // A point that is about to leave for infinity also looks nearly singular, so any finding answers for a point.
    unresolved: unreached.filter(
      ({ condition }) =>
        !(isAboutSet(condition) ? findings.showsStructure(condition.structures[0]) : findings.shows()),
    ),
  };
}
