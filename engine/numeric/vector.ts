/** Complex vectors. Use as `import * as Vector from './vector.ts'`. */
import { complex, type Complex } from './complex.ts';

/** Entry k is stored as real part at 2k and imaginary part at 2k + 1. */
export type ComplexVector = Float64Array;

/** A buffer of its own costs far more than a view, so vectors up to the first size are cut from a slab of the second. */
const [POOLED, SLAB] = [512, 2048];
const ENTRY_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;
let slab = new ArrayBuffer(0);
let taken = Infinity;

/** One that is kept by the million should be `slice`d, or it keeps its slab alive. */
export function zeros(size: number): ComplexVector {
  if (size > POOLED) return new Float64Array(2 * size);
  if (taken + size > SLAB) {
    slab = new ArrayBuffer(SLAB * ENTRY_BYTES);
    taken = 0;
  }
  taken += size;
  return new Float64Array(slab, (taken - size) * ENTRY_BYTES, 2 * size);
}

export const size = (v: ComplexVector): number => v.length / 2;
export const get = (v: ComplexVector, k: number): Complex => complex(v[2 * k], v[2 * k + 1]);

export function set(v: ComplexVector, k: number, value: Complex): void {
  v[2 * k] = value.re;
  v[2 * k + 1] = value.im;
}

export function fromReal(values: ArrayLike<number>): ComplexVector {
  const v = zeros(values.length);
  for (let k = 0; k < values.length; k++) v[2 * k] = values[k];
  return v;
}

export function fromEntries(values: readonly Complex[]): ComplexVector {
  const v = zeros(values.length);
  values.forEach((value, k) => set(v, k, value));
  return v;
}

export const entries = (v: ComplexVector): Complex[] => Array.from({ length: size(v) }, (_, k) => get(v, k));
export function realParts(v: ComplexVector): number[] {
  const parts: number[] = [];
  for (let k = 0; k < v.length; k += 2) parts.push(v[k]);
  return parts;
}

/** A copy of the entries from `start` up to, but without, `end`. */
export function part(v: ComplexVector, start: number, end = size(v)): ComplexVector {
  const result = zeros(Math.max(0, Math.min(end, size(v)) - start));
  for (let k = 0; k < result.length; k++) result[k] = v[2 * start + k];
  return result;
}

export const copy = (v: ComplexVector): ComplexVector => part(v, 0);

export function concat(...parts: readonly ComplexVector[]): ComplexVector {
  const v = zeros(parts.reduce((total, piece) => total + size(piece), 0));
  let offset = 0;
  for (const piece of parts) {
    v.set(piece, offset);
    offset += piece.length;
  }
  return v;
}

export function norm(v: ComplexVector): number {
  let sum = 0;
  for (let k = 0; k < v.length; k++) sum += v[k] * v[k];
  return Math.sqrt(sum);
}

export function distance(a: ComplexVector, b: ComplexVector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.sqrt(sum);
}

/** a + factor · b */
export function addScaled(a: ComplexVector, factor: Complex | number, b: ComplexVector): ComplexVector {
  const re = typeof factor === 'number' ? factor : factor.re;
  const im = typeof factor === 'number' ? 0 : factor.im;
  const v = zeros(size(a));
  for (let k = 0; k < a.length; k += 2) {
    v[k] = a[k] + re * b[k] - im * b[k + 1];
    v[k + 1] = a[k + 1] + re * b[k + 1] + im * b[k];
  }
  return v;
}

export const add = (a: ComplexVector, b: ComplexVector): ComplexVector => addScaled(a, 1, b);
export const subtract = (a: ComplexVector, b: ComplexVector): ComplexVector => addScaled(a, -1, b);
export const scale = (v: ComplexVector, factor: Complex | number): ComplexVector =>
  addScaled(zeros(size(v)), factor, v);
export const normalize = (v: ComplexVector): ComplexVector => scale(v, 1 / norm(v));

export function conjugate(v: ComplexVector): ComplexVector {
  const result = copy(v);
  for (let k = 1; k < v.length; k += 2) result[k] = -v[k];
  return result;
}

/** Σ aₖ bₖ, without conjugation. */
export function dot(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let k = 0; k < a.length; k += 2) {
    re += a[k] * b[k] - a[k + 1] * b[k + 1];
    im += a[k] * b[k + 1] + a[k + 1] * b[k];
  }
  return complex(re, im);
}

/** Σ conj(aₖ) bₖ */
export const inner = (a: ComplexVector, b: ComplexVector): Complex => dot(conjugate(a), b);
