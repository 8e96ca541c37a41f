import { describe, expect, it } from 'vitest';
import { Evaluator } from '../../../../../engine/algebra/evaluator.ts';
import { nodesOf } from '../../../../../engine/algebra/traversal.ts';
import { parseSystem, SystemSyntaxError } from '../../../../../engine/models/equations/syntax/parse.ts';
import { InputError } from '../../../../../engine/numeric/errors.ts';
import { Random } from '../../../../../engine/numeric/random.ts';
import * as Vector from '../../../../../engine/numeric/vector.ts';

const bertini = (formula: string) => `variable_group x, y; parameter p; function f;\nf = ${formula};`;
const valuesOf = (text: string, x: number[], p: number[] = []) => [
  ...new Evaluator(parseSystem(text).system.equations).evaluate(Vector.fromReal(x), Vector.fromReal(p)),
];
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 13));

function refusal(text: string): SystemSyntaxError {
  try {
    parseSystem(text, 'arm.input');
  } catch (error) {
    if (error instanceof SystemSyntaxError) return error;
    throw error;
  }
  throw new Error('The text was accepted.');
}

const REAL_BERTINI = `% A circle and a line; typed by hand
CONFIG
  TrackType: 1; FINALTOL: 1e-12;
  tracktype : 0 ;  % again
  UserHomotopy: 0;
END
INPUT
 hom_variable_group z0, z1;  variable_group X, x;
 constant c; parameter r, twice; function f1, f2;
 function f3;
 c = 3^(1/2); r = 1.5 + I/2; twice = 2*r;
 square = x^2 + X^2;
 f1 = square - twice; f2 = z0*x
      - c*cos(Pi)*z1;
 f3 = f1 + X;
END;
Notes that follow: $ @ (`;

const REAL_PHCPACK = ` 2 3
 b**2 + (1.0E+00 - 2*i)*a
   - 1/4;
 -a*c^3 + I;

TITLE : a curve; 100% made up

THE SOLUTIONS :
1 3
`;

