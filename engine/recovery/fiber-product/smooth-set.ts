/**
 * Remark 3.4. Turns a landed fiber product into a regular description of the exceptional set, whose
 * Jacobian's rank is the codimension. A gap in the singular values only proposes a rank. The proof is a
 * finite step along the proposed tangent space: where the set is a multiple root of its equations, that space
 * is too large, and the step cannot be brought back onto the set. Then the fiber product is deflated, and
 * tried again.
 */
import type { Random } from '../../numeric/random.ts';
import { deflate } from './deflation.ts';
import { advance, isLanded, reduce, roundingLevel, type Reduction } from './fiber-product.ts';
import { land } from './landing.ts';
import {
  addScaled,
  apply,
  combine,
  norm,
  scale,
  solveWith,
  spectrumOf,
  type RealVector,
  type Spectrum,
} from '../../numeric/real-algebra.ts';
import { dimensionOf } from '../uncertainty.ts';

export interface SmoothSet {
  readonly point: Reduction;
  /** Of the Jacobian, auxiliary coordinates included. */
  readonly rank: number;
  readonly deflations: number;
  /** Where other families cross at the point: a regular point of this one, and the tangents interpolated from it. */
  readonly afar?: { readonly anchor: Reduction; readonly tangents: readonly RealVector[] };
}

/** At a double root, the singular values that are on their way to zero stop near √ε, well below this. */
const VANISHING_BELOW = 1e-5;
const LEAST_GAP = 20;
/** Rows are weighted to at most one, so singular values are never compared with less than this. */
const LEAST_REFERENCE = 0.1;
/** Long enough to show an obstruction of third order above rounding; the shorter is for tightly curved sets. */
const PROBES = [5e-3, 5e-4];
/** One random direction can lie nearly along the true set by chance. */
const PROBE_DIRECTIONS = 2;
const MAX_PROJECTIONS = 8;
/** Each deflation doubles the component systems. Two resolve roots of depth three. */
const MAX_DEFLATIONS = 2;
/** A landing on a triple root is off by about ∛ε. A deflation that moves farther has found another set. */
const DEFLATION_REACH = 3e-4;

const spectra = new WeakMap<Reduction, Spectrum>();

export function spectrumAt(point: Reduction): Spectrum {
  const spectrum = spectra.get(point) ?? spectrumOf(point.rows, dimensionOf(point.product.space));
  spectra.set(point, spectrum);
  return spectrum;
}

export const tangentBasis = ({ point, rank, afar }: SmoothSet): readonly RealVector[] =>
  afar?.tangents ?? spectrumAt(point).right.slice(rank);

export const codimensionOf = ({ point, rank }: SmoothSet): number =>
  rank - (dimensionOf(point.product.space) - point.product.space.sigmaShifts.length);

/** The ranks that the singular values allow, lowest first. */
export function plausibleRanks(values: readonly number[]): number[] {
  const reference = Math.max(values[0] ?? 0, LEAST_REFERENCE);
  const padded = [reference, ...values, 0];
  const ranks = padded
    .slice(1)
    .flatMap((dropped, rank) =>
      dropped < VANISHING_BELOW * reference && padded[rank] > LEAST_GAP * dropped ? [rank] : [],
    );
  return ranks.filter((rank) => padded[rank] > Number.EPSILON ** 0.75 * reference);
}

/** A retained singular value below this, relative to the reference, could belong to a multiple root. */
const DOUBTFUL_BELOW = 1e-7;

/** The least retained singular value, relative to the reference. The point's error is rounding over this. */
function firmnessOf({ point, rank, afar }: SmoothSet): number {
  const { values } = spectrumAt(afar?.anchor ?? point);
  return values[rank - 1] / Math.max(values[0], LEAST_REFERENCE);
}

/** From here on, the point is exact enough for the solver to see its structure. */
const FIRM = 1e-5;

export const isFirm = (set: SmoothSet): boolean => firmnessOf(set) >= FIRM;
export const isWellDetermined = (set: SmoothSet): boolean => firmnessOf(set) >= DOUBTFUL_BELOW;

export const stepAcross = (point: Reduction, rank: number): number[] =>
  solveWith(spectrumAt(point), scale(point.residuals, -1), rank);

