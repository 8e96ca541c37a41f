/** Householder reflections that bring a tall real matrix to a triangle, so that only a small one is decomposed. */
import { UNDERFLOWING } from './complex.ts';
import type { RealVector } from './real-algebra.ts';

export class Reflections {
  /** R above the diagonal, and each mirror from the diagonal down. */
  private readonly columns: readonly Float64Array[];
  private readonly diagonal: number[] = [];
  /** For each mirror: two over its squared length, and where its entries that are not zero end. */
  private readonly factors: number[] = [];
  private readonly ends: number[] = [];

  /** The matrix has `count` columns, and no fewer rows. `fill` writes a column. */
  constructor(height: number, count: number, fill: (column: Float64Array, index: number) => void) {
    const data = new Float64Array(height * count);
    this.columns = Array.from({ length: count }, (_, k) => data.subarray(k * height, (k + 1) * height));
    this.columns.forEach((column, k) => {
      fill(column, k);
      this.rotate(column);
      let end = height;
      while (end > k && column[end - 1] === 0) end--;
      let squares = 0;
      for (let i = k; i < end; i++) squares += column[i] * column[i];
      const length = column[k] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
      column[k] += length;
      this.diagonal.push(-length);
      this.factors.push(squares < UNDERFLOWING ** 2 ? 0 : 1 / (length * column[k]));
      this.ends.push(end);
    });
  }

  /** An entry of R. */
  get(row: number, column: number): number {
    return row < column ? this.columns[column][row] : row === column ? this.diagonal[row] : 0;
  }

  /** Qᵀ v, in place. */
  rotate(v: Float64Array): Float64Array {
    for (let k = 0; k < this.ends.length; k++) this.reflect(v, k);
    return v;
  }

  /** Q v, in place. */
  rotateBack(v: Float64Array): Float64Array {
    for (let k = this.ends.length - 1; k >= 0; k--) this.reflect(v, k);
    return v;
  }

  /** The x that minimises |A x - b|, where A has full rank. It overwrites b. */
  solve(b: Float64Array): number[] {
    this.rotate(b);
    for (let k = this.columns.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      const value = (b[k] /= this.diagonal[k]);
      for (let i = 0; i < k; i++) b[i] -= value * column[i];
    }
    return this.columns.map((_, k) => b[k]);
  }

  private reflect(v: Float64Array, k: number): void {
    const mirror = this.columns[k];
    const end = this.ends[k];
    let sum = 0;
    for (let i = k; i < end; i++) sum += mirror[i] * v[i];
    sum *= this.factors[k];
    if (sum !== 0) for (let i = k; i < end; i++) v[i] -= sum * mirror[i];
  }
}

/** Half the rows of a real system are imaginary parts, which are zero and would double the cost. */
export const nonzeroRows = (rows: readonly RealVector[]): number[] =>
  [...rows.keys()].filter((k) => rows[k].some((entry) => entry !== 0));

export const picked = (b: RealVector, kept: readonly number[], size = kept.length): Float64Array => {
  const result = new Float64Array(size);
  kept.forEach((row, k) => (result[k] = b[row]));
  return result;
};

export const reflectionsOf = (
  all: readonly RealVector[],
  kept: readonly number[],
  columns: number,
): Reflections =>
  new Reflections(kept.length, columns, (column, j) => {
    for (let i = 0; i < kept.length; i++) column[i] = all[kept[i]][j];
  });

/** The x that minimises |A x - b|² + damping² |x|². The damping must be above zero. */
export function dampedSolver(
  all: readonly RealVector[],
  columns: number,
): (b: RealVector, damping: number) => number[] {
  const kept = nonzeroRows(all);
  const first = kept.length > columns ? reflectionsOf(all, kept, columns) : null;
  const height = Math.min(kept.length, columns);
  return (b, damping) => {
    const side = new Float64Array(height + columns);
    side.set(first ? first.rotate(picked(b, kept)).subarray(0, height) : picked(b, kept));
    return new Reflections(height + columns, columns, (column, j) => {
      for (let i = 0; i < height; i++) column[i] = first ? first.get(i, j) : all[kept[i]][j];
      column[height + j] = damping;
    }).solve(side);
  };
}
