/** Clearances, yields and rework, against closed forms and a search that shares nothing with the engine. All parts are synthetic. */
import { Matrix, pseudoInverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Binding } from '../../../engine/analysis/play/binding.ts';
import { playOf, type PlayOptions } from '../../../engine/analysis/play/play.ts';
import { recover } from '../../../engine/analysis/recover.ts';
import type { Measurement, Values } from '../../../engine/models/measurement.ts';
import { DESCRIPTIONS, type TemplateId } from '../../../engine/models/registry.ts';
import { Random } from '../../../engine/numeric/random.ts';

const turn = (count: number) => Array.from({ length: count }, (_, k) => (2 * Math.PI * (k + 0.5)) / count);

function playAlong(
  model: TemplateId,
  design: Values,
  actual: Values,
  frames: Values[],
  options: PlayOptions = {},
  more = {},
) {
  const measurement = { parameters: actual, sigma: {}, unit: 'mm', warnings: [], ...more } as Measurement;
  const circuits = [{ frames, closed: true, bifurcations: [], deadPoints: [] }];
  return playOf(DESCRIPTIONS[model], measurement, { parameters: design, circuits }, options, new Random(1))!;
}

test('a change-point four-bar lies flat with a quarter of its error in each of four hinges', () => {
  const parameters = { crank: 30.02, ground: 90.03, rocker: 49.98, coupler: 69.99 };
  const sigma = { crank: 0.05, ground: 0.05, rocker: 0.05, coupler: 0.05 };
  const [{ play }] = recover({ model: 'four-bar', measurement: { parameters, sigma } }).findings;
  expect(play!.clearance / (0.08 / 4)).toBeCloseTo(1, 1);
  expect(play!.binds.joints).toHaveLength(4);
});

// Three parallel cranks of 50 mm, whose ground pivots lie on a line at 0, 100 and 200 mm.
const CRANKS = [1, 2, 3];
const cranks = {
  planar: true,
  ground: 'ground',
  joints: CRANKS.flatMap((k) => [
    { name: `A${k}`, type: 'R', links: ['ground', `crank${k}`] },
    { name: `B${k}`, type: 'R', links: [`crank${k}`, 'coupler'] },
  ]),
};
const crankDesign: Values = Object.fromEntries(
  CRANKS.flatMap((k) => [
    [`A${k}.x`, 100 * (k - 1)],
    [`A${k}.y`, 0],
    [`B${k}.x`, 100 * (k - 1)],
    [`B${k}.y`, 50],
  ]),
);
const placed = (link: string, angle: number, [px, py]: number[]) => {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return Object.entries({
    r11: c,
    r12: -s,
    r13: 0,
    r21: s,
    r22: c,
    r23: 0,
    r31: 0,
    r32: 0,
    r33: 1,
    px,
    py,
    pz: 0,
  }).map(([name, value]) => [`${link}.${name}`, value]);
};
const crankFrames = turn(12).map((angle): Values =>
  Object.fromEntries([
    ['A1.angle', angle],
    ...placed('coupler', 0, [-50 * Math.sin(angle), 50 * Math.cos(angle) - 50]),
    ...CRANKS.flatMap((k) =>
      placed(`crank${k}`, angle, [100 * (k - 1) * (1 - Math.cos(angle)), -100 * (k - 1) * Math.sin(angle)]),
    ),
  ]),
);

