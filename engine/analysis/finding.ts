/** Examines, verifies and describes what the search or a model's own source of candidates has found. */
import type { Candidate } from '../models/candidate.ts';
import type { Measurement, Values } from '../models/measurement.ts';
import type { Notice } from '../numeric/notice.ts';
import type { Random } from '../numeric/random.ts';
import { pointOf } from '../recovery/conditions/sliced.ts';
import type { Discovery } from '../recovery/search/discoveries.ts';
import { singularValuesOf } from '../recovery/evidence/evidence.ts';
import { isTooNearForChance } from '../recovery/evidence/coincidence.ts';
import { misfitAt, misfitOf, NO_INFLUENCE, shareOf, type Misfit } from '../recovery/evidence/misfit.ts';
import { recoveredSigmas } from '../recovery/fiber-product/nearest-point.ts';
import { isWellDetermined } from '../recovery/fiber-product/smooth-set.ts';
import { relationsOn } from '../recovery/evidence/relations.ts';
import { stabilizationOf } from '../recovery/evidence/stabilization.ts';
import { chiSquaredTail } from '../recovery/statistics.ts';
import { verify, type Verification } from '../recovery/evidence/verification.ts';
import { componentsOf, examine, spreadFrames, type Examination, type Member } from './behaviour.ts';
import { hasStatedSigmas } from './ranking.ts';
import { memberAt, type RecoverySetup } from './recovery-setup.ts';
import type { Behaviour, Finding } from './reports.ts';
import type { RecoverRequest } from './requests.ts';

export interface Described {
  readonly finding: Finding;
  readonly notices: readonly Notice[];
}

function changesOf(measured: Measurement, recovered: Measurement): { distance: number; shifts: Values } {
  const names = Object.keys(measured.parameters);
  const real = (name: string): number => recovered.parameters[name] - measured.parameters[name];
  const imaginary = (name: string): number =>
    (recovered.imaginary?.[name] ?? 0) - (measured.imaginary?.[name] ?? 0);
  return {
    distance: Math.hypot(...names.map(real), ...names.map(imaginary)),
    shifts: Object.fromEntries(
      names.map((name) => [name, measured.sigma[name] > 0 ? real(name) / measured.sigma[name] : 0]),
    ),
  };
}

/** A set of solutions is a motion only where a real one has been followed. */
function withMotion(
  { verified, reason }: Verification,
  hasSet: boolean,
  { behaviour, traced }: Examination,
): Verification {
  if (!verified || !hasSet) return { verified, reason };
  if (behaviour.mobility === 0) return { verified, reason: `${reason} No real motion was found on it.` };
  return {
    verified: traced,
    reason: `${reason} ${traced ? 'A real motion was traced.' : 'Its real motion could not be traced.'}`,
  };
}

/** How a design at this distance stands to the measurement. */
function judged(
  { description, measurement, inferred, alpha }: RecoverySetup,
  { chiSquared, codimension, near: own }: Pick<Finding, 'chiSquared' | 'codimension' | 'near'>,
  share: number,
  explain: () => Misfit,
): Pick<Finding, 'pValue' | 'consistent' | 'share' | 'near' | 'outliers' | 'misfit'> {
  const pValue = chiSquaredTail(chiSquared, codimension);
  const consistent = pValue >= alpha;
  const isStated = hasStatedSigmas({ sigma: measurement.sigma, inferred });
  // A mechanism's round numbers are nominal, but those of own equations may be all that is known of them.
  const fitsDigits = consistent && !isStated && !description.scene;
  const misfit = consistent
    ? undefined
    : { ...explain(), ...(!isStated && { errors: {}, alternatives: [] }) };
  const near = own ?? (fitsDigits || isTooNearForChance(share, codimension));
  return { pValue, consistent, share, near, outliers: Object.keys(misfit?.errors ?? {}), misfit };
}

const framesOf = ({ mobility, circuits }: Behaviour, { motion }: RecoverRequest): Pick<Finding, 'motion'> =>
  motion && mobility > 0 ? { motion: spreadFrames(circuits, motion) } : {};

