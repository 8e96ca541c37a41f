/** Turns a request into what the search needs: a family, and the uncertainty of each of its parameters. */
import { correlationOf } from '../models/correlation.ts';
import type { Measurement } from '../models/measurement.ts';
import { refuse } from '../numeric/errors.ts';
import { Random } from '../numeric/random.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { listed } from '../numeric/wording.ts';
import { STRUCTURES } from '../recovery/family.ts';
import { searchNear, type SearchResult } from '../recovery/search/search.ts';
import { parameterSpace, type ParameterSpace } from '../recovery/uncertainty.ts';
import { refuseOption, type Instantiated } from './model-request.ts';
import { instantiate } from './model.ts';
import type { ProgressListener, RecoveryOptions, Request } from './requests.ts';
import { withSigmas } from './sigmas.ts';

const DEFAULT_ALPHA = 0.01;

export interface RecoverySetup extends Instantiated {
  /** With a sigma for every parameter, and the notices about those that were assumed. */
  readonly measurement: Measurement;
  /** The parameters whose sigma is only a floor, from their digits. */
  readonly inferred: string[];
  /** A change of a parameter that would make a different mechanism. */
  scaleOf(name: string): number;
  readonly space: ParameterSpace;
  readonly seed: number;
  readonly random: Random;
  readonly alpha: number;
}

function checkOptions(
  { alpha, structure, method, sigmaScale, timeLimit, fix = [] }: RecoveryOptions,
  names: readonly string[],
): void {
  if (alpha !== undefined && !(alpha > 0 && alpha < 1))
    refuseOption('alpha', alpha, `alpha must lie between 0 and 1, not ${alpha}.`);
  if (sigmaScale !== undefined && !(sigmaScale > 0 && sigmaScale < Infinity))
    refuseOption('sigmaScale', sigmaScale, `The factor on the sigmas must be above zero, not ${sigmaScale}.`);
  if (timeLimit !== undefined && !(timeLimit > 0))
    refuseOption('timeLimit', timeLimit, `The time limit must be above zero, not ${timeLimit}.`);
  if (structure !== undefined && !STRUCTURES.includes(structure)) {
    refuseOption(
      'structure',
      structure,
      `"${structure}" is no structure. Choose from ${STRUCTURES.join(', ')}.`,
    );
  }
  if (method !== undefined && !['newton', 'homotopy'].includes(method)) {
    refuseOption('method', method, `"${method}" is no method. Choose newton or homotopy.`);
  }
  const unknown = fix.filter((name) => !names.includes(name));
  if (unknown.length > 0)
    refuseOption('fix', unknown, `Cannot fix ${listed(unknown)}: the parameters are ${listed(names)}.`);
}

function scalesOf({ instance: { family } }: Instantiated): (name: string) => number {
  const scales = new Map(family.system.parameters.map((name, k) => [name, family.parameterScales[k]]));
  return (name) => scales.get(name) ?? 1;
}

export function setUpRecovery(request: Request & RecoveryOptions): RecoverySetup {
  const model = instantiate(request, { recovering: true, structure: request.structure });
  const { description, instance, measurement: given } = model;
  const { system, parameterScales } = instance.family;
  if (system.parameters.length === 0) {
    refuse(
      'no-parameters',
      {},
      'The system has no parameters to recover. Declare the measured quantities with `parameter`.',
    );
  }
  const names = Object.keys(given.parameters);
  checkOptions(request, names);
  const scaleOf = scalesOf(model);
  const { measurement, inferred } = withSigmas(description, given, request, scaleOf);
  const seed = request.seed ?? 1;
  let space: ParameterSpace | undefined;
  return {
    ...model,
    measurement,
    inferred,
    scaleOf,
    seed,
    random: new Random(seed),
    alpha: request.alpha ?? DEFAULT_ALPHA,
    // Built on demand: a model that only proposes candidates may have no measured parameter in its family.
    get space(): ParameterSpace {
      return (space ??= parameterSpace({
        values: instance.parameters,
        scales: parameterScales,
        sigmas: system.parameters.map((name) => measurement.sigma[name] ?? 0),
        correlation: correlationOf(measurement, system.parameters),
      }));
    },
  };
}

/** Relative to the measured length. A link that a finding shrinks below this is gone. */
const VANISHED = 1e-6;

/** Whether a member still has every link and leg. */
function isMechanism(setup: RecoverySetup, parameters: ComplexVector): boolean {
  const { description, measurement } = setup;
  const recovered = memberAt(setup, parameters).parameters;
  const specs = description.parameters(Object.keys(recovered));
  return !specs.some(
    ({ name, positive }) => positive && recovered[name] <= VANISHED * measurement.parameters[name],
  );
}

/** The measurement, with the values of another member of its family. */
export function memberAt({ instance, measurement }: RecoverySetup, parameters: ComplexVector): Measurement {
  const entries = instance.family.system.parameters
    .map((name, k) => ({ name, ...Vector.get(parameters, k) }))
    .filter(({ name }) => name in measurement.parameters);
  return {
    ...measurement,
    parameters: {
      ...measurement.parameters,
      ...Object.fromEntries(entries.map(({ name, re }) => [name, re])),
    },
    ...(entries.some(({ im }) => im !== 0) && {
      imaginary: Object.fromEntries(entries.map(({ name, im }) => [name, im])),
    }),
  };
}

export function searchFor(
  setup: RecoverySetup,
  request: RecoveryOptions & Request,
  onProgress?: ProgressListener,
): SearchResult {
  const { instance, kind, space, alpha, random } = setup;
  const nameOf = (parameters: ComplexVector): string | undefined => {
    const member = memberAt(setup, parameters);
    return kind.name?.(member.parameters, member)?.name;
  };
  const result = searchNear(instance.family, space, { ...request, alpha, random, nameOf, onProgress });
  return {
    ...result,
    findings: result.findings.filter(({ nearest }) => isMechanism(setup, nearest.parameters)),
  };
}