test('the middle of three cranks, made too long, needs a quarter of its error, and is what to rework', () => {
  // The cranks' loads are 1, -2 and 1, each on two hinges: c (2 + 4 + 2) = 2 e.
  const lengths = CRANKS.map((k) => ({ from: `A${k}`, to: `B${k}` }));
  const design = { ...crankDesign, 'A1-B1': 50, 'A2-B2': 50, 'A3-B3': 50 };
  const play = playAlong(
    'linkage',
    design,
    { ...design, 'A2-B2': 50.2 },
    crankFrames,
    { clearance: 0.02, tolerances: { length: 0.1 }, shim: ['A2-B2'] },
    { linkage: { ...cranks, lengths } },
  );
  for (const clearance of play.along[0].clearances) expect(clearance).toBeCloseTo(0.05, 4);
  expect(play.travel).toEqual([]);
  expect(play.dimensions!.slice(0, 3).map(({ sensitivity }) => sensitivity.toFixed(4))).toEqual([
    '0.2500',
    '0.1250',
    '0.1250',
  ]);
  expect(play.rework).toEqual([
    { changes: { 'A2-B2': expect.closeTo(-0.2, 5) }, clearance: expect.closeTo(0, 6) },
  ]);
  // (e1 - 2 e2 + e3) / 8 has the sigma √6 (0.1 / 3) / 8, of which 0.02 is 1.96.
  expect(play.tolerated!.predicted).toBeCloseTo(0.95, 3);
});

test('a pin out of place binds more the farther the cranks turn from the pose that it was measured in', () => {
  // Along the middle crank, the error is e (1 - cos θ).
  const play = playAlong(
    'linkage',
    crankDesign,
    { ...crankDesign, 'B2.y': 50.2 },
    crankFrames,
    { clearance: 0.05 },
    { linkage: cranks },
  );
  expect(play.clearance).toBeCloseTo(0.1, 3);
  for (const k of [0, 1, 2, 3, 4])
    expect(play.along[0].clearances[k]).toBeCloseTo(0.05 * (1 - Math.cos(turn(12)[k])), 5);
  expect(play.travel).toEqual([{ circuit: 0, from: 9, to: 2 }]);
});

// A Bennett linkage: a / sin α is the same for both pairs of links.
const [ALPHA, BETA, BEARING] = [0.6, 1.1, 15];
const bennett: Values = Object.fromEntries(
  [ALPHA, BETA, ALPHA, BETA].flatMap((alpha, k) => [
    [`a${k + 1}`, 150 * Math.sin(alpha)],
    [`d${k + 1}`, 0],
    [`alpha${k + 1}`, alpha],
  ]),
);
const bennettFrames = (count: number) =>
  turn(count).map((theta1) => {
    const theta2 =
      2 * Math.atan(Math.sin((BETA + ALPHA) / 2) / Math.sin((BETA - ALPHA) / 2) / Math.tan(theta1 / 2));
    return { theta1, theta2, theta3: -theta1, theta4: -theta2 };
  });

/** How far the loop is from closing, with five numbers of play in each hinge and then the changes of its four angles. */
function gapOf(part: Values, frame: Values, x: number[]) {
  let T = Matrix.eye(4);
  for (const k of [0, 1, 2, 3]) {
    const [ux, uy, vx, vy, z] = x.slice(5 * k, 5 * k + 5);
    const [tx, ty] = [(ux - vx) / BEARING, (uy - vy) / BEARING];
    const [ct, st, ca, sa] = [frame[`theta${k + 1}`] + x[20 + k], part[`alpha${k + 1}`]].flatMap((angle) => [
      Math.cos(angle),
      Math.sin(angle),
    ]);
    const [a, d] = [part[`a${k + 1}`], part[`d${k + 1}`]];
    T = T.mmul(
      new Matrix([
        [1, 0, tx, (ux + vx) / 2],
        [0, 1, ty, (uy + vy) / 2],
        [-tx, -ty, 1, z],
        [0, 0, 0, 1],
      ]),
    ).mmul(
      new Matrix([
        [ct, -st * ca, st * sa, a * ct],
        [st, ct * ca, -ct * sa, a * st],
        [0, sa, ca, d],
        [0, 0, 0, 1],
      ]),
    );
  }
  return [T.get(0, 3), T.get(1, 3), T.get(2, 3), 100 * T.get(2, 1), 100 * T.get(0, 2), 100 * T.get(1, 0)];
}

