/** Synthetic system files that break a limit, each in a way that makes a different step of the refusal costly. */
import { Random } from '../../../engine/numeric/random.ts';
import { range } from '../../engine/solving/benchmark-systems.ts';

export interface Oversized {
  readonly title: string;
  readonly command?: string;
  readonly flags?: readonly string[];
  /** What the refusal must name. */
  readonly cause?: RegExp;
  readonly text: () => string;
}

const MEGABYTE = 2 ** 20;
/** Just within the limit on a file's size. */
const FULL = 19.9 * MEGABYTE;

const names = (stem: string, count: number) => range(count).map((k) => stem + k);
const phcpack = (equations: readonly string[], unknowns = equations.length) =>
  `${equations.length} ${unknowns}\n${equations.map((f) => `${f};\n`).join('')}`;
const bertini = (groups: readonly string[][], equations: readonly string[], preamble = '') =>
  `${groups.map((group) => `variable_group ${group};\n`).join('')}function ${names('f', equations.length)};\n` +
  `${preamble}${equations.map((f, k) => `f${k} = ${f};\n`).join('')}`;

/** Sums of random terms, each of `degree` factors, that take `bytes` in all. */
function randomSums(
  count: number,
  unknowns: readonly string[],
  degree: number,
  bytes: number,
  digits: number,
) {
  const random = new Random(`oversized ${count} ${bytes}`);
  const pick = () => unknowns[Math.floor(random.uniform() * unknowns.length)];
  const term = () => `+${random.uniform(1, 9).toPrecision(digits)}*${range(degree).map(pick).join('*')}`;
  return range(count).map(() => {
    const terms = ['1'];
    for (let length = 0; length < bytes / count; length += terms[terms.length - 1].length) terms.push(term());
    return terms.join('');
  });
}

const dense = (bytes: number, digits = 17) => randomSums(12, names('x', 12), 4, bytes, digits);
const squares = (count: number) => names('x', count).map((x) => `${x}^2-1`);
const cyclic = (n: number) =>
  range(n).map((length) =>
    length === n - 1
      ? `${names('x', n).join('*')}-1`
      : range(n)
          .map((first) =>
            range(length + 1)
              .map((k) => `x${(first + k) % n}`)
              .join('*'),
          )
          .join('+'),
  );

/** A generated straight-line program: each line names one more subexpression. */
function straightLine(bytes: number) {
  const lines = ['t0=x0*x1;\n'];
  for (let length = 0; length < bytes; length += lines[lines.length - 1].length)
    lines.push(`t${lines.length}=t${lines.length - 1}+3*x${lines.length % 24};\n`);
  const equations = names('x', 24).map((x) => `t${lines.length - 1}-${x}^2`);
  return bertini([names('x', 24)], equations, lines.join(''));
}

export const OVERSIZED: readonly Oversized[] = [
  { title: 'A file of 21 MB', cause: /20 MB/, text: () => phcpack(dense(21 * MEGABYTE)) },
  {
    title: 'Nesting 501 deep, at the end of 20 MB',
    cause: /nesting/,
    text: () => phcpack([...dense(FULL), `${'('.repeat(501)}x0${')'.repeat(501)}`], 12),
  },
  {
    title: 'Degree 1,001, at the end of 20 MB',
    cause: /degree/,
    text: () => phcpack([...dense(FULL), 'x0^1000*x1'], 12),
  },
  { title: 'Paths: cyclic-12', text: () => phcpack(cyclic(12)) },
  { title: 'Paths: cyclic-40', text: () => phcpack(cyclic(40)) },
  {
    title: 'Paths: 21 powers of a long sum',
    text: () => phcpack(range(21).map((k) => `(${names('x', 21).join('+')}+${k})^4-x${k}`)),
  },
  ...[0.1, 0.3, 2].map((size) => ({
    title: `Paths: 12 quartics in ${size} MB`,
    text: () => phcpack(dense(size * MEGABYTE)),
  })),
  { title: 'Paths: 12 quartics in 20 MB', text: () => phcpack(dense(FULL)) },
  { title: 'The same on two workers', flags: ['--workers', '2'], text: () => phcpack(dense(FULL)) },
  { title: 'The same for `recover`', command: 'recover', text: () => phcpack(dense(FULL)) },
  { title: 'Paths: 4.9 million operators', text: () => phcpack(dense(11.9 * MEGABYTE, 1)) },
  { title: 'Paths: 20 MB of named subexpressions', text: () => straightLine(FULL - 1000) },
  {
    title: 'Paths: 20 MB in 12 variable groups',
    text: () =>
      bertini(
        names('x', 12).map((x) => [x]),
        dense(FULL),
      ),
  },
  {
    title: 'Paths: 200 variables',
    text: () => phcpack(squares(200).map((f, k) => (k < 30 ? f : `x${k}-1e6*x${k - 1}`))),
  },
  { title: 'A million variables', cause: /limit of 100000\./, text: () => phcpack(squares(1e6)) },
  { title: 'Paths: 100,000 variables', text: () => phcpack(squares(100_000)) },
  {
    title: 'Paths: 5,000 variable groups',
    text: () =>
      bertini(
        names('x', 5000).map((x) => [x]),
        squares(5000),
      ),
  },
  {
    title: 'Paths: 50,000 equations in 30 variables',
    text: () => phcpack(randomSums(50_000, names('x', 30), 2, 4 * MEGABYTE, 3), 30),
  },
  {
    title: 'Paths: `decompose`, 30 equations in 300 variables',
    command: 'decompose',
    text: () => bertini([names('x', 300)], randomSums(30, names('x', 300), 2, 20_000, 3)),
  },
  {
    title: 'Paths: `decompose`, 30 equations in 100 variables',
    command: 'decompose',
    text: () => bertini([names('x', 100)], randomSums(30, names('x', 100), 2, 20_000, 3)),
  },
];
