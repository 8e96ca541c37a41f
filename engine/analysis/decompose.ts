/** The irreducible components of a mechanism's or a system's solutions. */
import type { Component } from '../decomposition/component.ts';
import { checkDecomposable } from '../decomposition/witness-superset.ts';
import { InputError } from '../numeric/errors.ts';
import { Random } from '../numeric/random.ts';
import { checkMotion, farWarnings } from './model-request.ts';
import { instantiate } from './model.ts';
import type { ComponentReport, DecomposeReport } from './reports.ts';
import type { DecomposeRequest, ProgressListener } from './requests.ts';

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
  const { seed = 1, maxPaths, motion: frames, drive } = request;
  checkMotion(request);
  const model = instantiate(request, checkDecomposable);
  const { instance, measurement } = model;
  if (instance.missing) throw new InputError(instance.missing);
  const random = new Random(seed);
  const { components, failedPaths, merelyFar, warnings } = instance.decompose(instance.parameters, {
    random: random.fork('decompose'),
    maxPaths,
    onProgress,
  });
  const hints = components.flatMap(({ dimension, points }) => (dimension > 0 ? points : []));
  return {
    seed,
    complete: failedPaths === 0 && warnings.length === 0,
    warnings: [...measurement.warnings, ...warnings, ...farWarnings(model, { merelyFar })],
    unit: measurement.unit,
    components: components.map(componentReport),
    ...(frames !== undefined &&
      instance.motion(instance.parameters, { random: random.fork('motion'), frames, drive, hints })),
  };
}
