/** Dense complex matrices. Dense real linear algebra is ml-matrix's job. */
import { complex, type Complex } from './complex.ts';
import * as Vector from './vector.ts';
import type { ComplexVector } from './vector.ts';

export class ComplexMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Row after row, each laid out as a ComplexVector. */
  readonly data: Float64Array;

  constructor(rows: number, columns: number, data: Float64Array = Vector.zeros(rows * columns)) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  static fromRows(rows: readonly ComplexVector[], columns = Vector.size(rows[0])): ComplexMatrix {
    return new ComplexMatrix(rows.length, columns, Vector.concat(...rows));
  }

  static identity(size: number): ComplexMatrix {
    const matrix = new ComplexMatrix(size, size);
    for (let k = 0; k < size; k++) matrix.set(k, k, complex(1));
    return matrix;
  }

  get(row: number, column: number): Complex {
    return Vector.get(this.data, row * this.columns + column);
  }

  set(row: number, column: number, value: Complex): void {
    Vector.set(this.data, row * this.columns + column, value);
  }

  /** A view: writing to it changes the matrix. */
  row(index: number): ComplexVector {
    return this.data.subarray(2 * index * this.columns, 2 * (index + 1) * this.columns);
  }

  column(index: number): ComplexVector {
    return this.part(0, this.rows, index, index + 1).data;
  }

  clone(): ComplexMatrix {
    return new ComplexMatrix(this.rows, this.columns, Vector.copy(this.data));
  }

  /** A copy of the given half-open ranges of rows and columns. */
  part(rowStart: number, rowEnd: number, columnStart = 0, columnEnd = this.columns): ComplexMatrix {
    const result = new ComplexMatrix(rowEnd - rowStart, columnEnd - columnStart);
    for (let i = 0; i < result.rows; i++) {
      const from = 2 * ((rowStart + i) * this.columns + columnStart);
      const to = 2 * i * result.columns;
      for (let k = 0; k < 2 * result.columns; k++) result.data[to + k] = this.data[from + k];
    }
    return result;
  }

  /** This matrix with `below` under it. */
  stack(below: ComplexMatrix): ComplexMatrix {
    return new ComplexMatrix(this.rows + below.rows, this.columns, Vector.concat(this.data, below.data));
  }

  /** The conjugate transpose. */
  adjoint(): ComplexMatrix {
    const result = new ComplexMatrix(this.columns, this.rows);
    for (let i = 0; i < this.rows; i++) {
      for (let j = 0; j < this.columns; j++) {
        result.data[2 * (j * this.rows + i)] = this.data[2 * (i * this.columns + j)];
        result.data[2 * (j * this.rows + i) + 1] = -this.data[2 * (i * this.columns + j) + 1];
      }
    }
    return result;
  }

  apply(v: ComplexVector): ComplexVector {
    const { data } = this;
    const result = Vector.zeros(this.rows);
    for (let i = 0, at = 0; i < result.length; i += 2) {
      let re = 0;
      let im = 0;
      for (let k = 0; k < 2 * this.columns; k += 2, at += 2) {
        if (data[at] === 0 && data[at + 1] === 0) continue;
        re += data[at] * v[k] - data[at + 1] * v[k + 1];
        im += data[at] * v[k + 1] + data[at + 1] * v[k];
      }
      result[i] = re;
      result[i + 1] = im;
    }
    return result;
  }

  times(other: ComplexMatrix): ComplexMatrix {
    const result = new ComplexMatrix(this.rows, other.columns);
    const [a, b, c, width] = [this.data, other.data, result.data, 2 * other.columns];
    for (let i = 0; i < this.rows; i++) {
      for (let k = 0; k < this.columns; k++) {
        const re = a[2 * (i * this.columns + k)];
        const im = a[2 * (i * this.columns + k) + 1];
        if (re === 0 && im === 0) continue;
        for (let j = 0, from = k * width, to = i * width; j < width; j += 2) {
          const x = b[from + j];
          const y = b[from + j + 1];
          if (x === 0 && y === 0) continue;
          c[to + j] += re * x - im * y;
          c[to + j + 1] += re * y + im * x;
        }
      }
    }
    return result;
  }
}
