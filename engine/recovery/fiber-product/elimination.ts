/** The linear algebra that takes a component system's own unknowns out of its equations. */
import { divide } from '../../numeric/complex.ts';
import { ComplexMatrix } from '../../numeric/matrix.ts';
import { triangularize } from '../../numeric/qr.ts';
import { zeros, type RealVector } from '../../numeric/real-algebra.ts';

/** A · step + r = 0, with each complex row split into its real and imaginary parts. */
export interface LinearConditions {
  readonly rows: readonly RealVector[];
  readonly residuals: RealVector;
}

/** Splits the rows [A | r]. */
export function realConditions(conditions: readonly ComplexMatrix[]): LinearConditions {
  const rows: number[][] = [];
  const residuals: number[] = [];
  for (const { data, columns, rows: count } of conditions) {
    for (let half = 0; half < 2 * count; half++) {
      const start = (half >> 1) * 2 * columns + (half & 1);
      const row = zeros(columns - 1);
      for (let j = 0; j < row.length; j++) row[j] = data[start + 2 * j];
      rows.push(row);
      residuals.push(data[start + 2 * row.length]);
    }
  }
  return { rows, residuals };
}

/** The unitary matrix that makes the first `count` columns triangular. */
export function rotationOf(matrix: ComplexMatrix, count: number): ComplexMatrix {
  const both = new ComplexMatrix(matrix.rows, count + matrix.rows);
  for (let i = 0; i < both.rows; i++) {
    for (let k = 0; k < 2 * count; k++)
      both.data[2 * i * both.columns + k] = matrix.data[2 * i * matrix.columns + k];
    both.data[2 * (i * both.columns + count + i)] = 1;
  }
  triangularize(both, count);
  return both.part(0, both.rows, count);
}

/** Subtracts multiples of the rows of `triangle` until `rows` is zero under its diagonal. */
export function clearLeadingColumns(rows: ComplexMatrix, triangle: ComplexMatrix): void {
  const [target, source, width] = [rows.data, triangle.data, 2 * rows.columns];
  for (let i = 0; i < rows.rows; i++) {
    for (let k = 0; k < triangle.rows; k++) {
      const { re, im } = divide(rows.get(i, k), triangle.get(k, k));
      for (let j = 2 * k, to = i * width, from = k * width; j < width; j += 2) {
        target[to + j] -= re * source[from + j] - im * source[from + j + 1];
        target[to + j + 1] -= re * source[from + j + 1] + im * source[from + j];
      }
    }
  }
}
