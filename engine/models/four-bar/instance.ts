/** The planar four-bar linkage. It always has a curve of configurations; a special one's curve splits or crosses itself. */
import { decomposeSystem } from '../../decomposition/decompose.ts';
import { CLOSURE } from '../../motion/newton.ts';
import { realMotion } from '../../motion/real-motion.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { solveSystem } from '../../solving/solve-system.ts';
import { dimensionsOf } from '../dimensions.ts';
import type { Measurement } from '../measurement.ts';
import type { Instance, Motion, MotionSettings, Kind } from '../instance.ts';
import { FOUR_BAR } from './equations.ts';
import { crankAngle } from './geometry.ts';
import { nameFourBar } from './names.ts';
import { parameterSpecs } from './parameters.ts';
import { fourBarProperties } from './properties.ts';
import { midRangeAssemblies } from './range.ts';

const named = <T>(values: readonly T[]): Record<string, T> =>
  Object.fromEntries(FOUR_BAR.variables.map((name, k) => [name, values[k]]));

function motion(parameters: ComplexVector, settings: MotionSettings): Motion {
  const [crank, ground, rocker, coupler, size] = Vector.realParts(parameters);
  const assemblies = midRangeAssemblies({ crank, ground, rocker, coupler });
  return realMotion(FOUR_BAR, parameters, {
    ...settings,
    hints: [...assemblies.map((x) => Vector.scale(Vector.fromReal(x), 1 / size)), ...(settings.hints ?? [])],
    // Only where the crank pin can rest on the rocker's pivot is there a circuit on which the crank stands still.
    isExhaustive: Math.abs(crank - ground) > CLOSURE * size,
    coordinates: (x) => named(x.map((value) => value * size)),
    input: crankAngle,
  });
}

function instantiate(measurement: Measurement): Instance {
  const lengths = dimensionsOf(parameterSpecs(), measurement.parameters);
  const size = Math.max(...lengths);
  return {
    family: {
      system: FOUR_BAR,
      parameterScales: FOUR_BAR.parameters.map(() => size),
      isMechanism: true,
      expectedDimension: 1,
      structures: ['reducible', 'multiplicity'],
      solve: (parameters, settings) => solveSystem(FOUR_BAR, parameters, settings),
    },
    parameters: Vector.fromReal([...lengths, size]),
    configuration: (point, parameters) =>
      named(Vector.entries(Vector.scale(point, Vector.get(parameters, lengths.length)))),
    decompose: (parameters, settings) => decomposeSystem(FOUR_BAR, parameters, settings),
    motion,
  };
}

export const kind: Kind = {
  instantiate,
  name: nameFourBar,
  properties: (measurement) => fourBarProperties(measurement.parameters),
};
