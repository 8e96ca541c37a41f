/** The irreducible components of a mechanism's or a system's solutions. */
import type { Component } from '../decomposition/component.ts';
import { checkDecomposable } from '../decomposition/witness-superset.ts';
import { InputError } from '../numeric/errors.ts';
import { Random } from '../numeric/random.ts';
import { crowdingWarnings, farWarnings } from './doubts.ts';
import { checkMotion } from './model-request.ts';
import { instantiate } from './model.ts';
import type { ComponentReport, DecomposeReport } from './reports.ts';
import type { DecomposeRequest, ProgressListener } from './requests.ts';
import { pointToTest, Witnesses } from './witness.ts';

export const componentReport = ({
  dimension,
  degree,
  multiplicity,
  hilbertFunction,
  confirmed,
}: Component): ComponentReport => ({
  dimension,
  degree,
  multiplicity,
  hilbertFunction: [...hilbertFunction],
  confirmed,
});

export function decompose(request: DecomposeRequest, onProgress?: ProgressListener): DecomposeReport {
  const { seed = 1, maxPaths, motion: frames, drive, samples = 0 } = request;
  checkMotion(request);
  if (!(Number.isInteger(samples) && samples >= 0))
    throw new InputError(`The number of samples must be a whole number, not ${samples}.`);
  const model = instantiate(request, checkDecomposable);
  const { instance, measurement } = model;
  if (instance.missing) throw new InputError(instance.missing);
  const tested = request.member?.map((given) => pointToTest(model, given));
  const random = new Random(seed);
  const { components, failedPaths, merelyFar, warnings } = instance.decompose(instance.parameters, {
    random: random.fork('decompose'),
    maxPaths,
    onProgress,
  });
  const hints = components.flatMap(({ dimension, points }) => (dimension > 0 ? points : []));
  const witnesses = new Witnesses(model, components, random.fork('witness'));
  const reports = components.map((component, k) => ({
    ...componentReport(component),
    ...witnesses.detailsOf(k, request),
  }));
  const membership = tested?.map((point, k) => witnesses.membershipOf(point, k));
  const faults = [...warnings, ...witnesses.faults];
  return {
    seed,
    complete: failedPaths === 0 && faults.length === 0,
    warnings: [
      ...measurement.warnings,
      ...faults,
      ...witnesses.remarks,
      ...crowdingWarnings(model, components.some(({ dimension }) => dimension > 0) ? 'sets' : 'points'),
      ...farWarnings(model, { merelyFar }),
    ],
    unit: measurement.unit,
    components: reports,
    ...(membership && { membership }),
    ...(frames !== undefined &&
      instance.motion(instance.parameters, { random: random.fork('motion'), frames, drive, hints })),
  };
}
