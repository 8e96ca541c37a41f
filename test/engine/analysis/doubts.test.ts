import { expect, test } from 'vitest';
import { decompose, solve } from '../../../engine/index.ts';
import { bertini, range } from '../solving/benchmark-systems.ts';

/** In u and v, which are x and y measured from the given point. */
const around = (x: number, y: number, ...equations: string[]) => ({
  text: bertini(`variable_group x, y; u = x - ${x}; v = y - ${y};`, ...equations),
});
const CROWDED = /in doubt.*Move the origin to about x = 1000, y = 1250\./;

test('a small curve far from the origin is said to be in doubt, with the place to move the origin to', () => {
  expect(decompose({ model: around(1000, 1250, 'u^4*v^6 - 1') }).warnings).toContainEqual(
    expect.stringMatching(CROWDED),
  );
  // There it is the two quintics u²v³ = ±1.
  expect(decompose({ model: around(0, 0, 'u^4*v^6 - 1') })).toMatchObject({
    components: [{ degree: 5 }, { degree: 5 }],
    warnings: [],
  });
});

test.each([
  ['a circle, which shows from afar', 'u^2 + v^2 - 1', [2]],
  ['a cone, which has no size', 'u^6 - v^6', [1, 1, 1, 1, 1, 1]],
  ['a curve as large as its distance', 'u^2*v^3 - 1e15', [5]],
])('%s, is not in doubt', (_, equation, degrees) => {
  const { components, warnings } = decompose({ model: around(1000, 1250, equation) });
  expect([components.map(({ degree }) => degree), warnings]).toEqual([degrees, []]);
});

test('solve has that doubt only where not every path ended on a simple root', () => {
  const [plain, diverging] = [
    ['u^2 + v^2 - 1e-4', 'u^2 - v^2 - 3e-5'],
    ['u^2 + v^2 - 1e-4', '(u - 0.01)^2 + v^2 - 1e-4'],
  ].map((equations) => solve({ model: around(1000, 1250, ...equations), start: 'total-degree' }));
  expect(plain).toMatchObject({ counts: { finite: 4 }, warnings: [] });
  expect(diverging.warnings).toEqual([expect.stringMatching(/in doubt.*x = 1000\.005, y = 1250\./)]);
});

test.each([1, 2, 3])('evenly spaced lines far from the origin are all kept apart (seed %i)', (seed) => {
  const lines = range(10).map((k) => `(u + 2*v - ${k})`);
  const { components } = decompose({ model: around(1000, 1250, lines.join('*')), seed });
  expect(components).toMatchObject(Array(10).fill({ dimension: 1, degree: 1, multiplicity: 1 }));
});
