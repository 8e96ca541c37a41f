/** Solves a model that is already set up, and writes the report. It imports no kind of model. */
import type { Values } from '../models/measurement.ts';
import type { Complex } from '../numeric/complex.ts';
import { InputError, refuse } from '../numeric/errors.ts';
import { notice, noticed, noticesOf, type Notice } from '../numeric/notice.ts';
import { Random } from '../numeric/random.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { certify, isCertifiable } from '../solving/certification.ts';
import { searchForCurve } from '../solving/curve-test.ts';
import { HomogeneousSystem } from '../solving/homogeneous-system.ts';
import { ANOTHER_SEED, type SolveOutcome, type SolveSettings } from '../solving/outcome.ts';
import { Solver, type TrackedPath } from '../solving/solve-system.ts';
import { checkWhole, refuseOption, type Instantiated, type SetUp } from './model-request.ts';
import type { ComplexValues, Counts, SolutionReport, SolveReport } from './reports.ts';
import type { ProgressListener, Share, SolveRequest } from './requests.ts';

/** Survives structured cloning. It is empty where the work is too small or too sequential to share. */
export interface SolvePart {
  readonly paths: readonly TrackedPath[];
}

const STARTS = ['total-degree', 'multihomogeneous', 'polyhedral', 'monodromy'];

export const pairsOf = (entries: readonly (readonly [string, Complex])[]): ComplexValues =>
  Object.fromEntries(entries.map(([name, { re, im }]) => [name, [re + 0, im + 0]]));

export const countsOf = ({ solutions, paths }: SolveOutcome): Counts => ({
  finite: solutions.length,
  real: solutions.filter((solution) => solution.real).length,
  singular: solutions.filter((solution) => solution.singular).length,
  atInfinity: paths.atInfinity,
  failed: paths.failed,
});

/** One of a series, as while a parameter is dragged. */
export type LiveRequest = SolveRequest & Pick<SolveSettings, 'recent'>;

export function settingsFor(
  model: Instantiated,
  request: LiveRequest,
  onProgress?: ProgressListener,
): SolveSettings {
  const { seed = 1, maxPaths, start, count, recent } = request;
  if (start !== undefined && !STARTS.includes(start)) {
    refuseOption('start', start, `There is no start system "${start}". Choose one of ${STARTS.join(', ')}.`);
  }
  checkWhole('count', count, 'solutions');
  if (count !== undefined && start !== 'monodromy')
    refuse('bad-option', { option: 'count' }, 'A known count of solutions is for monodromy.', {
      option: 'start',
      advice: 'Choose it',
      value: 'monodromy',
    });
  checkWhole('motion', request.motion, 'motion frames');
  if (model.instance.missing) throw new InputError(model.instance.missing);
  const random = new Random(seed).fork('solve');
  return { random, recent, maxPaths, onProgress, expected: count, start: model.instance.own && start };
}

const sharedSolver = ({ instance }: Instantiated, settings: SolveSettings): Solver | null =>
  !instance.own || settings.start === 'monodromy'
    ? null
    : new Solver(instance.family.system, instance.parameters, settings);

function certificatesOf({ instance }: Instantiated, outcome: SolveOutcome): SolutionReport['certificate'][] {
  const { own, family, parameters } = instance;
  const points = outcome.solutions.map((solution) => solution.point);
  // A shifted system's coefficients were computed, so the proof is of the written one.
  const scales = own?.origin ? undefined : own?.scales;
  const certificates = own?.origin
    ? certify(
        own.system,
        parameters,
        points.map((point) => own.written(point)),
      )
    : certify(family.system, parameters, points);
  return certificates.map(({ certified, distinct, real, radii }, k) => ({
    certified,
    distinct,
    // A template's variables need not be real where its configuration is.
    real: own || real === outcome.solutions[k].real ? real : null,
    radius: Math.max(0, ...radii.map((radius, j) => radius * (scales?.[j] ?? 1))),
  }));
}

function noticesOfSolving(
  request: SolveRequest,
  model: Instantiated,
  outcome: SolveOutcome,
  solutions: readonly SolutionReport[],
): (Notice | false)[] {
  const { paths } = outcome;
  const unproved = solutions.filter(
    ({ certificate }) => certificate && !(certificate.certified && certificate.distinct),
  ).length;
  const reason = isCertifiable(model.instance.family.system)
    ? 'a singular or very ill-conditioned solution cannot be'
    : 'that needs as many equations as unknowns';
  return [
    paths.failed > 0 &&
      notice(
        'paths-failed',
        { ...paths },
        `${paths.failed} of ${paths.total} paths failed, so solutions may be missing.`,
        ANOTHER_SEED,
      ),
    ...(outcome.faults ?? []),
    ...(outcome.remarks ?? []),
    ...(model.instance.doubts?.(outcome) ?? []),
    hasCurve(outcome) &&
      notice(
        'positive-dimensional',
        {},
        'There is a curve of solutions, or a set of higher dimension. Its points are not listed: decompose describes it.',
      ),
    unproved > 0 &&
      notice(
        'not-certified',
        { unproved },
        `${unproved} of ${solutions.length} solutions are not certified: ${reason}.`,
      ),
    !model.instance.own &&
      (request.start ?? request.startSolutions) !== undefined &&
      notice(
        'start-ignored',
        {},
        'A template has its own start solutions, so the choice of start system is ignored.',
      ),
  ];
}

