import { expect, test } from 'vitest';
import { decompose, solve } from '../../../engine/index.ts';
import { bertini, range } from './benchmark-systems.ts';

/** Chebyshev's polynomials t0 to tn by their recurrence. Multiplied out, t100 has terms of 1e37 where it is at most 1. */
const chebyshev = (n: number) =>
  `variable_group x; t0 = 1; t1 = x; ${range(n - 1, 2)
    .map((k) => `t${k} = 2*x*t${k - 1} - t${k - 2};`)
    .join(' ')}`;
/** The nth iterate of the logistic map, which has 2ⁿ real fixed points. */
const logistic = (n: number) =>
  `variable_group x; t0 = x; ${range(n)
    .map((k) => `t${k + 1} = 4*t${k}*(1 - t${k});`)
    .join(' ')}`;

test.each([1, 2, 3])('a recurrence of degree 100 has its roots, and no curve (seed %i)', (seed) => {
  const report = solve({ model: { text: bertini(chebyshev(100), 't100') }, seed });
  expect(report).toMatchObject({ complete: true, positiveDimensional: false });
  expect(report.solutions.map(({ values }) => values.x[0])).toEqual(
    range(100).map((k) => expect.closeTo(-Math.cos((Math.PI * (k + 0.5)) / 100), 12)),
  );
});

test.each([
  ['t59', 0],
  ['t20', 20],
])('t60 and %s have %i roots in common', (other, count) => {
  const model = { text: bertini(chebyshev(60), 't60', other) };
  expect(solve({ model })).toMatchObject({
    complete: true,
    positiveDimensional: false,
    counts: { finite: count },
  });
  expect(decompose({ model }).components).toHaveLength(count);
});

test('close fixed points of an iterated map are not merged', () => {
  const { components, complete } = decompose({ model: { text: bertini(logistic(6), 't6 - x') } });
  expect(complete).toBe(true);
  expect(components).toMatchObject(Array(64).fill({ dimension: 0, multiplicity: 1 }));
});
