/**
 * The solutions of one general member of a family, kept as plain data. Any other member's isolated solutions
 * are the ends of just those paths (Morgan and Sommese's parameter homotopy).
 */
import type { PolynomialSystem } from '../algebra/system.ts';
import { ComputationError } from '../numeric/errors.ts';
import { notice } from '../numeric/notice.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { perObject } from './cache.ts';
import { bestOf, classify, type PathEnd } from './classify.ts';
import { HomogeneousSystem } from './homogeneous-system.ts';
import { monodromy, type MonodromySettings, type StartSolutions } from './monodromy.ts';
import { ANOTHER_SEED, type SolveOutcome, type SolveSettings } from './outcome.ts';
import { ParameterHomotopy } from './parameter-homotopy.ts';
import { generalMember } from './parameter-scales.ts';
import { drawRandomization, squareOf } from './square-system.ts';
import { BezoutCount } from './start/bezout.ts';
import { joinedGroups, refuseStart } from './start/path-limit.ts';

export type { StartSolutions };

/** A stored solution is polished, so its residual is a few roundings; other equations leave far more. */
const STORED_RESIDUAL = 1e-11;
/** A general member's solutions lie much further apart than this. */
const REPEATED = 1e-8;
/** The straight route, then detours through other general members. */
const ATTEMPTS = 3;

const homogeneousOf = perObject((system: PolynomialSystem) => new HomogeneousSystem(system, system.groups));
const checkedFor = perObject((_: StartSolutions) => new WeakSet<PolynomialSystem>());

function refuseStored(reason: string): never {
  throw new ComputationError(
    `The stored start solutions do not fit the equations: ${reason}. Generate them again.`,
  );
}

/** Refuses unless these are distinct solutions of the system. */
export function checkStartSolutions(
  system: PolynomialSystem,
  start: StartSolutions,
  refuse = refuseStored,
): void {
  if (checkedFor(start).has(system)) return;
  const homogeneous = homogeneousOf(system);
  const { space } = homogeneous;
  if (start.solutions.length === 0) refuse('there are none');
  if (start.parameters.length !== 2 * system.parameters.length) refuse('the number of parameters differs');
  if (start.solutions.some((point) => point.length !== 2 * space.variableCount))
    refuse('the number of variables differs');
  const parameters = Float64Array.from(start.parameters);
  const points = start.solutions.map((point) => space.lift(Float64Array.from(point)));
  const wrong = points.findIndex((x) => !(homogeneous.at(x, parameters).largestRatio() <= STORED_RESIDUAL));
  if (wrong >= 0) refuse(`number ${wrong + 1} is no solution`);
  if (space.clusters(points, () => REPEATED).length < points.length) refuse('one is repeated');
  checkedFor(start).add(system);
}

export function generateStartSolutions(
  system: PolynomialSystem,
  settings: MonodromySettings,
): StartSolutions {
  const start = monodromy(system, settings);
  const { length } = start.solutions;
  if (length !== (settings.expected ?? length)) {
    throw new ComputationError(
      `Monodromy found ${length} solutions, where ${settings.expected} were expected.`,
    );
  }
  return start;
}

export function solveFromStart(
  system: PolynomialSystem,
  start: StartSolutions,
  parameters: ComplexVector,
  { random, onProgress, recent }: SolveSettings,
): SolveOutcome {
  checkStartSolutions(system, start);
  const square = squareOf(system);
  const homotopy = ParameterHomotopy.of(square.system);
  const target = { square, homogeneous: homogeneousOf(system), parameters, method: 'parameter homotopy' };
  const onPath =
    onProgress &&
    ((done: number, total: number): void => onProgress({ stage: 'Tracking paths', done, total }));

  const isFull = ({ paths }: SolveOutcome): boolean => paths.regular === start.solutions.length;
  const classified = (ends: readonly PathEnd[]): SolveOutcome => {
    const outcome = classify(target, ends, random);
    const roots = ends.flatMap((end) => (end?.outcome === 'regular' ? [end.homogeneous] : []));
    if (recent && isFull(outcome) && roots.length === ends.length && square.system === system)
      recent.set(system, { parameters, roots });
    return outcome;
  };
  // No member has more simple roots than a general one, so any route that finds so many has found all.
  const last = recent?.get(system);
  const continued = last && classified(homotopy.move(last.roots, last.parameters, parameters));
  if (continued && isFull(continued)) return continued;
  recent?.delete(system);

  return bestOf(ATTEMPTS, (attempt) => {
    const randomization = drawRandomization(square, random);
    let from = Vector.concat(Float64Array.from(start.parameters), randomization);
    let points: ComplexVector[] = start.solutions.map((point) => Float64Array.from(point));
    // From one real member to another, the straight route passes where real solutions meet.
    if (attempt > 0 || start.parameters.every((part, k) => k % 2 === 0 || part === 0)) {
      const detour = Vector.concat(
        generalMember(system, Float64Array.from(start.parameters))(random),
        randomization,
      );
      points = homotopy
        .move(points, from, detour, { endgame: false })
        .flatMap((end) => (end.outcome === 'regular' ? [end.homogeneous] : []));
      from = detour;
    }
    const ends: PathEnd[] = homotopy.move(points, from, Vector.concat(parameters, randomization), { onPath });
    return classified(start.solutions.map((_, k) => ends[k] ?? null));
  });
}

/**
 * Monodromy stops when loops bring nothing new, which proves nothing: it cannot leave the components that its seeds lie
 * on, and a trace test would confirm only those. The result is complete if it has a known count, or Bézout's.
 */
export function solveByMonodromy(
  system: PolynomialSystem,
  parameters: ComplexVector,
  settings: SolveSettings,
): SolveOutcome {
  if (system.parameters.length === 0) refuseStart('monodromy', 'Monodromy needs a system with parameters.');
  const square = squareOf(system);
  const found =
    square.slices === 0 ? monodromy(system, { ...settings, draw: generalMember(system, parameters) }) : null;
  if (!found?.solutions.length)
    return refuseStart(
      'monodromy',
      'Monodromy needs a regular isolated solution at general parameters, and found none.',
    );
  const outcome = { ...solveFromStart(system, found, parameters, settings), method: 'monodromy' };
  const [count, { expected }] = [found.solutions.length, settings];
  const bounds = [system.groups, joinedGroups(system)].map(
    (groups) => BezoutCount.of(square.system, groups).total,
  );
  if (expected === undefined ? bounds.includes(count) : count === expected) return outcome;
  const fault =
    expected === undefined
      ? notice(
          'monodromy-unproved',
          { count },
          `Monodromy found ${count} solutions of a general member, which does not prove that there are no more.`,
          { option: 'count', advice: 'Give their number, if it is known', value: 'N' },
        )
      : notice(
          'count-differs',
          { count, expected },
          `Monodromy found ${count} solutions of a general member, where ${expected} were expected.`,
          ANOTHER_SEED,
        );
  return { ...outcome, faults: [...(outcome.faults ?? []), fault] };
}
