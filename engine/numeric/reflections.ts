/** Householder reflections that bring a tall real matrix to a triangle, so that only a small one is decomposed. */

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
      this.factors.push(squares === 0 ? 0 : 1 / (length * column[k]));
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
