/** @module-tag long */
import { describe, expect, test } from 'vitest';
import { decompose, solve } from '../../../engine/index.ts';
import { Random } from '../../../engine/numeric/random.ts';
import { bertini, range } from './benchmark-systems.ts';
import { drawSystem, KINEMATIC_SYSTEMS, moments, roundedFourBar } from './kinematic-systems.ts';

test.each(['6R, in its axes', 'Platform, in Cayley parameters'] as const)(
  '%s loses no path at infinity',
  (name) => {
    expect(solve({ model: { text: drawSystem(name) } })).toMatchObject({
      complete: true,
      warnings: [],
      counts: { finite: KINEMATIC_SYSTEMS[name].roots, singular: 0 },
    });
  },
);

test('the ends of diverging paths make no line', () => {
  const text = moments(3, new Random(1));
  expect(decompose({ model: { text } })).toMatchObject({
    complete: true,
    components: Array(6).fill({ dimension: 0 }),
  });
});

test('coefficients rounded to 12 digits are taken as special as a whole', () => {
  for (const seed of range(4, 1)) {
    const { counts, complete, notices } = solve({
      model: { text: roundedFourBar(new Random(seed), 12) },
      seed,
    });
    expect([counts.finite, complete], `seed ${seed}`).toEqual([36, true]);
    expect(notices?.map(({ code }) => code)).toContain('positive-dimensional');
  }
});

describe('unknown angles', () => {
  const anglesOf = (...equations: string[]) =>
    solve({ model: { text: bertini('variable_group a, b;', ...equations) } })
      .solutions.map(({ values }) => values)
      .sort((p, q) => p.a[0] - q.a[0] || p.a[1] - q.a[1]);
  const near = (re: number, im = 0) => [expect.closeTo(re, 11), expect.closeTo(im, 11)];

  test('a two-link arm reaches (1, 1) with its elbow either way', () => {
    expect(anglesOf('cos(a) + cos(a + b) - 1', 'sin(a) + sin(a + b) - 1')).toEqual([
      { a: near(0), b: near(Math.PI / 2) },
      { a: near(Math.PI / 2), b: near(-Math.PI / 2) },
    ]);
  });

  test('they may be in degrees, have offsets, and be complex', () => {
    expect(anglesOf('cos((a - 10)*Pi/180) - 1/2', 'b - 2').map(({ a }) => a)).toEqual([near(-50), near(70)]);
    expect(anglesOf('cos(a) - 2', 'b').map(({ a }) => a)).toEqual([
      near(0, -Math.acosh(2)),
      near(0, Math.acosh(2)),
    ]);
  });

  test('a multiple of an angle has its solutions over a whole turn', () => {
    expect(anglesOf('cos(3*a)', 'b').map(({ a }) => a)).toEqual(
      [-5, -3, -1, 1, 3, 5].map((k) => near((k * Math.PI) / 6)),
    );
  });

  test("a four-bar's loop is one curve, on which a pose is found by its angles", () => {
    const text = bertini(
      'variable_group a, b, c;',
      'cos(a) + 5*cos(b) - 4*cos(c) - 4',
      'sin(a) + 5*sin(b) - 4*sin(c)',
    );
    const member = [{ a: Math.PI / 2, b: Math.atan2(3, 4), c: Math.PI / 2 }];
    expect(decompose({ model: { text }, member }).membership).toMatchObject([{ components: [0] }]);
  });
});

test('ParameterHomotopy: 1 gives random complex values to the parameters that have none', () => {
  const text = `CONFIG ParameterHomotopy: 1; END; ${bertini('variable_group x; parameter p, q;', 'x^2 - p*q')}`;
  expect(solve({ model: { text } })).toMatchObject({
    counts: { finite: 2, real: 0 },
    notices: [{ code: 'parameters-drawn' }],
  });
  const given = solve({ model: { text }, measurement: { parameters: { p: 1, q: 4 } } });
  expect(given.solutions.map(({ values }) => values.x)).toEqual(
    [-2, 2].map((x) => [expect.closeTo(x, 13), 0]),
  );
});
