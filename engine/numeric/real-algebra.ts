/** The few uses of ml-matrix that recovery makes, on plain arrays. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { nonzeroRows, picked, Reflections, reflectionsOf } from './reflections.ts';

export type RealVector = readonly number[];

export function dot(a: RealVector, b: RealVector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export const norm = (a: RealVector): number => Math.sqrt(dot(a, a));
export const scale = (a: RealVector, factor: number): number[] => a.map((value) => factor * value);
export const addScaled = (a: RealVector, factor: number, b: RealVector): number[] =>
  a.map((value, k) => value + factor * b[k]);
export const zeros = (size: number): number[] => new Array<number>(size).fill(0);

/** One entry a row. A vector that is longer than the rows is read only as far as they go. */
export const apply = (rows: readonly RealVector[], v: RealVector): number[] => rows.map((row) => dot(row, v));

/** Σ weights[k] · vectors[k] */
export function combine(vectors: readonly RealVector[], weights: RealVector, size: number): number[] {
  const result = zeros(size);
  for (let k = 0; k < vectors.length; k++) {
    const vector = vectors[k];
    const weight = weights[k];
    if (weight !== 0) for (let j = 0; j < vector.length; j++) result[j] += weight * vector[j];
  }
  return result;
}

/** A = Σ values[k] · left[k] · right[k]ᵀ, largest first, with a right vector for every column. */
export interface Spectrum {
  readonly values: number[];
  /** Zero beyond the number of rows. */
  readonly left: number[][];
  readonly right: number[][];
  /** The products of b with the left vectors, which are cheaper than those vectors. */
  partsOf(b: RealVector): number[];
}

class TriangleSpectrum implements Spectrum {
  readonly values: number[];
  private readonly height: number;
  private readonly kept: number[];
  private readonly isTall: boolean;
  /** Of the matrix if it is tall, and else of its transpose. */
  private readonly reflections: Reflections;
  /** The triangle's singular vectors: those on the side of the reflections, and the others. */
  private readonly inner: number[][] = [];
  private readonly outer: number[][] = [];
  private reflected?: number[][];

  constructor(all: readonly RealVector[], columns: number) {
    const kept = (this.kept = nonzeroRows(all));
    this.height = all.length;
    this.isTall = kept.length >= columns;
    this.reflections = this.isTall
      ? reflectionsOf(all, kept, columns)
      : new Reflections(columns, kept.length, (column, j) => column.set(all[kept[j]].slice(0, columns)));
    this.values = zeros(columns);
    const size = Math.min(kept.length, columns);
    if (size === 0) return;
    const triangle = new Matrix(size, size);
    for (let i = 0; i < size; i++)
      for (let j = i; j < size; j++) triangle.set(i, j, this.reflections.get(i, j));
    const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(triangle);
    diagonal.forEach((value, k) => {
      this.values[k] = value;
      this.inner.push(leftSingularVectors.getColumn(k));
      this.outer.push(rightSingularVectors.getColumn(k));
    });
  }

  get right(): number[][] {
    return this.isTall ? this.outer : this.long(this.values.length);
  }

  get left(): number[][] {
    const short = this.isTall ? this.long(this.kept.length) : this.outer;
    return this.values.map((_, k) => {
      const vector = zeros(this.height);
      short[k]?.forEach((entry, j) => (vector[this.kept[j]] = entry));
      return vector;
    });
  }

  partsOf(b: RealVector): number[] {
    const own = picked(b, this.kept);
    const [vectors, side] = this.isTall ? [this.inner, this.reflections.rotate(own)] : [this.outer, own];
    const plain = [...side.subarray(0, vectors.length)];
    return this.values.map((_, k) => (k < vectors.length ? dot(vectors[k], plain) : 0));
  }

  /** The singular vectors of the longer side, one a column, completed to an orthonormal set. */
  private long(size: number): number[][] {
    const work = new Float64Array(size);
    return (this.reflected ??= this.values.map((_, k) => {
      if (k < this.inner.length) work.fill(0).set(this.inner[k]);
      else work.fill(0)[k] = 1;
      this.reflections.rotateBack(work);
      const vector = zeros(size);
      for (let j = 0; j < size; j++) vector[j] = work[j];
      return vector;
    }));
  }
}

export const spectrumOf = (rows: readonly RealVector[], columns: number): Spectrum =>
  new TriangleSpectrum(rows, columns);

/** The x that minimises |A x - b|² + damping² |x|², using only the first `rank` singular values. */
export function solveWith(spectrum: Spectrum, b: RealVector, rank: number, damping = 0): number[] {
  const parts = spectrum.partsOf(b);
  const weights = spectrum.values.map((value, k) =>
    k < rank && value !== 0 ? (parts[k] * value) / (value ** 2 + damping ** 2) : 0,
  );
  return combine(spectrum.right, weights, spectrum.right.length);
}
