import { expect, test } from 'vitest';
import { parseSystem } from '../../../engine/models/equations/syntax/parse.ts';
import { Random } from '../../../engine/numeric/random.ts';
import * as Vector from '../../../engine/numeric/vector.ts';
import { generateStartSolutions, solveFromStart } from '../../../engine/solving/start-solutions.ts';
import { bertini } from './benchmark-systems.ts';

/** Two circles: their total degree is 4, but they meet in two finite points. */
const { system } = parseSystem(
  bertini('variable_group x, y; parameter d, r, s;', 'x^2 + y^2 - r^2', '(x - d)^2 + y^2 - s^2'),
);
const start = JSON.parse(JSON.stringify(generateStartSolutions(system, { random: new Random(1) })));
const at = (...values: number[]) =>
  solveFromStart(system, start, Vector.fromReal(values), { random: new Random(2) });

test('stored start solutions serve every member, special ones too', () => {
  const crossing = at(6, 5, 5).solutions.map(({ point }) =>
    Vector.realParts(point).map((value) => Number(value.toFixed(12))),
  );
  expect(crossing).toEqual([
    [3, -4],
    [3, 4],
  ]);
  expect(at(3, 1, 2).solutions).toMatchObject([{ multiplicity: 2, real: true }]);
  expect(at(0, 1, 2).paths).toMatchObject({ total: 2, atInfinity: 2 });
});

test('a drag continues from the last member, and starts afresh where solutions meet on the way', () => {
  const recent = new WeakMap();
  // Circles of radius 1 and 2 touch at a distance of 3.
  const counts = [2.8, 2.9, 3.1, 3.2, 3, 2.9].map((d) => {
    const { solutions } = solveFromStart(system, start, Vector.fromReal([d, 1, 2]), {
      random: new Random(2),
      recent,
    });
    for (const { point } of solutions) expect(point[0]).toBeCloseTo((d * d - 3) / (2 * d), 7);
    return [solutions.length, solutions.filter(({ real }) => real).length, recent.has(system)];
  });
  expect(counts.join(' ')).toBe('2,2,true 2,2,true 2,0,true 2,0,true 1,1,false 2,2,true');
});

test('start solutions that do not fit are refused', () => {
  const [first, second] = start.solutions;
  const loading = (solutions: number[][]) => () =>
    solveFromStart(system, { ...start, solutions }, Vector.fromReal([6, 5, 5]), { random: new Random(1) });
  expect(loading([first, second.with(0, second[0] + 1e-6)])).toThrow(/number 2 is no solution/);
  expect(loading([first, first])).toThrow(/repeated/);
  expect(loading([[1, 0]])).toThrow(/number of variables/);
});

test('monodromy that falls short of the expected count says so', () => {
  expect(() => generateStartSolutions(system, { random: new Random(1), expected: 3 })).toThrow(
    /found 2 solutions, where 3/,
  );
});
