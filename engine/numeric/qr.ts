/** Householder triangularisation of complex matrices, and least squares on top of it. */
import { ComplexMatrix } from './matrix.ts';
import type { ComplexVector } from './vector.ts';
import * as Vector from './vector.ts';
import { householderKernel } from './wasm/householder.ts';
import { PACKED_BYTES, type Kernel } from './wasm/packed.ts';

let householder: Kernel | undefined;

/** Room for a matrix of this many entries, where the kernel works on it. */
const workspace = (entries: number): Float64Array =>
  (householder ??= householderKernel()).reserve(2 * entries);

function reflect(rows: number, columns: number, count: number): void {
  const stride = columns * PACKED_BYTES;
  householder!.run(stride, rows * stride, Math.max(0, Math.min(count, rows - 1)) * stride);
}

/**
 * Applies unitary row operations, in place, until the first `count` columns are upper triangular. The
 * other columns are carried along, so the rows below `count` hold their projection on the left null space.
 */
export function triangularize({ rows, columns, data }: ComplexMatrix, count: number): void {
  const work = workspace(rows * columns);
  work.set(data);
  reflect(rows, columns, count);
  data.set(work.subarray(0, data.length));
}

/** Solves R x = b, where R is the leading upper triangle of `matrix` that fits b. */
export function backSubstitute(matrix: ComplexMatrix, b: ComplexVector): ComplexVector {
  const { data } = matrix;
  const width = 2 * matrix.columns;
  const x = Vector.copy(b);
  for (let i = b.length - 2; i >= 0; i -= 2) {
    const row = (i / 2) * width;
    let re = x[i];
    let im = x[i + 1];
    for (let j = i + 2; j < b.length; j += 2) {
      re -= data[row + j] * x[j] - data[row + j + 1] * x[j + 1];
      im -= data[row + j] * x[j + 1] + data[row + j + 1] * x[j];
    }
    const squared = data[row + i] ** 2 + data[row + i + 1] ** 2;
    x[i] = (re * data[row + i] + im * data[row + i + 1]) / squared;
    x[i + 1] = (im * data[row + i] - re * data[row + i + 1]) / squared;
  }
  return x;
}

/**
 * The x that minimises |A x - b|² + damping² |x|². Without damping, A must have full column rank; if it
 * has not, the result is huge or not finite, never silently zero.
 */
export function leastSquares(a: ComplexMatrix, b: ComplexVector, damping = 0): ComplexVector {
  const n = a.columns;
  const rows = a.rows + (damping > 0 ? n : 0);
  const width = 2 * (n + 1);
  const work = workspace(Math.max(rows, n) * (n + 1));
  const { data } = a;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < 2 * n; j++) work[i * width + j] = data[2 * i * n + j];
    work[i * width + 2 * n] = b[2 * i];
    work[i * width + 2 * n + 1] = b[2 * i + 1];
  }
  work.fill(0, a.rows * width, Math.max(rows, n) * width);
  for (let k = 0; k < rows - a.rows; k++) work[(a.rows + k) * width + 2 * k] = damping;
  reflect(rows, n + 1, n);
  const triangle = new ComplexMatrix(n, n + 1, work);
  return backSubstitute(triangle, triangle.column(n));
}
