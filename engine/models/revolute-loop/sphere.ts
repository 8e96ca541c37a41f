/**
 * A spherical loop has no size, so without sigmas nothing says whether its table's lengths are small. Where they look
 * like errors, the design is proposed as possible, and the user's uncertainty decides.
 */
import { ROUGHEST_SHARE } from '../../recovery/evidence/coincidence.ts';
import type { CandidateSearch, CandidateSettings, CandidateSource } from '../candidate.ts';
import { assemblies } from '../closed-chain/assemblies.ts';
import { SIX } from '../closed-chain/six-joint-system.ts';
import { lastPlaceOf, type Measurement, type Values } from '../measurement.ts';
import { linksOf } from './links.ts';
import { nameLoop } from './names.ts';
import { jointCount, parameterSpecs } from './parameters.ts';

/** An instrument shows an error with two digits at most. */
const LARGEST_ERROR = 100;

function search(
  measurement: Measurement,
  { inferred = [], points, random }: CandidateSettings,
): CandidateSearch | null {
  const { parameters: given, sigma } = measurement;
  const names = parameterSpecs(Object.keys(given))
    .filter(({ quantity }) => quantity === 'length')
    .map(({ name }) => name);
  const lengths = names.map((name) => given[name]);
  const place = Math.min(...names.map((name) => lastPlaceOf(measurement, name)));
  const areErrors =
    names.every((name) => inferred.includes(name)) &&
    lengths.some((length) => !Number.isInteger(length)) &&
    lengths.some((length) => length < 0) &&
    lengths.every((length) => Math.abs(length) < LARGEST_ERROR * place);
  // A loop of six or more may close with these lengths as they are.
  if (!areErrors || points || jointCount(Object.keys(given)) >= SIX) return null;

  const ofLengths = (value: (name: string) => number): Values =>
    Object.fromEntries(names.map((name) => [name, value(name)]));
  const parameters = { ...given, ...ofLengths(() => 0) };
  const shifts = ofLengths((name) => -given[name] / sigma[name]);
  const score = Math.hypot(...Object.values(shifts));
  const verified = assemblies(linksOf(parameters, 1), { random }).nonIsolated.length > 0;
  return {
    description: 'Whether all lengths are the errors of a spherical loop.',
    suspects: [{ id: 'sphere', score }],
    candidates: [
      {
        ...nameLoop(parameters)!,
        structures: ['dimension'],
        description: 'All its axes meet in a point.',
        parameters,
        sigma: { ...sigma, ...ofLengths(() => 0) },
        shifts,
        distance: Math.hypot(...lengths),
        chiSquared: score ** 2,
        codimension: names.length,
        // Its size is unknown, and is taken as the least at which these are a workshop's errors.
        share: ROUGHEST_SHARE,
        near: false,
        method: 'newton',
        verified,
        verification: `With a joint held at a random angle, the loop ${verified ? 'still closes' : 'does not close'}.`,
        singularValues: { measured: [], recovered: [] },
        properties: [],
      },
    ],
  };
}

export const sphere: CandidateSource = { structure: 'dimension', search };