describe('Bertini files', () => {
  it('reads groups, constants, parameters, subfunctions and comments', () => {
    const { system, values, warnings } = parseSystem(REAL_BERTINI);
    expect(system.variables).toEqual(['z0', 'z1', 'X', 'x']);
    expect(system.groups).toEqual([
      { kind: 'projective', variables: [0, 1] },
      { kind: 'affine', variables: [2, 3] },
    ]);
    expect(system.parameters).toEqual(['r']);
    expect(values).toEqual({ r: { re: 1.5, im: 0.5 } });
    expect(warnings).toEqual(['CONFIG settings are ignored: TrackType, FINALTOL, UserHomotopy.']);
    expect(valuesOf(REAL_BERTINI, [2, 3, 4, 5], [7])).toEqual(
      closeTo([27, 0, 10 + 3 * Math.sqrt(3), 0, 31, 0]),
    );
  });

  it.each([
    ['Windows line ends and a byte-order mark', `\uFEFF${REAL_BERTINI.replaceAll('\n', '\r\n')}`],
    ['old Mac line ends', REAL_BERTINI.replaceAll('\n', '\r')],
    ['pasted spaces and minus signs', REAL_BERTINI.replaceAll(' ', '\u00A0').replaceAll('-', '\u2212')],
    ['a title', `2 equations, by the way\n${REAL_BERTINI}`],
  ])('reads the same with %s', (_, text) => {
    expect(valuesOf(text, [2, 3, 4, 5], [7])).toEqual(valuesOf(REAL_BERTINI, [2, 3, 4, 5], [7]));
  });

  it.each([
    ['-x^2', -9],
    ['2^3^2', 512],
    ['x - y - 1', -3],
    ['x/2/p', 0.375],
    ['x*-y + --1', -14],
    ['x^(4/2) + 2^-1 + x^0', 10.5],
    ['p^(3/2) + p^-2 + 8^(1/3)', 10.0625],
    ['.5 + 5. + 1e1 + 1.5E-1', 15.65],
    ['exp(I*Pi) + tan(Pi/4) + sqrt(p) + sin(p)^2 + cos(p)^2', 3],
  ])('evaluates %s', (formula, value) => {
    expect(valuesOf(bertini(formula), [3, 5], [4])).toEqual([
      expect.closeTo(value, 12),
      expect.closeTo(0, 12),
    ]);
  });

  it('takes a constant without a value as a parameter', () => {
    const { system } = parseSystem('variable x; constant a, b, unused; function f; a = 2; f = a*x - b;');
    expect(system.parameters).toEqual(['b']);
  });

  it('keeps the second 16 digits of a long number', () => {
    const lowOf = (number: string) =>
      nodesOf(parseSystem(bertini(`x + ${number}`)).system.equations).find((node) => node.kind === 'constant')
        ?.low.re;
    // The double nearest 0.1 is 3602879701896397 / 2^55, and that nearest 1/3 is (2^54 - 1) / (3 · 2^54).
    expect(lowOf('0.1')).toBe(-0.2 / 2 ** 55);
    expect(lowOf(`0.${'3'.repeat(160)}`)).toBe(1 / 3 / 2 ** 54);
    expect(lowOf('9007199254740993')).toBe(1);
    expect(lowOf('2.50e-1')).toBe(0);
  });

  it.each([
    [bertini('x + Y'), 2, 9, /"Y" is not declared.*did you mean "y"/],
    [bertini('2x'), 2, 6, /operator.*missing before "x"/],
    [bertini('(x + 1'), 2, 11, /expected "\)"/],
    [bertini('1,5*x'), 2, 6, /decimal mark/],
    [bertini('1/x'), 2, 6, /division by a variable/],
    [bertini('x/(2 - 2)'), 2, 6, /division by zero/],
    [bertini('exp(x)'), 2, 5, /exp of a variable/],
    [bertini('sin(x*y)'), 2, 5, /sin takes a sum of fixed real multiples/],
    [bertini('x*(1 - cos(x))'), 2, 12, /"x" also stands outside/],
    [bertini('sin(x) + cos(2^(1/2)*x)'), 2, 5, /no common period/],
    [bertini('x^(1/2)'), 2, 6, /fractional power/],
    [bertini('2^x'), 2, 6, /variable in an exponent/],
    [bertini('process(1)'), 2, 5, /"process" is not a supported function/],
    [bertini('1e999*x'), 2, 5, /not a finite number/],
    [bertini('x^600*y^401'), 2, 10, /degree exceeds the limit of 1000/],
    [bertini('x^1e9'), 2, 6, /degree limit of 1000/],
    [bertini(`${'('.repeat(100_000)}x`), 2, 506, /nesting.*500/],
    ['variable x;\r\npathvariable t;', 2, 1, /pathvariable is not supported/],
    ['CONFIG\nUserHomotopy: 1;\nEND;', 2, 1, /UserHomotopy is not supported/],
    ['variable x; function f, g; f = x;', 1, 25, /"g" is never assigned/],
    ['variable x; function f; f = x; f = 1;', 1, 32, /assigned twice/],
    ['variable x; constant c; function f; f = x - c;\nc = 1;', 2, 1, /used before it is assigned/],
    ['hom_variable_group x, y; function f;\nf = x^2 - y;', 2, 1, /not homogeneous/],
    ['2\nx + y;', 2, 7, /announces 2 equations, but there are 1/],
    ['1\nx + y;', 2, 5, /"y" is one variable more/],
    ['1\nx^-1;', 2, 2, /negative power/],
    ['% nothing', 1, 10, /holds no system/],
  ])('refuses bad input with its place and cause (%#)', (text, line, column, cause) => {
    const error = refusal(text);
    expect(error.reason).toMatch(cause);
    expect(error.message).toContain(`arm.input, line ${line}, column ${column}: `);
  });

  const filler = `x${' + 2*y^3'.repeat(20_000)}`;
  it.each([
    [`2\n${filler};\n${'('.repeat(501)}x`, 3, 502, /nesting.*500/],
    [`2\n${filler};\nx*(y + x**10)^100;`, 3, 2, /degree exceeds/],
    [`variable_group x, y; s = ${filler};\nh = s^100;\nf = h*h*h*h;`, 3, 10, /degree exceeds/],
    ['100001\nx;', 1, 1, /more equations than the limit of 100000/],
    [
      `variable_group x;\nparameter ${Array.from({ length: 1e5 }, (_, k) => `\np${k}`)};`,
      100_002,
      1,
      /more names.*100000/,
    ],
    [`1\nx${'+x'.repeat(5_000_001)};`, 2, 10_000_002, /5 million operators/],
  ])('finds a limit at the end of a long file (%#)', { tags: 'long' }, (text, line, column, cause) => {
    expect(refusal(text)).toMatchObject({ line, column, reason: expect.stringMatching(cause) });
  });

  it.each([
    `2\n${filler};\ni^999*x^1000 - 2*y^1000*1.e-3;\nTITLE: x^2000 ${'('.repeat(600)}`,
    `${bertini(`${filler} % x^2000\n + p^900*x^900 + x^10^2*y^900 + (x^1000)^0*y + x^600*-p-y^600`)} END; x^2000`,
    bertini(`${filler} + ${'('.repeat(499)}x^2${')'.repeat(499)} + x^(3 - 2)*y^999`),
  ])('accepts a long file that only looks beyond the limits (%#)', (text) => {
    expect(parseSystem(text).system.variables).toEqual(['x', 'y']);
  });

  it('tells apart thousands of names, those outside ASCII too', () => {
    const chain = Array.from({ length: 5000 }, (_, k) => `t${k + 1} = t${k} + ${k + 1};`).join('\n');
    const text = `variable_group Aa, BB, α, aα1; function f; t0 = Aa + 10*BB + 100*α\u00a0+ 1000*aα1;${chain}f = t5000;`;
    expect(valuesOf(text, [1, 2, 3, 4])).toEqual([4321 + (5000 * 5001) / 2, 0]);
  });

  it('accepts what is just within the limits, and refuses a file beyond 20 MB', () => {
    expect(valuesOf(bertini(`${'('.repeat(500)}x${')'.repeat(500)}`), [3, 5], [0])).toEqual([3, 0]);
    expect(valuesOf(bertini('x^1000'), [-1, 5], [0])[0]).toBe(1);
    expect(valuesOf(bertini(`x${' + y'.repeat(50_000)}`), [3, 5], [0])[0]).toBe(250_003);
    expect(() => parseSystem(bertini('x').padEnd(21 * 2 ** 20))).toThrow(/limit of 20 MB/);
  });
});

