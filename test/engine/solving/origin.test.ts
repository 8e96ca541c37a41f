/** No answer changes when the origin moves, by up to 1e7 times the system's size. */
import { describe, expect, test } from 'vitest';
import { decompose, recover, solve, study } from '../../../engine/index.ts';
import { Random } from '../../../engine/numeric/random.ts';
import { bertini, range } from './benchmark-systems.ts';

/** Whole coefficients, by the powers of u and v. */
type Polynomial = Map<string, bigint>;
const polynomial = (terms: Record<string, number | bigint>): Polynomial =>
  new Map(Object.entries(terms).map(([powers, value]) => [powers, BigInt(value)]));
const powersOf = (key: string) => key.split(',').map(Number);

function product(...factors: Polynomial[]): Polynomial {
  return factors.reduce(
    (a, b) => {
      const result: Polynomial = new Map();
      for (const [left, s] of a) {
        for (const [right, t] of b) {
          const key = String(powersOf(left).map((power, k) => power + powersOf(right)[k]));
          result.set(key, (result.get(key) ?? 0n) + s * t);
        }
      }
      return result;
    },
    polynomial({ '0,0': 1 }),
  );
}

const textOf = (terms: Iterable<[string, bigint]>, [x, y]: string[]) =>
  [...terms]
    .map(([key, value]) => `(${value})*${x}^${powersOf(key)[0]}*${y}^${powersOf(key)[1]}`)
    .join(' + ');

/** In x = u + a and y = v + b, multiplied out exactly. */
function multipliedOut(f: Polynomial, [a, b]: number[]) {
  const [u, v] = [polynomial({ '1,0': 1, '0,0': -a }), polynomial({ '0,1': 1, '0,0': -b })];
  const sum: Polynomial = new Map();
  for (const [key, value] of f) {
    const factors = [u, v].flatMap((factor, k) => range(powersOf(key)[k]).map(() => factor));
    for (const [powers, c] of product(...factors)) sum.set(powers, (sum.get(powers) ?? 0n) + c * value);
  }
  return textOf(sum, ['x', 'y']);
}

/** Each equation is a list of factors. */
const FORMS = {
  'as differences': (equations: Polynomial[][], [a, b]: number[]) =>
    bertini(
      `variable_group x, y; u = x - (${a}); v = y - (${b});`,
      ...equations.map((factors) => factors.map((f) => `(${textOf(f, ['u', 'v'])})`).join('*')),
    ),
  'multiplied out': (equations: Polynomial[][], origin: number[]) =>
    bertini(
      'variable_group x, y;',
      ...equations.map((factors) => multipliedOut(product(...factors), origin)),
    ),
};

function draw(seed: number) {
  const random = new Random(`origin ${seed}`);
  const whole = () => (1 + random.integer(9)) * (random.integer(2) ? 1 : -1);
  const curve = (degree: number) =>
    polynomial(
      Object.fromEntries(
        range(degree + 1).flatMap((i) => range(degree + 1 - i).map((j) => [`${i},${j}`, whole()])),
      ),
    );
  const circle = () =>
    polynomial({ '2,0': 3, '0,2': 3, '1,0': whole(), '0,1': whole(), '0,0': -10 - whole() });
  const distance = 10 ** (1 + (seed % 7));
  const origin = [
    distance * (random.integer(2) ? 1 : -1),
    seed % 5 ? Math.round(distance * random.uniform(-1, 1)) : 0,
  ];
  return { curve, circle, origin, whole };
}

describe.each(Object.entries(FORMS))('written %s', (_, write) => {
  test('the solutions move with the origin', () => {
    for (const seed of range(28)) {
      const { curve, circle, origin, whole } = draw(seed);
      const line = curve(1);
      const equations = [
        [[curve(3)], [curve(2)]],
        [[circle(), circle()], [circle()]],
        [[line, line], [curve(2)]],
        [
          [polynomial({ '2,0': 1, '0,1': whole(), '0,0': whole() })],
          [polynomial({ '3,0': 1, '0,1': whole(), '0,0': whole() })],
        ],
      ][seed % 4];
      const [near, far] = [[0, 0], origin].map((at) =>
        solve({ model: { text: write(equations, at) }, seed }),
      );
      expect([far.complete, far.warnings, far.counts.finite], `seed ${seed}`).toEqual([
        true,
        [],
        [6, 4, 2, 3][seed % 4],
      ]);
      for (const { values, real, multiplicity } of near.solutions) {
        const gapTo = (other: typeof values) =>
          Math.hypot(
            ...['x', 'y'].flatMap((name, k) => [
              other[name][0] - origin[k] - values[name][0],
              other[name][1] - values[name][1],
            ]),
          );
        expect(
          far.solutions.filter((other) => gapTo(other.values) < 1e-7),
          `seed ${seed}`,
        ).toMatchObject([{ real, multiplicity }]);
      }
    }
  });

  test('the components stay the same', () => {
    for (const seed of range(14)) {
      const { curve, circle, origin } = draw(seed);
      const common = curve(2);
      const [equations, expected] = (
        [
          [[[circle(), circle()]], '1.2 1.2'],
          [[[curve(1), curve(3), curve(2)]], '1.1 1.2 1.3'],
          [
            [
              [common, circle()],
              [common, curve(1)],
            ],
            '1.2 0.1 0.1',
          ],
          [[[polynomial({ '4,6': 1, '0,0': -1 })]], '1.5 1.5'],
        ] as [Polynomial[][], string][]
      )[seed % 4];
      const { components, warnings } = decompose({ model: { text: write(equations, origin) }, seed });
      expect(
        [components.map(({ dimension, degree }) => `${dimension}.${degree}`).join(' '), warnings],
        `seed ${seed}`,
      ).toEqual([expected, []]);
    }
  });
});