/** Alternates between closing the loop and keeping within the clearance. The two meet only if that clearance will do. */
function closesWithin(part: Values, frame: Values, clearance: number) {
  let x = new Array<number>(24).fill(0);
  const here = gapOf(part, frame, x);
  const jacobian = new Matrix(
    x.map((_, j) => gapOf(part, frame, x.with(j, 1e-6)).map((gap, i) => (gap - here[i]) / 1e-6)),
  ).transpose();
  const inverse = pseudoInverse(jacobian);
  const groups = [0, 5, 10, 15].flatMap((k) => [[k, k + 1], [k + 2, k + 3], [k + 4]]);
  const sizeOf = (group: number[]) => Math.hypot(...group.map((j) => x[j]));
  for (let step = 0; step < 1500; step++) {
    const correction = inverse.mmul(Matrix.columnVector(gapOf(part, frame, x))).to1DArray();
    x = x.map((value, j) => value - correction[j]);
    if (groups.every((group) => sizeOf(group) <= clearance))
      return Math.hypot(...gapOf(part, frame, x)) < 1e-3 * clearance;
    for (const group of groups) {
      const shrink = Math.min(1, (0.99 * clearance) / sizeOf(group));
      for (const j of group) x[j] *= shrink;
    }
  }
  return false;
}

test('a Bennett linkage closes with 2% more than its clearance, and not with 2% less', () => {
  const part = { ...bennett, a1: bennett.a1 + 0.05, d2: 0.04, d3: -0.03, alpha4: BETA + 0.001 };
  const frames = bennettFrames(4);
  const { clearances } = playAlong('revolute-loop', bennett, part, frames, { bearingLength: BEARING })
    .along[0];
  frames.forEach((frame, k) => {
    expect(Math.hypot(...gapOf(bennett, frame, new Array(24).fill(0)))).toBeLessThan(1e-10);
    expect([0.98, 1.02].map((factor) => closesWithin(part, frame, factor * clearances[k]))).toEqual([
      false,
      true,
    ]);
  });
});

test('a peak between two frames is found, so the clearance does not depend on their number', () => {
  const part = { ...bennett, a1: bennett.a1 + 0.05 };
  const [few, many] = [40, 2000].map((count) =>
    playAlong('revolute-loop', bennett, part, bennettFrames(count), { bearingLength: 1 }),
  );
  expect(few.clearance / many.clearance).toBeCloseTo(1, 2);
});

test(
  'of 10,000 Bennett linkages made to the proposed tolerances, the wanted share moves',
  { tags: 'long' },
  () => {
    const frames = bennettFrames(5);
    const options = { bearingLength: BEARING, clearance: 0.02, yield: 0.9 };
    const { tolerances, predicted } = playAlong('revolute-loop', bennett, bennett, frames, options).proposed!;
    const binding = Binding.along(
      DESCRIPTIONS['revolute-loop'],
      { parameters: bennett },
      [{ frames, closed: true, bifurcations: [], deadPoints: [] }],
      BEARING,
    );
    const random = new Random('parts');
    const moving = Array.from({ length: 10_000 }, () => {
      const errors = Object.entries(tolerances).map(([name, tolerance]) => [
        name,
        bennett[name] + (tolerance / 3) * random.normal(),
      ]);
      return binding.clearance(binding.misfits({ ...bennett, ...Object.fromEntries(errors) })) <= 0.02;
    }).filter(Boolean).length;
    expect(predicted).toBeCloseTo(0.9, 6);
    // Four standard errors of that count.
    expect(Math.abs(moving / 10_000 - 0.9)).toBeLessThan(0.012);
  },
);

test.each([
  [{ clearance: -1 }, /clearance must be above zero/],
  [{ clearance: 1, yield: 99 }, /between 0 and 1/],
  [{ clearance: 1, shim: ['crnk'] }, /no dimension crnk/],
  [{ tolerances: { length: 0.1 } }, /depend on the clearance/],
])('%j is refused by name', (options, message) => {
  const parameters = { crank: 3, ground: 9, rocker: 5, coupler: 7 };
  expect(() => recover({ model: 'four-bar', measurement: { parameters }, ...options })).toThrow(message);
});
