/** Corollary 3.3. Goes on from a finding to a more special one, by stacking further conditions that the data allow. */
import { REGULAR, regularityOf, settle } from '../fiber-product/component-system.ts';
import { isAboutSet, type Condition } from '../fiber-product/condition.ts';
import { atMeasurement, reduce, scorerOf, type Score } from '../fiber-product/fiber-product.ts';
import { systemsOf, type FiberSystem, type Imposed } from '../fiber-product/imposition.ts';
import { tangentsAt } from '../fiber-product/nearest-point.ts';
import { chiSquaredTail } from '../statistics.ts';
import { dimensionOf } from '../uncertainty.ts';
import type { Attempt } from './attempt.ts';
import { familiesOf } from './families.ts';
import { SEARCH } from './options.ts';
import type { Screening } from './screening.ts';

/** With its component systems settled at a finding. Null where the finding makes them degenerate. */
function settledAt(
  { condition, systems }: FiberSystem,
  { nearest: { parameters } }: Imposed,
): FiberSystem | null {
  const moved = systems.map((system) => settle(system, parameters)).filter((system) => system !== null);
  const regular = moved.length === systems.length && regularityOf(moved[0], parameters) >= REGULAR;
  return regular ? { condition, systems: moved } : null;
}

/**
 * One step, with the first of `conditions` that serves. Those on single points are taken together, as many as stay
 * consistent, since they usually come in groups that share their cause. `factor` multiplies the sigmas.
 */
export function specialize(
  finding: Imposed,
  conditions: readonly Condition[],
  factor: number,
  screening: Screening,
  attempt: Attempt,
): Imposed | null {
  const { space, alpha } = attempt;
  const { chiSquared, codimension, set, parameters } = finding.nearest;
  // In the finding's tangent space, a further condition's score adds to the finding's own chi-square.
  const sigmaShifts = tangentsAt(set).map((tangent) => tangent.slice(0, dimensionOf(space)));
  if (sigmaShifts.length === 0 || conditions.length === 0) return null;
  const along = { ...space, origin: parameters, sigmaShifts };
  const isAllowed = (added: number, count: number): boolean =>
    count > 0 &&
    chiSquaredTail((chiSquared + added) / factor ** 2, codimension + count) >= alpha &&
    chiSquaredTail(added / factor ** 2, count) >= alpha * SEARCH.ownShare;
  const scoreOf = (added: readonly FiberSystem[]): Score =>
    scorerOf(along, reduce(atMeasurement(along, systemsOf(added))))(factor);
  const isPromising = (added: readonly FiberSystem[]): boolean => {
    const { sigmas, rank } = scoreOf(added);
    return isAllowed(sigmas ** 2, rank);
  };

  function* promising(): Generator<FiberSystem> {
    for (const condition of conditions) {
      let settled: FiberSystem | null = null;
      const test = (screened: FiberSystem): boolean =>
        (settled = settledAt(screened, finding)) !== null && isPromising([settled]);
      if (screening.completed(condition, test) && settled) yield settled;
    }
  }
  function* attempts(): Generator<FiberSystem[]> {
    if (conditions.some((condition) => isAboutSet(condition) || condition.structures.length === 0)) {
      for (const one of promising()) yield [one];
      return;
    }
    const points = [...promising()];
    const keepIfPromising = (kept: FiberSystem[], next: FiberSystem): FiberSystem[] =>
      isPromising([...kept, next]) ? [...kept, next] : kept;
    if (points.length > 1) yield isPromising(points) ? points : points.reduce(keepIfPromising, []);
    if (points.length > 0) yield points.slice(0, 1);
  }

  const from = set.point.product.shift.slice(0, dimensionOf(space));
  let failures = 0;
  for (const added of attempts()) {
    const found = familiesOf([...finding.fiberSystems, ...added], { ...attempt, from });
    const next = typeof found === 'string' ? null : found[0];
    const gained = next ? next.nearest.codimension - codimension : 0;
    if (next && isAllowed(next.nearest.chiSquared - chiSquared, gained)) return next;
    if (++failures === SEARCH.failures) break;
  }
  return null;
}
