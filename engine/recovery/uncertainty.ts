/**
 * Sections 3 and 5.2. The space that recovery moves in, and its metric. A point of it is a real `shift` from
 * the measurement, one coordinate for each free parameter, in units of that parameter's scale. A complex
 * parameter has two, its real and imaginary parts, in which the isotropic product (p - p̂)(p̄ - p̂̄) is the
 * usual sum of squares.
 */
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { complex } from '../numeric/complex.ts';
import { refuse } from '../numeric/errors.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { perObject } from '../solving/cache.ts';
import { Effort } from './fiber-product/effort.ts';
import { apply, norm, type RealVector } from '../numeric/real-algebra.ts';

export interface MeasuredParameters {
  readonly values: ComplexVector;
  /** For each parameter, a change that alters the equations by order one. */
  readonly scales: readonly number[];
  /** Zero holds a parameter exact. For complex values, that of the real and of the imaginary part. */
  readonly sigmas: readonly number[];
  /** The correlation of two different parameters, by index. Default: none. */
  readonly correlation?: (i: number, j: number) => number;
}

export interface ParameterSpace {
  /** The parameters are `origin + basis · shift`. */
  readonly origin: ComplexVector;
  readonly basis: ComplexMatrix;
  /** The indices of the parameters that may change. */
  readonly free: readonly number[];
  /** Turns a shift into independent sigmas. Coordinates beyond its columns are auxiliary and cost nothing. */
  readonly toSigmas: readonly RealVector[];
  /** The shifts of one independent sigma each: the columns of the inverse of `toSigmas`. */
  readonly sigmaShifts: readonly RealVector[];
  /** The largest sigma, as a shift. */
  readonly noise: number;
  /** How far rounding to double precision moves the parameters, as a shift. */
  readonly rounding: number;
  /** Charged for every linearisation in this space. */
  readonly effort: Effort;
}

export function parameterSpace({ values, scales, sigmas, correlation }: MeasuredParameters): ParameterSpace {
  const free = sigmas.flatMap((sigma, index) => (sigma > 0 ? [index] : []));
  if (free.length === 0) {
    refuse('nothing-free', {}, 'No parameter is free to change: give at least one a sigma above zero.');
  }
  const isComplex = free.some((index) => Vector.get(values, index).im !== 0);
  const directions = (isComplex ? [complex(1), complex(0, 1)] : [complex(1)]).flatMap((unit) =>
    free.map((index) => ({ index, unit, sigma: sigmas[index] / scales[index] })),
  );
  const basis = new ComplexMatrix(sigmas.length, directions.length);
  directions.forEach(({ index, unit }, k) => {
    basis.set(index, k, complex(unit.re * scales[index], unit.im * scales[index]));
  });

  const correlations = directions.map((a) =>
    directions.map((b) => (a === b ? 1 : a.unit === b.unit ? (correlation?.(a.index, b.index) ?? 0) : 0)),
  );
  const cholesky = new CholeskyDecomposition(new Matrix(correlations));
  if (!cholesky.isPositiveDefinite())
    refuse('bad-covariance', {}, 'The covariance matrix is not positive definite.');
  const lower = cholesky.lowerTriangularMatrix;
  const spread = directions.map((direction) => direction.sigma);
  return {
    origin: values,
    basis,
    free,
    toSigmas: inverse(lower).divRowVector(spread).to2DArray(),
    sigmaShifts: lower.transpose().mulRowVector(spread).to2DArray(),
    effort: new Effort(),
    noise: Math.max(...spread),
    rounding: Number.EPSILON * Math.max(1, ...free.map((k) => Math.abs(values[2 * k]) / scales[k])),
  };
}

export const dimensionOf = (space: ParameterSpace): number => space.basis.columns;

/** Nearly all of a basis is zero. These are the places of the other entries, counted row after row. */
export const nonzerosOf = perObject(({ data }: ComplexMatrix): number[] =>
  Vector.entries(data).flatMap(({ re, im }, k) => (re === 0 && im === 0 ? [] : [k])),
);

export function parametersAt({ origin, basis }: ParameterSpace, shift: RealVector): ComplexVector {
  const change = Vector.zeros(basis.rows);
  for (const k of nonzerosOf(basis)) {
    const row = 2 * Math.floor(k / basis.columns);
    change[row] += basis.data[2 * k] * shift[k % basis.columns];
    change[row + 1] += basis.data[2 * k + 1] * shift[k % basis.columns];
  }
  return Vector.add(origin, change);
}

const diagonalOf = perObject((rows: readonly RealVector[]): number[] | null =>
  rows.every((row, i) => row.every((entry, j) => i === j || entry === 0))
    ? rows.map((row, i) => row[i])
    : null,
);

/** Without a covariance the matrix is diagonal. */
const applySparse = (rows: readonly RealVector[], v: RealVector): number[] =>
  diagonalOf(rows)?.map((entry, k) => entry * v[k]) ?? apply(rows, v);

export const inSigmas = (space: ParameterSpace, shift: RealVector): number[] =>
  applySparse(space.toSigmas, shift);

export const chiSquaredOf = (space: ParameterSpace, shift: RealVector): number =>
  norm(inSigmas(space, shift)) ** 2;

/** A row of derivatives in the shift, as derivatives in independent sigmas. */
export const perSigma = (space: ParameterSpace, row: RealVector): number[] =>
  applySparse(space.sigmaShifts, row);
