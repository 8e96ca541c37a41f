/**
 * Corollary 5.1, and Section 2.3. Components of exceptional dimension: f = 0 must hold on a linear space that
 * has the dimension's codimension. Dimension 0 is the paper's emergent solution of an overdetermined system.
 */
import { ambientDimension } from '../../algebra/system.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import type { SolveSettings } from '../../solving/outcome.ts';
import { residualOf, type ComponentSystem } from '../fiber-product/component-system.ts';
import type { NearSolutions } from '../family.ts';
import { slicedNearSolutions } from './near-solutions.ts';
import { clearanceOf, LEAST_CLEARANCE } from './artefacts.ts';
import type { Condition } from '../fiber-product/condition.ts';
import { hasSolutionAt } from './solutions.ts';
import { multipleComponents } from './multiplicity.ts';
import { pointOf, sliceThrough, weakDirections } from './sliced.ts';
import type { Detection, Neighbourhood } from './neighbourhood.ts';
import { walk } from './walk.ts';
import { setOfDimension } from './wording.ts';

/** Noise lifts an artefact's curve this many times its own size clear of it; a true one walks far clearer. */
const ARTEFACT = { gain: 10, atMost: 0.01 };

function dimensionCondition(
  neighbourhood: Neighbourhood,
  first: ComponentSystem,
  dimension: number,
): Condition {
  const { system } = neighbourhood.family;
  const clearance = Math.max(LEAST_CLEARANCE, Math.min(ARTEFACT.atMost, ARTEFACT.gain * neighbourhood.noise));
  const common = { dimension, first };
  if (dimension === 0) {
    return {
      ...common,
      structures: ['emergent'],
      description: 'a solution, where a general member has none',
      isShownBy: (witness, _, outcome) => hasSolutionAt(system, outcome, pointOf(system, witness), 1),
    };
  }
  return {
    ...common,
    structures: ['dimension'],
    description: `${setOfDimension(dimension)} of solutions`,
    another(from, at, random, taken): ComponentSystem | null {
      const witness = walk(system, from, dimension, at, random, taken);
      return witness && clearanceOf(system, witness.unknowns, at) >= clearance ? witness : null;
    },
  };
}

function nearSolutions(neighbourhood: Neighbourhood, dimension: number): readonly ComplexVector[] {
  const { family, nearby } = neighbourhood;
  const label = `near ${dimension}`;
  if (dimension === ambientDimension(family.system))
    return [neighbourhood.random(label).vector(family.system.variables.length)];
  const compute = (settings: SolveSettings): NearSolutions =>
    family.nearSolutions?.(nearby, dimension, settings.random) ??
    slicedNearSolutions(family.system, nearby, dimension, settings);
  return neighbourhood.persist(label, compute).points;
}

/**
 * The conditions that one near-solution suggests. Where f also hardly changes in further directions, it may
 * lie near a set of higher dimension, or near a multiple one.
 */
function conditionsAt(neighbourhood: Neighbourhood, point: ComplexVector, least: number): Condition[] {
  const { system } = neighbourhood.family;
  const { values, vectors } = weakDirections(system, point, neighbourhood.nearby);
  const conditions: Condition[] = [];
  for (let dimension = least; dimension <= ambientDimension(system); dimension++) {
    const witness = sliceThrough(system, point, vectors.slice(0, dimension), neighbourhood.nearby);
    const first = neighbourhood.settleAtMeasurement(witness);
    if (first && clearanceOf(system, first.unknowns, neighbourhood.nearby) >= LEAST_CLEARANCE) {
      conditions.push(dimensionCondition(neighbourhood, first, dimension));
    }
    if (!neighbourhood.isFlat(values[dimension], residualOf(witness, neighbourhood.nearby))) break;
    if (dimension > 0) conditions.push(...multipleComponents(neighbourhood, witness, dimension));
  }
  return conditions;
}

function conditionsOfDimension(
  neighbourhood: Neighbourhood,
  dimension: number,
): { conditions: Condition[]; count: number } {
  const points = nearSolutions(neighbourhood, dimension).filter(
    (point) => clearanceOf(neighbourhood.family.system, point, neighbourhood.nearby) >= LEAST_CLEARANCE,
  );
  return {
    conditions: points.flatMap((point) => conditionsAt(neighbourhood, point, dimension)),
    count: points.length,
  };
}

/** Up to this many unknowns every dimension is sliced. Above it, higher sets show up at points of the lowest. */
const SLICE_ALL_UP_TO = 4;

export function detectDimension(neighbourhood: Neighbourhood): Detection {
  const { system, expectedDimension } = neighbourhood.family;
  const ambient = ambientDimension(system);
  const lowest = Math.max(1, expectedDimension + 1);
  const conditions: Condition[] = [];
  let count = 0;
  for (let dimension = lowest; dimension <= (ambient <= SLICE_ALL_UP_TO ? ambient : lowest); dimension++) {
    const found = conditionsOfDimension(neighbourhood, dimension);
    conditions.push(...found.conditions);
    count += found.count;
  }
  return {
    conditions,
    description: `${count} near-solutions on random slices, for ${setOfDimension(lowest)} of solutions or more.`,
  };
}

export function detectEmergent(neighbourhood: Neighbourhood): Detection {
  if (neighbourhood.family.expectedDimension >= 0) {
    return { conditions: [], description: 'Nothing: a general member already has solutions.' };
  }
  const { conditions, count } = conditionsOfDimension(neighbourhood, 0);
  return {
    conditions: conditions.filter((condition) => condition.dimension === 0),
    description: `${count} points that satisfy as many equations as there are unknowns, for one that satisfies all.`,
  };
}