describe('PHCpack files', () => {
  it('names variables as they appear, and ignores what follows the equations', () => {
    const { system, warnings } = parseSystem(REAL_PHCPACK);
    expect(system.variables).toEqual(['b', 'a', 'c']);
    expect(warnings).toEqual([]);
    expect(valuesOf(REAL_PHCPACK, [2, 3, 4])).toEqual([6.75, -6, -192, 1]);
  });

  it('does not take a leading coefficient for the number of variables', () => {
    expect(valuesOf('1\n2*x - 1;', [4])).toEqual([7, 0]);
  });

  it('warns of an equation beyond the count', () => {
    expect(parseSystem('1\nx - 1;\nx - 2;').warnings).toEqual([expect.stringMatching(/another equation/)]);
  });
});

describe('damaged files', () => {
  const PIECES = [
    ...'();,=^*/+-%.:eE019xI \n\0[é😀',
    'END',
    'CONFIG',
    'INPUT',
    'function',
    'constructor',
    '1e308',
    '^999',
    'sin(',
  ];

  it('are read or clearly refused', () => {
    const random = new Random('fuzz');
    const outcomes = { read: 0, refused: 0 };
    for (let run = 0; run < 20_000; run++) {
      let text = run % 2 ? REAL_BERTINI : REAL_PHCPACK;
      for (let edits = 1 + random.integer(4); edits > 0; edits--) {
        const at = random.integer(text.length);
        const copied = text.slice(random.integer(text.length)).slice(0, 20);
        const piece = [PIECES[random.integer(PIECES.length)], copied, ''][random.integer(3)];
        text =
          text.slice(0, at) + piece.repeat(random.integer(50) ? 1 : 700) + text.slice(at + random.integer(4));
      }
      try {
        const { system } = parseSystem(text);
        const counts = { variable: system.variables.length, parameter: system.parameters.length };
        const stray = nodesOf(system.equations).find(
          ({ kind, index }) => (kind === 'variable' || kind === 'parameter') && index >= counts[kind],
        );
        if (stray) throw new Error('An index is out of range.');
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError))
          throw new Error(`Crashed on ${JSON.stringify(text)}`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(1000);
  });
});
