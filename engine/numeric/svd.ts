/** Singular values and right singular vectors of a complex matrix, by one-sided Jacobi rotations. */
import { ComplexMatrix } from './matrix.ts';
import { triangularize } from './qr.ts';
import * as Vector from './vector.ts';
import type { ComplexVector } from './vector.ts';

export interface SingularSystem {
  /** One a column of the matrix, largest first. A wide matrix ends in zeros. */
  readonly values: number[];
  /** Orthonormal, with |A · vectors[k]| = values[k]. */
  readonly vectors: ComplexVector[];
}

/** Jacobi converges quadratically; ten sweeps are typical. */
const MAX_SWEEPS = 40;
/** Columns count as orthogonal once their cosine is a few roundings. */
const ORTHOGONAL = 1e-15;

export function singularSystem(matrix: ComplexMatrix): SingularSystem {
  const n = matrix.columns;
  let short = matrix;
  if (matrix.rows > n) {
    short = matrix.clone();
    triangularize(short, n);
    short = short.part(0, n);
  }
  const height = 2 * short.rows;
  const negligible = (Number.EPSILON ** 1.5 * Vector.norm(short.data)) ** 2;
  // Each column carries its column of the identity, which the rotations turn into a singular vector.
  const identity = ComplexMatrix.identity(n);
  const columns = Array.from({ length: n }, (_, j) => Vector.concat(short.column(j), identity.row(j)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) turned = rotate(columns[i], columns[j], height, negligible) || turned;
    }
  }
  const pairs = columns
    .map((column) => ({
      value: Vector.norm(column.subarray(0, height)),
      vector: Vector.part(column, short.rows),
    }))
    .sort((a, b) => b.value - a.value);
  return { values: pairs.map((pair) => pair.value), vectors: pairs.map((pair) => pair.vector) };
}

/** Makes the first `height` numbers of a and b orthogonal. Says whether anything changed. */
function rotate(a: Float64Array, b: Float64Array, height: number, negligible: number): boolean {
  let aa = 0;
  let bb = 0;
  let re = 0;
  let im = 0;
  for (let k = 0; k < height; k += 2) {
    aa += a[k] * a[k] + a[k + 1] * a[k + 1];
    bb += b[k] * b[k] + b[k + 1] * b[k + 1];
    re += a[k] * b[k] + a[k + 1] * b[k + 1];
    im += a[k] * b[k + 1] - a[k + 1] * b[k];
  }
  const overlap = Math.sqrt(re * re + im * im);
  if (!(overlap > ORTHOGONAL * Math.sqrt(aa * bb)) || Math.min(aa, bb) <= negligible) return false;
  const ratio = (bb - aa) / (2 * overlap);
  const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sineRe = (cosine * tangent * re) / overlap;
  const sineIm = (cosine * tangent * im) / overlap;
  for (let k = 0; k < a.length; k += 2) {
    const aRe = a[k];
    const aIm = a[k + 1];
    a[k] = cosine * aRe - (sineRe * b[k] + sineIm * b[k + 1]);
    a[k + 1] = cosine * aIm - (sineRe * b[k + 1] - sineIm * b[k]);
    b[k] = cosine * b[k] + (sineRe * aRe - sineIm * aIm);
    b[k + 1] = cosine * b[k + 1] + (sineRe * aIm + sineIm * aRe);
  }
  return true;
}
