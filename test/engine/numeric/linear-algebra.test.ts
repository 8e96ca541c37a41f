import { expect, test } from 'vitest';
import { ComplexMatrix } from '../../../engine/numeric/matrix.ts';
import { leastSquares, triangularize } from '../../../engine/numeric/qr.ts';
import { Random } from '../../../engine/numeric/random.ts';
import { apply, combine, norm, solveWith, spectrumOf } from '../../../engine/numeric/real-algebra.ts';
import { dampedSolver } from '../../../engine/numeric/reflections.ts';
import { singularSystem } from '../../../engine/numeric/svd.ts';
import * as Vector from '../../../engine/numeric/vector.ts';

const random = new Random(1);
const randomMatrix = (rows: number, columns: number) =>
  new ComplexMatrix(rows, columns, random.vector(rows * columns));

/** A Householder reflection, which is unitary. */
function reflection(size: number) {
  const v = new ComplexMatrix(size, 1, Vector.normalize(random.vector(size)));
  return new ComplexMatrix(
    size,
    size,
    Vector.addScaled(ComplexMatrix.identity(size).data, -2, v.times(v.adjoint()).data),
  );
}

test('a least-squares residual is orthogonal to the columns', () => {
  const [a, b] = [randomMatrix(9, 5), random.vector(9)];
  const residual = Vector.subtract(a.apply(leastSquares(a, b)), b);
  expect(Vector.norm(residual)).toBeGreaterThan(0.1);
  expect(Vector.norm(a.adjoint().apply(residual))).toBeLessThan(1e-13);
});

test.each([3, 4, 7])('planted singular values come back from a matrix of %i rows', (rows) => {
  const planted = [5, 1e-3, 1e-9];
  const diagonal = new ComplexMatrix(rows, 4);
  planted.forEach((value, k) => diagonal.set(k, k, { re: value, im: 0 }));
  const matrix = reflection(rows).times(diagonal).times(reflection(4));
  const { values, vectors } = singularSystem(matrix);
  expect(values).toEqual([...planted, 0].map((value) => expect.closeTo(value, 13)));
  expect(vectors.map((vector) => Vector.norm(matrix.apply(vector)))).toEqual(
    values.map((value) => expect.closeTo(value, 13)),
  );
});

test.each([1, 2, 3, 4, 5, 8, 12])('reflections keep the inner products of %i columns', (columns) => {
  const matrix = randomMatrix(9, columns);
  for (const row of [0, 7, 8]) matrix.set(row, 0, { re: 0, im: 0 });
  const triangle = matrix.clone();
  triangularize(triangle, columns);
  const [before, after] = [matrix, triangle].map((each) => each.adjoint().times(each).data);
  expect(Vector.distance(before, after)).toBeLessThan(1e-13);
  for (let k = 0; k < Math.min(columns, 9); k++)
    expect(Vector.norm(triangle.part(k + 1, 9, k, k + 1).data)).toBe(0);
});

test.each([0, 2, 5, 40])('a real matrix of %i rows is the sum of its spectrum', (count) => {
  const rows = Array.from({ length: count + 1 }, (_, k) =>
    [1, 2, 3, 4, 5].map(() => (k ? random.normal() : 0)),
  );
  const spectrum = spectrumOf(rows, 5);
  const { values, left, right } = spectrum;
  rows.forEach((row, i) => {
    const weights = values.map((value, k) => value * left[k][i]);
    expect(combine(right, weights, 5)).toEqual(row.map((entry) => expect.closeTo(entry, 12)));
  });
  right.forEach((vector, k) =>
    expect(apply(right, vector)).toEqual(right.map((_, j) => expect.closeTo(Number(j === k), 12))),
  );

  // At the damped solution, Aᵀ (b - A x) = damping² x.
  const b = rows.map(() => random.normal());
  for (const x of [solveWith(spectrum, b, 5, 0.5), dampedSolver(rows, 5)(b, 0.5)]) {
    const rest = apply(rows, x).map((value, i) => b[i] - value);
    expect(norm(combine(rows, rest, 5).map((value, k) => value - 0.25 * x[k]))).toBeLessThan(1e-12);
  }
});

test('entries whose squares underflow spoil no singular value', () => {
  const matrix = new ComplexMatrix(
    4,
    3,
    Vector.fromReal([1e-160, 0, 0, 3, 0, 0, 4, 0, 2e-160, 0, 2, 1e-160]),
  );
  expect(singularSystem(matrix).values).toEqual([5, 2, 0].map((value) => expect.closeTo(value, 14)));
});

test('a fork of a random stream does not depend on what was drawn before', () => {
  const [used, fresh] = [new Random(7), new Random(7)];
  used.vector(10);
  expect(used.fork('a').uniform()).toBe(fresh.fork('a').uniform());
  expect(used.fork('a').uniform()).not.toBe(fresh.fork('b').uniform());
});
