import { describe, expect, test } from 'vitest';
import { Evaluator } from '../../../../engine/algebra/evaluator.ts';
import * as E from '../../../../engine/algebra/expression.ts';
import { CompiledEvaluator, readVector, writeVector } from './compiled-evaluator.ts';
import { Extended, Program } from '../../../../engine/algebra/wasm/program.ts';
import { TapeRunner } from '../../../../engine/algebra/wasm/tape-runner.ts';
import { Random } from '../../../../engine/numeric/random.ts';
import * as Vector from '../../../../engine/numeric/vector.ts';

/** A graph in 4 variables and 3 parameters, whose nodes are freely shared and stay of order one. */
function randomGraph(size: number, random: Random): E.Expr[] {
  const [a, b, c] = E.parameters(3);
  const leaves = [
    E.sin(c),
    E.cos(a.times(c)),
    E.exp(b),
    E.sqrt(c.plus(3)),
    E.log(c.minus(2)),
    a.over(c.plus(4)),
  ];
  const nodes = [...E.variables(4), a, b, c, ...leaves, E.constant(0.3), E.constant(random.phase())].map(
    (leaf) => leaf.times(0.2),
  );
  const pick = () => nodes[random.integer(nodes.length)];
  const makers = [
    () => pick().times(pick()),
    () => pick().plus(pick()).times(0.5),
    () => pick().minus(pick().times(pick())),
    () => pick().times(pick()).minus(pick()),
    () => pick().times(-0.4).plus(pick().negate().times(0.6)),
    () => pick().squared(),
  ];
  while (nodes.length < size) nodes.push(makers[random.integer(makers.length)]());
  return [
    ...nodes.filter(() => random.uniform() < 0.3),
    E.ZERO,
    E.ONE,
    a,
    E.variable(2),
    nodes[size - 1],
    nodes[size - 1],
  ];
}

test('tapes that take turns in the runner agree with the plain evaluator', () => {
  const random = new Random(2);
  const evaluators = [20, 20_000, 300].map((size) => new Evaluator(randomGraph(size, random)));
  const runners = evaluators.map(({ tape }) => new TapeRunner(tape));
  const [p, q] = [random.vector(3), random.vector(3)];
  for (const parameters of [p, p, q]) {
    const x = random.vector(4);
    evaluators.forEach((plain, k) => {
      const expected = plain.evaluate(x, parameters);
      expect(Vector.distance(runners[k].run(x, parameters), expected)).toBeLessThan(
        1e-14 * Vector.norm(expected),
      );
    });
  }
});

describe('compiled programs', () => {
  test.each([20, 300, 2000, 20_000])('agree with the plain evaluator on a graph of %i nodes', (size) => {
    const random = new Random(size);
    const roots = randomGraph(size, random);
    const [plain, compiled] = [new Evaluator(roots), new CompiledEvaluator(roots)];
    for (let trial = 0; trial < 3; trial++) {
      const [x, p] = [random.vector(4), random.vector(3)];
      const expected = plain.evaluate(x, p);
      expect(Vector.distance(compiled.evaluate(x, p), expected)).toBeLessThan(1e-14 * Vector.norm(expected));
      expect(Vector.distance(compiled.evaluateExtended(x, p), expected)).toBeLessThan(
        1e-14 * Vector.norm(expected),
      );
    }
  });

  test('give each lane its own point and time, in every stage and precision', () => {
    const random = new Random(1);
    const roots = randomGraph(900, random);
    const [values, derivatives, rates] = [roots.slice(0, 50), roots.slice(50, 200), roots.slice(200)];
    const program = new Program({ values, derivatives, rates, variableCount: 4, parameterCount: 2 });
    const p = random.vector(2);
    const lanes = [0, 1].map(() => ({ x: random.vector(4), time: random.vector(1) }));
    const compare = () =>
      lanes.forEach(({ x, time }, lane) => {
        const expected = new Evaluator(roots).evaluate(x, Vector.concat(p, time));
        expect(
          Vector.distance(readVector(program, program.outputs, lane, roots.length), expected),
        ).toBeLessThan(1e-13);
      });
    program.setParameters(p);
    lanes.forEach(({ x, time }, lane) => {
      writeVector(program, program.variables, lane, x);
      writeVector(program, program.time, lane, time);
    });
    program.evaluateTime();
    program.evaluate();
    program.evaluateRates();
    compare();
    for (const lane of [0, 1]) writeVector(program, program.outputs, lane, Vector.zeros(roots.length));
    program.evaluateExtended(Extended.everything, Extended.everything, true);
    compare();
  });

  test('keep in double-double what cancels in double', () => {
    const [x] = E.variables(1);
    const [p] = E.parameters(1);
    const cube = x.power(3).minus(x.squared().times(3)).plus(x.times(3)).minus(1);
    const identities = [
      E.sin(p).squared().plus(E.cos(p).squared()).minus(1),
      E.exp(E.log(p)).minus(p),
      E.sqrt(p).squared().minus(p),
      E.ONE.over(p).times(p).minus(1),
    ];
    const offset = 2 ** -30;
    const result = new CompiledEvaluator([cube, ...identities]).evaluateExtended(
      Float64Array.of(1, offset),
      Float64Array.of(-0.7, 1.3),
    );
    expect([...result.subarray(0, 2)]).toEqual([0, -(offset ** 3)]);
    expect(Vector.norm(result.subarray(2))).toBeLessThan(1e-30);
  });
});
