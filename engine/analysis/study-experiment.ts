/** Finds the exceptional design that a study is about, and says how one sample of it is drawn and recovered. */
import type { CandidateSource } from '../models/candidate.ts';
import type { Values } from '../models/measurement.ts';
import { ComputationError, refuse } from '../numeric/errors.ts';
import { notice } from '../numeric/notice.ts';
import type { Random } from '../numeric/random.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { discoveriesOf, ranking } from '../recovery/search/discoveries.ts';
import type { Structure } from '../recovery/family.ts';
import { measurementError, resampler } from '../recovery/evidence/resampling.ts';
import { chiSquaredTail } from '../recovery/statistics.ts';
import { parametersAt } from '../recovery/uncertainty.ts';
import { memberAt, searchFor, type RecoverySetup } from './recovery-setup.ts';
import type { StudySample } from './reports.ts';
import type { StudyRequest } from './requests.ts';

export interface Experiment {
  readonly design: Values;
  readonly structures: Structure[];
  readonly codimension: number;
  /** Of the design, from the values that were given. */
  readonly chiSquared: number;
  draw(random: Random): Omit<StudySample, 'index'>;
}

/** In sigmas. A design whose digits were rounded lies this close to its exceptional set. */
export const ON_THE_SET = 0.01;
/** A catalogue lists consistent candidates, but a study needs the unlucky samples too. */
const ANY_SAMPLE = 1e-9;

/** The most special finding that the values lie on or, failing that, are consistent with. */
function designAmong<T extends { chiSquared: number; codimension: number }>(
  findings: readonly T[],
  alpha: number,
): T {
  const consistent = findings
    .map((finding) => ({
      ...finding,
      consistent: chiSquaredTail(finding.chiSquared, finding.codimension) >= alpha,
    }))
    .filter((finding) => finding.consistent)
    .sort(ranking);
  const design = consistent.find((finding) => finding.chiSquared < ON_THE_SET ** 2) ?? consistent.at(0);
  if (design) return design;
  refuse(
    'nothing-to-study',
    {},
    'A study needs an exceptional design, and none lies within the uncertainty of these values.',
  );
}

function freeValues({ instance, space }: RecoverySetup, parameters: ComplexVector): Values {
  return Object.fromEntries(
    space.free.map((index) => [instance.family.system.parameters[index], parameters[2 * index]]),
  );
}

function searchedExperiment(setup: RecoverySetup, request: StudyRequest): Experiment {
  const { space, alpha } = setup;
  const { findings, timedOut } = searchFor(setup, request);
  if (timedOut) {
    const remedy = { option: 'timeLimit', advice: 'Allow more time' };
    throw new ComputationError(
      notice('time-limit', {}, 'The search for the design was stopped at its time limit.', remedy),
    );
  }
  const discoveries = discoveriesOf(findings, space, alpha).map((found) => ({
    ...found,
    ...found.imposed.nearest,
  }));
  const { imposed, structures, parameters, codimension, chiSquared } = designAmong(discoveries, alpha);
  const resample = resampler(imposed, space, request.method);
  return {
    design: memberAt(setup, parameters).parameters,
    structures,
    codimension,
    chiSquared,
    draw(stream): Omit<StudySample, 'index'> {
      const { measured, recovered } = resample(stream);
      return {
        measured: freeValues(setup, measured),
        recovered: recovered && freeValues(setup, recovered.nearest.parameters),
        chiSquared: recovered && recovered.nearest.chiSquared,
        intrinsic: recovered && recovered.intrinsic,
      };
    },
  };
}

/** Each sample goes through the whole catalogue, and counts if the design's own family comes back verified. */
function cataloguedExperiment(
  setup: RecoverySetup,
  source: CandidateSource,
  { method }: StudyRequest,
): Experiment {
  const { kind, measurement, alpha, random, space, inferred } = setup;
  const design = designAmong(
    source.search(measurement, { random, alpha, method, inferred, space: () => space })?.candidates ?? [],
    alpha,
  );
  const origin = kind.instantiate({ ...measurement, parameters: design.parameters }).parameters;
  return {
    ...design,
    design: design.parameters,
    draw(stream): Omit<StudySample, 'index'> {
      const drawn = parametersAt({ ...space, origin }, measurementError(space, stream));
      const measured = freeValues(setup, drawn);
      const sample = { ...measurement, parameters: { ...design.parameters, ...measured } };
      const found = source
        .search(sample, {
          random: stream,
          alpha: ANY_SAMPLE,
          brief: true,
          inferred,
          method,
          space: () => ({ ...space, origin: drawn }),
        })
        ?.candidates.find(
          ({ name, codimension, verified }) =>
            verified && name === design.name && codimension === design.codimension,
        );
      const recovered = found
        ? Object.fromEntries(Object.keys(measured).map((name) => [name, found.parameters[name]]))
        : null;
      return { measured, recovered, chiSquared: found?.chiSquared ?? null, intrinsic: found ? [] : null };
    },
  };
}

export function experimentOf(setup: RecoverySetup, request: StudyRequest): Experiment {
  const { kind, instance } = setup;
  const searched = instance.family.structures;
  const source = kind.sources?.find(
    ({ structure }) =>
      searched.length === 0 || (structure === request.structure && !searched.includes(structure)),
  );
  return source ? cataloguedExperiment(setup, source, request) : searchedExperiment(setup, request);
}
