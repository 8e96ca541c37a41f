/**
 * Brings a fiber product onto its solution set without knowing its rank, which noise hides at the
 * measurement. Levenberg-Marquardt with damping tied to the residual converges quadratically even
 * where the equations are redundant, and linearly on a multiple root.
 */
import { advance, isLanded, roundingLevel, type Reduction } from './fiber-product.ts';
import { addScaled, combine, norm, scale, zeros } from '../../numeric/real-algebra.ts';
import { dampedSolver } from '../../numeric/reflections.ts';
import { dimensionOf, perSigma } from '../uncertainty.ts';

/** A double root gains a factor 4 a step, so 25 steps span double precision; the rest is for a slow start. */
const MAX_STEPS = 100;
/**
 * The damping starts at this times the root of the residual, which is about the size of the singular values
 * that exist only off the set. With less, they draw the landing onto the set's most singular part.
 */
const FIRST_CAUTION = 0.6;
/** A step that leaves more than this share of the residual was damped too much. */
const SLOW = 0.7;
/** No linearisation is trusted over more than this shift. */
export const LONGEST_STEP = 0.2;
/** The search ends when this many steps in a row fail to gain a tenth of the residual. */
const PATIENCE = 8;
/** The factor by which damping rises after a failed step, and falls after a slow one. */
const DAMPING_RATIO = 3;
const MAX_RETRIES = 8;

type Solver = (damping: number) => number[];

/** Steps are damped in sigmas, so that the landing is near the measurement in the metric that counts. */
function solverAt({ product: { space }, rows, residuals }: Reduction): Solver {
  const measured = space.sigmaShifts.length;
  const weighted = rows.map((row) => {
    const entries = perSigma(space, row);
    for (let k = 0; k < row.length; k++) entries[k] = k < measured ? entries[k] / space.noise : row[k];
    return entries;
  });
  const solve = dampedSolver(weighted, dimensionOf(space));
  return (damping) => {
    const step = solve(scale(residuals, -1), damping);
    return [...combine(space.sigmaShifts, scale(step, 1 / space.noise), measured), ...step.slice(measured)];
  };
}

function tryStep(from: Reduction, solve: Solver, damping: number): Reduction | null {
  const step = solve(damping);
  const tried = norm(step) <= LONGEST_STEP ? advance(from, step) : null;
  return tried && tried.residual < from.residual ? tried : null;
}

const isBeyond = (point: Reduction, start: Reduction, reach: number): boolean =>
  norm(addScaled(point.product.shift, -1, start.product.shift)) > reach;

/** As near to the set as it gets. It stops at the first step that leads farther than `reach` from the start. */
export function approach(start: Reduction, reach = Infinity, maxSteps = MAX_STEPS): Reduction {
  if (!Number.isFinite(start.residual)) return start;
  let current = start;
  let caution = FIRST_CAUTION;
  for (let count = 0, idle = 0; count < maxSteps && idle < PATIENCE; count++) {
    if (current.residual <= roundingLevel(current.product)) break;
    const solve = solverAt(current);
    let next: Reduction | null = null;
    for (let retry = 0; !next && retry < (isLanded(current) ? 1 : MAX_RETRIES); retry++) {
      next = tryStep(current, solve, caution * Math.sqrt(current.residual));
      if (!next) caution *= DAMPING_RATIO;
    }
    if (!next) break;
    if (isBeyond(next, start, reach)) return next;
    const gain = next.residual / current.residual;
    current = next;
    if (gain > SLOW && isLanded(current)) break;
    idle = gain > 0.9 ? idle + 1 : 0;
    if (gain > SLOW) caution /= DAMPING_RATIO;
  }
  return current;
}

/** Null where the residual cannot be brought to rounding level. */
export function land(start: Reduction, reach = Infinity, maxSteps?: number): Reduction | null {
  const current = approach(start, reach, maxSteps);
  return isLanded(current) && !isBeyond(current, start, reach)
    ? advance(current, zeros(current.product.shift.length))
    : null;
}
