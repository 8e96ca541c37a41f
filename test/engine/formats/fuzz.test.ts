/** @module-tag long */
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { previewMeasurement } from '../../../engine/formats/read-measurement.ts';
import type { Target } from '../../../engine/formats/source.ts';
import { Random } from '../../../engine/numeric/random.ts';
import { file, lines, workbook } from './files.ts';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 150);
/** For all rounds of one sample. A pattern that backtracks without bound passes this on a single input. */
const TIME_CAP = 60_000 + 50 * ROUNDS;
const MEMORY_CAP = 1 << 30;

const SIX = [1, 2, 3, 4, 5, 6];
const LINKS = ['crank', 'ground', 'rocker', 'coupler'];
const SAMPLES: [string, Target, string | Uint8Array][] = [
  [
    'list.csv',
    'four-bar',
    lines('Title', 'Name;Value (mm);Sigma (µm)', ...LINKS.map((name) => `${name};100,25;20`)),
  ],
  ['runs.csv', 'four-bar', lines(`run,${LINKS}`, '1,1.5 ± 0.1,2,3,4', '2,1.6,2,3,4')],
  [
    'points.txt',
    'stewart-gough',
    lines(
      '// Point, X, Y, Z (mm)',
      ...SIX.map((j) => `Base ${j}, 1, 2, 3\nTop ${j}, 4, 5, 6`),
      'Leg,Length',
      ...SIX.map((j) => `${j},7`),
    ),
  ],
  [
    'dh.csv',
    'serial-6r',
    lines(
      'i,theta (deg),d,a,alpha (deg)',
      ...SIX.map((j) => `${j},q${j}+90,1,2,pi/2`),
      'x,y,z,qw,qx,qy,qz',
      '1,2,3,1,0,0,0',
    ),
  ],
  [
    'part.json',
    'four-bar',
    JSON.stringify({
      unit: 'mm',
      crank: { value: 1, sigma: 0.1 },
      list: [{ name: 'ground', value: 2 }],
      rocker: 3,
      coupler: 4,
      covariance: { names: ['crank'], matrix: [[1]] },
    }),
  ],
  [
    'loop.yaml',
    'revolute-loop',
    lines(
      'units: { angle: deg }',
      'a: &a [1, 2, 3, 4]',
      'd: *a',
      'alpha:',
      '  - 1',
      '  - 2',
      '  - 3',
      '  - 4',
    ),
  ],
  [
    'ur.yaml',
    'serial-6r',
    lines(
      'kinematics:',
      ...['shoulder', 'upper_arm', 'forearm', 'wrist_1', 'wrist_2', 'wrist_3'].map(
        (name) => `  ${name}: { x: 1, y: 0, z: 0, roll: 1, pitch: 0, yaw: 0 }`,
      ),
    ),
  ],
  ['rig.hal', 'stewart-gough', lines(...SIX.map((j) => `setp genhexkins.base.${j - 1}.x 1.5`))],
  [
    'ur.conf',
    'serial-6r',
    lines(
      '[mounting]',
      ...['theta', 'a', 'd', 'alpha'].map((key) => `delta_${key} = [0, 0.1, 0, 0, 1e-5, 0]`),
    ),
  ],
  [
    'arm.urdf',
    'serial-6r',
    `<robot>${SIX.map((j) => `<joint name="j" type="revolute"><parent link="${j - 1}"/><child link="${j}"/><origin xyz="1 0 0"/><axis xyz="0 1 0"/></joint>`).join('')}</robot>`,
  ],
  ['final_parameters', { parameters: ['a', 'b'] }, '2\n\n1.0 0.5\n2e-1 0\n'],
  ['book.xlsx', 'four-bar', workbook({ Sheet1: LINKS.map((name) => [name, 1.5]) })],
];

const PIECES = [
  '"',
  ',',
  ';',
  '\n',
  '\t',
  ' ',
  '(',
  '[',
  '{',
  ']',
  ':',
  '<',
  '>',
  '&a',
  '*a',
  '-',
  '±',
  '#',
  '0',
  '9',
  '.',
  'e',
  '1e308',
  'NaN',
  '\0',
  '__proto__',
  'constructor',
  'sigma',
  'value',
  'deg',
  ' in ',
  'x',
  '\r',
].map((piece) => strToU8(piece));

function mutated(sample: Uint8Array, random: Random): Uint8Array {
  const below = (count: number) => random.integer(count);
  let bytes = [...sample];
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const [at, from] = [below(bytes.length), below(bytes.length)];
    const piece = [...PIECES[below(PIECES.length)]];
    const insertions = [
      [],
      [below(256)],
      piece,
      piece,
      bytes.slice(from, from + below(60)),
      Array(below(8) ? 30 : 3000)
        .fill(piece)
        .flat(),
    ];
    bytes = [
      ...bytes.slice(0, at),
      ...insertions[below(insertions.length)],
      ...bytes.slice(at + (below(2) ? below(8) : 0)),
    ];
  }
  return Uint8Array.from(bytes);
}

test.each(SAMPLES)(
  'a damaged %s is read or clearly refused',
  { timeout: TIME_CAP },
  async (name, target, sample) => {
    const random = new Random(Number(process.env.FUZZ_SEED ?? 1)).fork(name);
    for (let round = 0; round < ROUNDS; round++) {
      const source = file(mutated(file(sample).bytes, random), name);
      // Every third file is also offered as a covariance.
      const { measurement, problems } = await (round % 3 || target !== 'four-bar'
        ? previewMeasurement(target, [source], { robot: 'ur5e' })
        : previewMeasurement(target, [file(LINKS.map((link) => `${link},1`).join('\n'))], {
            covariance: source,
          }));
      if (measurement) {
        expect(Object.values(measurement.parameters).every(Number.isFinite)).toBe(true);
        expect(Object.values(measurement.sigma).every((sigma) => sigma >= 0 && sigma < Infinity)).toBe(true);
      } else {
        expect(problems[0]).toMatch(/^\S.{15,1000}$/s);
        expect(problems[0]).not.toMatch(/undefined|\[object|TypeError/);
      }
    }
    expect(process.memoryUsage().heapUsed).toBeLessThan(MEMORY_CAP);
  },
);