/** Newton's method at a fixed rank, back onto the set. */
export function project(start: Reduction, rank: number, stepFrom = stepAcross): Reduction | null {
  let current = start;
  for (let count = 0; count < MAX_PROJECTIONS; count++) {
    if (!Number.isFinite(current.residual)) return null;
    if (current.residual <= roundingLevel(current.product)) break;
    const next = advance(current, stepFrom(current, rank));
    if (!(next.residual < current.residual / 2)) break;
    current = next;
  }
  return isLanded(current) ? current : null;
}

export function randomTangent(spectrum: Spectrum, rank: number, random: Random): number[] {
  const weights = spectrum.values.map((_, k) => (k < rank ? 0 : random.normal()));
  return scale(combine(spectrum.right, weights, weights.length), 1 / norm(weights));
}

function isSmooth(point: Reduction, spectrum: Spectrum, rank: number, random: Random): boolean {
  if (rank === spectrum.values.length) return true;
  const tangents = Array.from({ length: PROBE_DIRECTIONS }, () => randomTangent(spectrum, rank, random));
  // Where the dropped singular values are not rounding, a short step may pass along a root of high order. Those
  // of a rank condition come from differences, and tell nothing.
  const isClean =
    point.product.singular ||
    spectrum.values[rank] < FIRM ** 2 * Math.max(spectrum.values[0], LEAST_REFERENCE);
  return PROBES.slice(0, isClean ? undefined : 1).some((length) =>
    tangents.every((tangent) => project(advance(point, scale(tangent, length)), rank) !== null),
  );
}

/** Whether every singular value is either well away from zero, or zero to rounding. */
export function looksRegular(point: Reduction): boolean {
  const { values } = spectrumAt(point);
  const reference = Math.max(values[0] ?? 0, LEAST_REFERENCE);
  return values.every((value) => value >= FIRM * reference || value < FIRM ** 2 * reference);
}

/** Two families that cross need two null vectors, and a kaleidocycle's need three. */
const NULL_VECTORS = 4;
/** A landing that takes more steps than this is not on a regular root. */
const REGULAR_STEPS = 10;

/**
 * Lands on the part of the set where the Jacobian has no more than this rank. It is "far" where one linear
 * step shows that none lies within `reach`, and null where the landing fails or leads beyond `limit`.
 */
export function singularPart(
  point: Reduction,
  rank: number,
  reach: number,
  random: Random,
  limit = reach,
): Reduction | 'far' | null {
  const spectrum = spectrumAt(point);
  const count = Math.min(NULL_VECTORS, spectrum.values.length - rank);
  const directions = Array.from({ length: count }, () => randomTangent(spectrum, rank, random));
  const start = reduce({ ...point.product, singular: { rank, directions } });
  if (!Number.isFinite(start.residual)) return null;
  // With this damping, a step removes half of the residual only if the part lies within reach.
  const step = solveWith(spectrumAt(start), scale(start.residuals, -1), Infinity, start.residual / reach);
  const left = norm(addScaled(start.residuals, 1, apply(start.rows, step)));
  if (!isLanded(start) && left > start.residual / 2) return 'far';
  return land(advance(start, step), limit, REGULAR_STEPS);
}

/** `explicit` asks for deflated component systems only, which the homotopy and the sparse kernels need. */
export function smoothSetAt(
  point: Reduction,
  random: Random,
  explicit = false,
  mostDeflations = MAX_DEFLATIONS,
  ranks = plausibleRanks(spectrumAt(point).values),
): SmoothSet | null {
  const spectrum = spectrumAt(point);
  const { systems, singular } = point.product;
  const isExplicit = explicit || systems.some(({ shape }) => shape.places);
  for (const rank of ranks) {
    if (isSmooth(point, spectrum, rank, random)) return { point, rank, deflations: Number(!!singular) };
    if (singular || mostDeflations === 0) continue;
    const part = !isExplicit && singularPart(point, rank, DEFLATION_REACH, random);
    const regular = part && part !== 'far' && smoothSetAt(part, random);
    // On a triple root the rank condition is itself a double one, and fixes the point to only half the digits.
    if (regular && (isFirm(regular) || mostDeflations === 1)) return regular;
    if (!isExplicit && mostDeflations === 1) continue;
    const along = randomTangent(spectrum, rank, random);
    const deflated = land(reduce(deflate(point, spectrum, rank, along)), DEFLATION_REACH);
    const set = deflated && smoothSetAt(deflated, random, explicit, mostDeflations - 1);
    if (set) return { ...set, deflations: set.deflations + 1 };
    if (regular) return regular;
  }
  return null;
}