/** No path need end on a curve, though there is none if the total degree is reached. A template knows its own. */
export function withHiddenCurve(
  { instance }: Instantiated,
  parameters: ComplexVector,
  outcome: SolveOutcome,
  random: Random,
): SolveOutcome {
  const { method, paths, nonIsolated, positiveDimensional } = outcome;
  const isFull =
    paths.regular === paths.total && (method === 'total degree' || positiveDimensional !== undefined);
  if (!instance.own || nonIsolated.length > 0 || isFull) return outcome;
  const { system } = instance.family;
  const point = searchForCurve(new HomogeneousSystem(system, system.groups), parameters, random);
  return point ? { ...outcome, nonIsolated: [point] } : outcome;
}

const hasCurve = ({ nonIsolated, positiveDimensional = false }: SolveOutcome): boolean =>
  positiveDimensional || nonIsolated.length > 0;

function reportOf(request: SolveRequest, model: Instantiated, tracked: SolveOutcome): SolveReport {
  const { instance, measurement, kind } = model;
  const { seed = 1, motion: frames, drive } = request;
  const outcome = withHiddenCurve(model, instance.parameters, tracked, new Random(seed).fork('curve'));
  const certificates = request.certify ? certificatesOf(model, outcome) : null;
  const solutions = outcome.solutions.map(({ point, real, multiplicity, residual }, k): SolutionReport => {
    const configuration = instance.configuration(point, instance.parameters);
    const [values, realParts]: [SolutionReport['values'], Values] = [{}, {}];
    for (const name in configuration) {
      const { re, im } = configuration[name];
      values[name] = [re + 0, real ? 0 : im + 0];
      if (real) realParts[name] = re;
    }
    const beyondLimits = real && model.description.beyondLimits?.(measurement.parameters, realParts);
    return {
      values,
      real,
      multiplicity,
      residual,
      ...(beyondLimits && { beyondLimits }),
      ...(certificates && { certificate: certificates[k] }),
    };
  });
  const random = new Random(seed).fork('motion');
  return {
    seed,
    complete: outcome.paths.failed === 0 && !outcome.faults?.length,
    ...noticed([...noticesOf(measurement), ...noticesOfSolving(request, model, outcome, solutions)]),
    unit: measurement.unit,
    counts: countsOf(outcome),
    solutions,
    paths: outcome.paths,
    method: outcome.method,
    positiveDimensional: hasCurve(outcome),
    properties: kind.properties?.(measurement) ?? [],
    ...(frames !== undefined &&
      instance.motion(instance.parameters, { random, frames, drive, hints: outcome.nonIsolated })),
  };
}

export function solveModel(
  model: Instantiated,
  request: SolveRequest,
  onProgress?: ProgressListener,
): SolveReport {
  const settings = settingsFor(model, request, onProgress);
  return reportOf(request, model, model.instance.family.solve(model.instance.parameters, settings));
}

export function solveRequest(
  setUp: SetUp,
  request: SolveRequest,
  onProgress?: ProgressListener,
): SolveReport {
  const { start, startSolutions, family, motion } = request;
  if (family && !startSolutions && motion === undefined) {
    // No member has more simple solutions than a general one, so if every path ends on one, those are all.
    const report = solveModel(setUp(request, { from: family }), request, onProgress);
    if (report.complete && report.paths.regular === report.paths.total) return report;
  }
  return solveModel(setUp(request, { start, from: startSolutions }), request, onProgress);
}

export function solveModelPart(
  model: Instantiated,
  request: SolveRequest,
  { index, count }: Share,
  onProgress?: ProgressListener,
): SolvePart {
  const settings = settingsFor(model, request, onProgress);
  return { paths: sharedSolver(model, settings)?.trackShare(index, count) ?? [] };
}

export function mergeModelParts(
  model: Instantiated,
  request: SolveRequest,
  parts: readonly SolvePart[],
  onProgress?: ProgressListener,
): SolveReport {
  const settings = settingsFor(model, request, onProgress);
  const outcome =
    sharedSolver(model, settings)?.finish(parts.flatMap((part) => part.paths)) ??
    model.instance.family.solve(model.instance.parameters, settings);
  return reportOf(request, model, outcome);
}
