/** The main job: the exceptional mechanisms near a measurement, best first. */
import { notice, noticed, noticesOf, type Notice } from '../numeric/notice.ts';
import type { Random } from '../numeric/random.ts';
import { counted, listed } from '../numeric/wording.ts';
import { discoveriesOf, type Discovery } from '../recovery/search/discoveries.ts';
import { singularDistance } from '../recovery/evidence/singular-distance.ts';
import { SEARCH } from '../recovery/search/options.ts';
import type { SearchResult } from '../recovery/search/search.ts';
import { assemblySigmas } from './assembly-sigmas.ts';
import { examine } from './behaviour.ts';
import { describeCandidate, describeDiscovery, type Described } from './finding.ts';
import { deviationsOf, outOfTolerance } from './inspection.ts';
import { playPlanOf } from './play/findings.ts';
import { refuseOption } from './model-request.ts';
import { byRank, isIndicated, isPossible, verdictOn } from './ranking.ts';
import { searchFor, setUpRecovery, type RecoverySetup } from './recovery-setup.ts';
import type { Finding, RecoverReport, SearchReport } from './reports.ts';
import type { ProgressListener, RecoverRequest } from './requests.ts';

interface Results {
  readonly described: readonly Described[];
  readonly searched: readonly SearchReport[];
  /** Signs of a special design that could not be reached. */
  readonly unresolved: readonly string[];
  readonly notices?: readonly Notice[];
  readonly timedOut?: boolean;
}

/** In sigmas. A finding this close is the measurement itself, which may then have the finding's motion. */
const AT_MEASUREMENT = 1e-3;

function fromSearch(
  result: SearchResult,
  setup: RecoverySetup,
  request: RecoverRequest,
  onProgress?: ProgressListener,
): Results {
  const discoveries = discoveriesOf(result.findings, setup.space, setup.alpha);
  // An extra condition that fails verification must not hide what holds without it.
  const describe = (discovery: Discovery, random: Random): Described[] => {
    const { plainer, wider } = discovery;
    const own = describeDiscovery(discovery, setup, request, random);
    if (own.finding.verified) return [own];
    if (plainer) return describe({ ...plainer, wider }, random);
    return wider ? [own, ...describe(wider, random)] : [own];
  };
  return {
    described: discoveries.flatMap((discovery, done) => {
      onProgress?.({ stage: 'Verifying what was found', done, total: discoveries.length });
      return describe(discovery, setup.random.fork(`finding ${done}`));
    }),
    unresolved: result.unresolved.map(({ id }) => id),
    searched: result.searches.map(({ structure, description, candidates }) => ({
      structure,
      description,
      suspects: candidates.map(({ id, score }) => ({ id, score })),
    })),
  };
}

/** What the model's own sources of candidates find, for the structures that are asked for. */
function fromSources(setup: RecoverySetup, request: RecoverRequest): Results[] {
  const { kind, measurement, alpha, random } = setup;
  const asked = kind.sources?.filter(({ structure }) => structure === (request.structure ?? structure)) ?? [];
  return asked.flatMap(({ structure, search }) => {
    const found = search(measurement, {
      ...request,
      random: random.fork('catalogue'),
      alpha,
      inferred: setup.inferred,
      space: () => setup.space,
    });
    if (!found) return [];
    const { candidates, unresolved = [], notices, timedOut, ...searched } = found;
    return {
      described: candidates.map((candidate, k) =>
        describeCandidate(candidate, setup, request, random.fork(`candidate ${k}`)),
      ),
      searched: [{ structure, ...searched }],
      unresolved,
      notices,
      timedOut,
    };
  });
}

/** Whether the general search has work: the model's own sources answer a choice of points that is all theirs. */
function needsSearch(
  { instance }: RecoverySetup,
  own: readonly Results[],
  { points }: RecoverRequest,
): boolean {
  const ids = own.flatMap(({ searched }) => searched.flatMap(({ suspects }) => suspects.map(({ id }) => id)));
  const unknown = points?.filter((id) => !ids.includes(id));
  if (unknown?.length === 0) return false;
  if (instance.family.structures.length > 0 || own.length === 0) return true;
  if (unknown)
    refuseOption(
      'points',
      unknown,
      `There is no condition ${listed(unknown)}. Choose from ${listed(ids, 30)}.`,
    );
  return false;
}

const pathsFailed = (failed: number, consequence: string): Notice | false =>
  failed > 0 && notice('paths-failed', { failed }, `${counted(failed, 'path')} failed${consequence}`);

/** Of findings that share a name, the more special ones say so. */
const withDistinctNames = (findings: readonly Finding[]): Finding[] =>
  findings.map((finding) => {
    const isSpecialCase = findings.some(
      ({ name, codimension }) => name !== null && name === finding.name && codimension < finding.codimension,
    );
    return isSpecialCase && finding.source === 'search'
      ? { ...finding, name: `${finding.name} (special case)` }
      : finding;
  });