describe.each(['as differences', 'multiplied out'])('a family written %s', (form) => {
  /** Circles whose centres are 5 apart, so that they touch where their radii add up to that. */
  function circles(seed: number) {
    const { origin } = draw(seed);
    const random = new Random(seed);
    const round = ([a, b]: number[]) =>
      form === 'as differences'
        ? `(x - (${a}))^2 + (y - (${b}))^2`
        : multipliedOut(polynomial({ '2,0': 1, '0,2': 1 }), [a, b]);
    const text = bertini(
      'variable_group x, y; parameter r, s;',
      `${round(origin)} - r^2`,
      `${round([origin[0] + 3, origin[1] + 4])} - s^2`,
    );
    const parameters = { r: 2 + 1e-3 * random.normal(), s: 3 + 1e-3 * random.normal() };
    return {
      origin,
      request: { model: { text }, measurement: { parameters, sigma: { r: 1e-3, s: 1e-3 } }, seed },
    };
  }

  test('has the same nearest special member, wherever the origin is', () => {
    for (const seed of range(7)) {
      const { origin, request } = circles(seed);
      const { r, s } = request.measurement.parameters;
      const [found] = recover(request).findings;
      expect(found, `seed ${seed}`).toMatchObject({ verified: true, relations: ['r + s = 5'] });
      expect(found.chiSquared).toBeCloseTo((r + s - 5) ** 2 / 2e-6, 6);
      expect(found.assemblies[0].x - origin[0]).toBeCloseTo(0.6 * found.parameters.r, 6);
    }
  });

  test('is studied, and solved by monodromy, far from the origin', () => {
    const { request } = circles(6);
    expect(study({ ...request, samples: 5 })).toMatchObject({ recovered: 5, codimension: 1 });
    const measurement = { parameters: { r: 3, s: 4 } };
    expect(solve({ ...request, measurement, start: 'monodromy', count: 2 })).toMatchObject({
      complete: true,
      counts: { finite: 2, real: 2 },
    });
  });
});

describe('in site coordinates', () => {
  const fourBar = (ground: string) => ({
    model: {
      text: bertini(
        'variable_group px, py, qx, qy; parameter east, north;',
        '(px - east)^2 + (py - north)^2 - 0.35^2',
        `(qx - east - ${ground})^2 + (qy - north)^2 - 0.35^2`,
        '(px - qx)^2 + (py - qy)^2 - 1.04^2',
      ),
    },
    measurement: { parameters: { east: 512_345.67, north: 5_812_345.891 } },
  });

  test('a four-bar keeps its sextic, and a parallelogram its conic and quartic', () => {
    const degrees = (ground: string) => decompose(fourBar(ground)).components.map(({ degree }) => degree);
    expect([degrees('0.92'), degrees('1.04')]).toEqual([[6], [2, 4]]);
  });

  test('witness points lie on their slice, and a point is found on its component', () => {
    const member = [{ px: 512_345.67, py: 5_812_346.241, qx: 512_346.71, qy: 5_812_346.241 }];
    const { components, membership } = decompose({ ...fourBar('1.04'), witness: true, member });
    expect(membership).toMatchObject([{ components: [0] }]);
    const [{ coefficients, constant }] = components[0].slice!;
    for (const point of components[0].witnessPoints!) {
      const terms = Object.entries(point).map(
        ([name, [re, im]]) => coefficients[name][0] * re - coefficients[name][1] * im,
      );
      expect(terms.reduce((a, b) => a + b)).toBeCloseTo(constant[0], 6);
    }
  });

  test('lengths and unit vectors are shifted apart', () => {
    const text = bertini(
      'variable_group x, y, c, s;',
      'x - 3000000 - 500*c',
      'y + 4000000 - 500*s',
      'c^2 + s^2 - 1',
      '(x - 3000600)^2 + (y + 4000000)^2 - 500^2',
    );
    const { solutions } = solve({ model: { text }, certify: true });
    expect(solutions.map(({ values }) => [values.x[0], values.s[0]])).toEqual(
      [-0.8, 0.8].map((s) => [expect.closeTo(3_000_300, 8), expect.closeTo(s, 13)]),
    );
    expect(solutions).toMatchObject(Array(2).fill({ certificate: { certified: true, real: true } }));
  });

  test('rounded coefficients that cancel are said to, and their rounding splits no root', () => {
    const { solutions, notices } = solve({ model: { text: '1\nx^2 - 2828.4271247461903*x + 2e6;' } });
    expect(solutions).toMatchObject([{ multiplicity: 2 }]);
    expect(notices).toMatchObject([{ code: 'digits-cancel' }]);
  });
});

test.each([
  ['a cone', 'u^6 - v^6', 6],
  [
    'evenly spaced lines',
    range(10)
      .map((k) => `(u + 2*v - ${k})`)
      .join('*'),
    10,
  ],
])('%s far from the origin is all lines', (_, equation, count) => {
  const text = bertini('variable_group x, y; u = x - 1000/3; v = y - 1250;', equation);
  expect(decompose({ model: { text } }).components).toMatchObject(
    Array(count).fill({ dimension: 1, degree: 1, multiplicity: 1 }),
  );
});
