/** A sigma for every parameter: as it was stated, or else a floor from the digits that were given. */
import type { Description } from '../models/description.ts';
import { lastPlaceOf, type Measurement, type ParameterSpec, type Values } from '../models/measurement.ts';
import { notice, noticed, noticesOf } from '../numeric/notice.ts';
import { listed } from '../numeric/wording.ts';
import { ROUGHEST_SHARE } from '../recovery/evidence/coincidence.ts';

/** Relative to a parameter's scale or size. Below this, rounding and not the measurement would decide χ². */
const LEAST_SIGMA = 1e-13;
/** Digits say little of uncertainty, so they may not make one kind of quantity more than this much stiffer than another. */
const STIFFEST = 100;

export interface Sigmas {
  readonly measurement: Measurement;
  /** The parameters whose sigma is only a floor. */
  readonly inferred: string[];
}

/**
 * A file has one precision for each kind of quantity, that of its finest numbers: a controller writes an exact zero
 * as `0` beside sixteen digits. The parameters of own equations may be of any kinds, so only whole numbers borrow it.
 * A mechanism's number that is rounder than any measurement is a nominal one, and no less exact for that.
 */
function floorsOf(
  given: Measurement,
  free: readonly ParameterSpec[],
  isMechanism: boolean,
  scaleOf: (name: string) => number,
): Values {
  // A rounded value is spread evenly over its last place.
  const own = (name: string): number => lastPlaceOf(given, name) / Math.sqrt(12);
  const unstated = free.filter(({ name }) => given.sigma[name] === undefined);
  const finest: Values = {};
  for (const { name, quantity } of unstated)
    finest[quantity] = Math.min(finest[quantity] ?? Infinity, own(name));
  const floors = unstated.map(({ name, quantity }): [string, number] => [
    name,
    isMechanism
      ? Math.min(finest[quantity], ROUGHEST_SHARE * scaleOf(name))
      : Number.isInteger(given.parameters[name])
        ? finest[quantity]
        : own(name),
  ]);
  if (!isMechanism) return Object.fromEntries(floors);
  const sigma = { ...given.sigma, ...Object.fromEntries(floors) };
  const softest = free.reduce((most, { name }) => Math.max(most, sigma[name] / scaleOf(name)), 0);
  const least = Math.min(softest, ROUGHEST_SHARE) / STIFFEST;
  return Object.fromEntries(floors.map(([name, floor]) => [name, Math.max(floor, least * scaleOf(name))]));
}

export function withSigmas(
  description: Description,
  given: Measurement,
  { fix = [], sigmaScale = 1 }: { fix?: readonly string[]; sigmaScale?: number },
  scaleOf: (name: string) => number,
): Sigmas {
  const names = Object.keys(given.parameters);
  const specs = new Map(description.parameters(names).map((spec) => [spec.name, spec]));
  const free = names
    .map((name): ParameterSpec => specs.get(name) ?? { name, label: name, quantity: 'plain' })
    .filter(({ name, exact }) => !exact && !fix.includes(name) && given.sigma[name] !== 0);
  const floors = floorsOf(given, free, description.scene !== undefined, scaleOf);
  const sigma: Values = Object.fromEntries(names.map((name) => [name, 0]));
  const raised: string[] = [];
  for (const { name } of free) {
    const wanted = floors[name] ?? sigmaScale * given.sigma[name];
    sigma[name] = Math.max(wanted, LEAST_SIGMA * Math.max(scaleOf(name), Math.abs(given.parameters[name])));
    if (sigma[name] > wanted && !(name in floors)) raised.push(name);
  }
  const inferred = Object.keys(floors);
  const notices = [
    inferred.length > 0 &&
      notice(
        'sigmas-inferred',
        { names: inferred },
        `No sigma was given for ${listed(inferred)}: it is inferred from the digits, which give only a floor.`,
      ),
    raised.length > 0 &&
      notice(
        'sigmas-raised',
        { names: raised },
        `The sigma of ${listed(raised)} is below what double precision resolves, and was raised to ${LEAST_SIGMA} of its scale.`,
      ),
    sigmaScale !== 1 &&
      notice('sigmas-scaled', { sigmaScale }, `The stated sigmas are multiplied by ${sigmaScale}.`),
  ];
  return { inferred, measurement: { ...given, sigma, ...noticed([...noticesOf(given), ...notices]) } };
}