export function recover(request: RecoverRequest, onProgress?: ProgressListener): RecoverReport {
  const setup = setUpRecovery(request);
  const { instance, kind, measurement, inferred, random, alpha, seed } = setup;
  const { timeLimit = SEARCH.timeLimit } = request;
  const plan = playPlanOf(setup, request);
  const own = fromSources(setup, plan.traced);
  const result = needsSearch(setup, own, request) ? searchFor(setup, request, onProgress) : null;
  const parts = result ? [fromSearch(result, setup, plan.traced, onProgress), ...own] : own;
  const timedOut = Boolean(result?.timedOut) || own.some((part) => part.timedOut);
  const described = parts.flatMap((part) => part.described);

  const hasSet = described.some(
    ({ finding }) => finding.mobility > 0 && finding.chiSquared < AT_MEASUREMENT ** 2,
  );
  const member = {
    instance,
    kind,
    measurement,
    parameters: instance.parameters,
    random: random.fork('measured'),
    hasSet,
  };
  const { behaviour, outcome, notices: ofMeasured } = examine(member, request);

  const measured = { ...behaviour, parameters: measurement.parameters, sigma: measurement.sigma, inferred };
  const noise = Math.max(
    ...Object.entries(measurement.sigma).map(([name, sigma]) => sigma / setup.scaleOf(name)),
  );
  const order = byRank(
    described.map(({ finding }) => finding),
    measured,
    noise,
  );
  const findings = described.sort((a, b) => order(a.finding, b.finding)).map(({ finding }) => finding);

  // Beside a set of solutions, every assembly is nearly singular and nothing more is learnt from it.
  const isBesideSet = findings.some(
    (finding) => isIndicated(finding, measured) && finding.components.some(({ dimension }) => dimension > 0),
  );
  const isRigid = result !== null && !isBesideSet && behaviour.assemblies.length > 0;
  const unresolved = parts.flatMap((part) => part.unresolved);
  const deviations = deviationsOf(measurement);
  const notices = [
    ...noticesOf(measurement),
    outOfTolerance(deviations),
    ...ofMeasured,
    ...parts.flatMap((part) => part.notices ?? []),
    instance.missing &&
      notice('general-pose', {}, 'The solutions are counted at a general pose, since none was given.'),
    pathsFailed(outcome.paths.failed, ' for the mechanism as measured, so its counts may be too low.'),
    pathsFailed(
      result?.failedPaths ?? 0,
      ' while looking for candidates, so a structure may have been missed.',
    ),
    timedOut &&
      notice(
        'time-limit',
        { timeLimit },
        `The search was stopped after ${timeLimit} s, so a special design may have been missed.`,
        {
          option: 'timeLimit',
          advice: 'Allow more time',
          value: String(10 * timeLimit),
        },
      ),
    unresolved.length > 0 &&
      notice(
        'not-reached',
        { ids: unresolved },
        `No special design could be reached from ${listed(unresolved)}, though the first-order test allows one.`,
      ),
    ...described.flatMap(({ finding, notices: its }, index) =>
      [pathsFailed(finding.counts.failed, ', so its counts may be too low.'), ...its].map(
        (each) =>
          each && {
            ...each,
            values: { ...each.values, finding: index },
            text: `Finding ${index + 1}: ${each.text}`,
          },
      ),
    ),
  ];
  const known: RecoverReport = {
    seed,
    complete: !timedOut && !notices.some((each) => each && each.code === 'paths-failed'),
    ...noticed(notices),
    unit: measurement.unit,
    alpha,
    verdict: verdictOn(findings, measured, unresolved.length > 0 || Boolean(result?.failedPaths || timedOut)),
    measured: { ...measured, ...(deviations.length > 0 && { deviations }) },
    findings: withDistinctNames(findings),
    searched: parts.flatMap((part) => part.searched),
  };

  // Nothing from here on changes the verdict.
  onProgress?.({ stage: 'Gathering the evidence', done: 0, total: 1, known });
  const distances = outcome.solutions
    .filter(({ real }) => real && isRigid)
    .map((solution) =>
      singularDistance(instance.family.system, setup.space, solution, random.fork('singular')),
    );
  return {
    ...known,
    measured: {
      ...known.measured,
      ...(isRigid && {
        assemblySigmas: assemblySigmas(instance, setup.space, outcome),
        singularDistances: distances.map(({ sigmas }) => sigmas),
        singularDistancesEstimated: distances.map(({ isEstimate }) => isEstimate),
      }),
    },
    findings: known.findings.map((finding) => plan.finished(finding, isPossible(finding, measured))),
  };
}