export function describeDiscovery(
  { imposed, structures }: Discovery,
  setup: RecoverySetup,
  request: RecoverRequest,
  random: Random,
): Described {
  const { instance, kind, measurement, space, alpha } = setup;
  const { system } = instance.family;
  const { nearest, fiberSystems } = imposed;
  const { parameters, chiSquared, codimension, method } = nearest;
  const recovered = memberAt(setup, parameters);
  const sets = fiberSystems.filter(({ condition }) => condition.dimension > 0);
  const hints = sets.flatMap(({ systems }) => systems.map((witness) => pointOf(system, witness)));
  const member: Member = {
    instance,
    kind,
    measurement: recovered,
    parameters,
    random,
    hasSet: sets.length > 0,
    hints,
  };
  const examination = examine(member, request);
  const { behaviour, outcome } = examination;
  const { components, notices } = componentsOf(member, outcome, request.maxPaths);
  const check = withMotion(verify(imposed, outcome, random.fork('verify')), member.hasSet, examination);
  const known =
    check.verified && behaviour.mobility > 0 ? kind.name?.(recovered.parameters, recovered) : null;
  const relations = relationsOn(nearest, space, system.parameters, random.fork('relations'));
  const sigmas = recoveredSigmas(nearest);
  const descriptions = new Set(fiberSystems.map(({ condition }) => condition.description));
  const finding: Finding = {
    structures,
    name: known?.name ?? null,
    description: `It has ${[...descriptions].join(', and ')}.`,
    source: 'search',
    parameters: recovered.parameters,
    ...(recovered.imaginary && { imaginary: recovered.imaginary }),
    sigma: Object.fromEntries(
      Object.keys(measurement.parameters).map((name) => [name, sigmas[system.parameters.indexOf(name)] ?? 0]),
    ),
    ...changesOf(measurement, recovered),
    chiSquared,
    codimension,
    ...judged(setup, nearest, shareOf(nearest, space), () =>
      misfitAt(nearest, space, system.parameters, alpha),
    ),
    ...(!isWellDetermined(nearest.set) && { approximate: true }),
    verified: check.verified,
    verification: check.reason,
    method,
    ...behaviour,
    components,
    relations:
      known?.isPreferred || (relations.length < codimension && known?.relations.length)
        ? known.relations
        : relations,
    stabilization: stabilizationOf(imposed, space, components, random.fork('table')),
    singularValues: singularValuesOf(imposed, space),
    ...framesOf(behaviour, request),
  };
  return { finding, notices };
}

/** The share of a value's variance that recovery removes is the share of its error that is normal to the family. */
function misfitFromSigmas(candidate: Candidate, { measurement, alpha }: RecoverySetup): Misfit {
  const influences = Object.entries(candidate.shifts).flatMap(([name, shift]) => {
    const sigma = measurement.sigma[name];
    const normal = 1 - (candidate.sigma[name] / sigma) ** 2;
    return normal > NO_INFLUENCE ? [{ name, pull: -shift / sigma, weight: normal / sigma ** 2 }] : [];
  });
  return misfitOf(candidate, measurement.covariance ? [] : influences, alpha);
}

export function describeCandidate(
  candidate: Candidate,
  setup: RecoverySetup,
  request: RecoverRequest,
  random: Random,
): Described {
  const measurement = { ...setup.measurement, parameters: candidate.parameters };
  const { kind } = setup;
  const instance = kind.instantiate(measurement);
  const member: Member = {
    instance,
    kind,
    measurement,
    parameters: instance.parameters,
    random,
    hasSet: false,
  };
  const { behaviour, outcome } = examine(member, request);
  const { components, notices } = componentsOf(member, outcome, request.maxPaths);
  const shares = Object.entries(candidate.shifts).map(
    ([name, shift]) => (shift * measurement.sigma[name]) / setup.scaleOf(name),
  );
  const share = candidate.share ?? Math.hypot(...shares);
  const finding: Finding = {
    source: 'catalogue',
    stabilization: [],
    ...candidate,
    ...judged(setup, candidate, share, () => candidate.misfit ?? misfitFromSigmas(candidate, setup)),
    ...behaviour,
    properties: [...behaviour.properties, ...candidate.properties],
    components,
    ...framesOf(behaviour, request),
  };
  return { finding, notices };
}
