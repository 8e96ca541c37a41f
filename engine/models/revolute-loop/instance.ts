/** A closed loop of four to seven revolute joints. With fewer than seven, only a special one moves. */
import { refuse } from '../../numeric/errors.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import type { Family } from '../../recovery/family.ts';
import { assemblies } from '../closed-chain/assemblies.ts';
import type { Displacement } from '../closed-chain/displacement.ts';
import { closedChainInstance, nearSolutions, valuesOf } from '../closed-chain/instance.ts';
import { inJointVariables } from '../closed-chain/joint-variables.ts';
import { SIX } from '../closed-chain/six-joint-system.ts';
import { dimensionsOf } from '../dimensions.ts';
import type { Measurement } from '../measurement.ts';
import type { Instance, Property, Kind } from '../instance.ts';
import { linksOf, sizeOf } from './links.ts';
import { loopSystem } from './equations.ts';
import { loopsNear, nameLoop } from './names.ts';
import { jointCount, parameterSpecs } from './parameters.ts';
import { sphere } from './sphere.ts';

/** Where no two lengths are this many sigmas, they are a spherical loop's errors: one length alone cannot close a loop. */
const NOISE_IN_SIGMAS = 10;
/** Such a loop is given this size, in sigmas, so that its noise looks as small as a workshop's. */
const SPHERE_IN_SIGMAS = 1e3;

function instantiate({ parameters, sigma, convention }: Measurement): Instance {
  if (convention === 'modified') {
    refuse(
      'modified-loop',
      {},
      'A loop needs a standard DH table: move each a and alpha up one row, and those of the first row to the last.',
    );
  }
  const specs = parameterSpecs(Object.keys(parameters));
  dimensionsOf(specs, parameters);
  const count = jointCount(Object.keys(parameters));
  const noise = Math.max(
    ...specs.map(({ name, quantity }) => (quantity === 'length' ? (sigma[name] ?? 0) : 0)),
  );
  const lengths = specs.filter(
    ({ name, quantity }) => quantity === 'length' && Math.abs(parameters[name]) > NOISE_IN_SIGMAS * noise,
  );
  const size = (lengths.length > 1 || noise === 0 ? sizeOf(parameters) : SPHERE_IN_SIGMAS * noise) || 1;

  const system = loopSystem(count);
  const linksAt = (at: ComplexVector): Displacement[] => linksOf(valuesOf(system.parameters, at), size);
  const family: Family = {
    system,
    parameterScales: [...specs.map(({ quantity }) => (quantity === 'length' ? size : 1)), size],
    isMechanism: true,
    expectedDimension: count - SIX,
    structures:
      count < SIX ? ['emergent', 'dimension'] : count === SIX ? ['dimension', 'multiplicity'] : ['dimension'],
    knownFamilies: () => loopsNear(parameters, size),
    solve: (at, settings) => inJointVariables(assemblies(linksAt(at), settings)),
    nearSolutions: (at, dimension, random) => nearSolutions(linksAt(at), dimension, random),
  };
  return closedChainInstance(family, { ...parameters, size }, linksAt);
}

function properties({ parameters }: Measurement): Property[] {
  const count = jointCount(Object.keys(parameters));
  return [
    { name: 'joints', label: 'Joints', value: count },
    { name: 'gruebler', label: 'Mobility by the Grübler-Kutzbach count', value: count - SIX },
  ];
}

export const kind: Kind = { instantiate, name: nameLoop, properties, sources: [sphere] };
