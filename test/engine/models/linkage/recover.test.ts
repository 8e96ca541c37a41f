import { describe, expect, it } from 'vitest';
import { decompose } from '../../../../engine/analysis/decompose.ts';
import { recover } from '../../../../engine/analysis/recover.ts';
import { solve } from '../../../../engine/analysis/solve.ts';
import type { Measurement, Values } from '../../../../engine/models/measurement.ts';
import { Random } from '../../../../engine/numeric/random.ts';
import { MOVING_LINKAGES, RIGID_LINKAGES } from '../../../../scripts/synthetic/linkage-families.ts';
import { inRandomFrame, measuredLinkage, sketch } from '../../../../scripts/synthetic/linkage-sketch.ts';
import * as Build from '../../../../scripts/synthetic/linkages.ts';
import { gapOf } from './closing.ts';

const model = 'linkage';
const SIGMAS = { length: 0.01, angle: 1e-4 };
const noisy = (design: Measurement, seed: string) =>
  measuredLinkage(inRandomFrame(design, 100, new Random(seed)), SIGMAS, new Random(`${seed} noise`));
const drawn = (name: string) => noisy(MOVING_LINKAGES[name].draw(new Random(name)), name);
const codes = ({ notices = [] }: { notices?: { code: string }[] }) => notices.map(({ code }) => code);
const PIVOTS = [
  [0, 0],
  [100, -30],
  [200, 0],
];
const threeCranks = (...lifts: number[]) =>
  Build.cranks(
    PIVOTS,
    PIVOTS.map(([x, y], k) => [x + 30, y + lifts[k]]),
  );
const fourBar = (...points: number[][]) =>
  sketch(
    ['ground crank', 'crank coupler', 'coupler rocker', 'rocker ground'].map((links, k) => [
      'ABCD'[k],
      'R',
      links,
      points[k],
    ]),
  );
const squares = (values: number[]) => values.reduce((sum, value) => sum + value ** 2, 0);
const scatter = (values: number[]) => squares(values) - values.reduce((a, b) => a + b) ** 2 / values.length;

describe('a linkage that moves as given', () => {
  it('is special if it is overconstrained', () => {
    const measurement = threeCranks(50, 50, 50);
    const { verdict, findings } = recover({ model, measurement });
    // Two cranks must each equal the first, in x and in y.
    expect(findings[0]).toMatchObject({
      name: 'Overconstrained linkage',
      codimension: 4,
      mobility: 1,
      verified: true,
    });
    expect([verdict, findings[0].parameters]).toEqual(['near', measurement.parameters]);
  });

  it('is ordinary if only a rigid part of it is braced twice', () => {
    const measurement = sketch([
      ['A', 'R', 'ground crank', [0, 0]],
      ['B', 'R', 'crank coupler', [10, 40]],
      ['C', 'R', 'coupler plate', [90, 70]],
      ['D', 'R', 'coupler plate', [60, 80]],
      ['E', 'R', 'plate rocker', [120, 75]],
      ['F', 'R', 'rocker ground', [100, 0]],
    ]);
    const { verdict, measured } = recover({ model, measurement });
    expect([verdict, measured.mobility, measured.redundant]).toEqual(['ordinary', 1, 1]);
  });
});

describe('recovery of a linkage', () => {
  it('finds the nearest three equal cranks, as the closed form does', () => {
    const measurement = drawn('three-cranks');
    const p = measurement.parameters;
    // The cranks are three measurements of one vector, each with twice the variance of a point.
    const spreads = ['x', 'y'].map((axis) =>
      scatter([1, 2, 3].map((k) => p[`B${k}.${axis}`] - p[`A${k}.${axis}`])),
    );
    for (const method of ['newton', 'homotopy'] as const) {
      const { verdict, measured, findings } = recover({ model, measurement, method });
      expect([verdict, measured.mobility, measured.redundant]).toEqual(['special', 0, 0]);
      expect(findings[0]).toMatchObject({
        method,
        codimension: 4,
        mobility: 1,
        idle: 0,
        gruebler: 0,
        redundant: 1,
      });
      expect(findings[0].chiSquared).toBeCloseTo((spreads[0] + spreads[1]) / (2 * SIGMAS.length ** 2), 4);
      expect(findings[0].relations).toContain('A1–B1 = A2–B2 = A3–B3');
    }
  });

  it.each([
    ['trammel', /tracks of G1, G2 and G3 meet in a point/],
    ['cardan', /axes of A, U and B meet in a point/],
    ['carriage', /axes of G1, G2 and G3 are parallel/],
    ['tripteron', /hinges A1, B1 and C1 are parallel/],
    ['kaleidocycle', /J1–J2 = J1–J6 = J2–J3/],
    ['miura', /V2_2–V2_3 = V2_3–V2_4/],
  ])('gives frames that close, for a %s', (name, relation) => {
    const measurement = drawn(name);
    const [finding] = recover({ model, measurement, motion: 12 }).findings;
    expect(finding).toMatchObject({ verified: true, mobility: MOVING_LINKAGES[name].mobility });
    expect(finding.relations.join('; ')).toMatch(relation);
    expect(new Set(finding.motion!.map((frame) => JSON.stringify(frame))).size).toBe(12);
    for (const frame of finding.motion!)
      expect(gapOf(measurement.linkage!, finding.parameters, frame)).toBeLessThan(1e-8);
  });

  it('lists the planar family before the spherical one that holds it', () => {
    const { findings } = recover({ model, measurement: drawn('hinged-four-bar') });
    expect(findings.map(({ name, codimension }) => [name, codimension])).toEqual([
      ['Planar linkage', 6],
      ['Spherical linkage', 5],
    ]);
  });

  it('makes the axes of a long lift parallel in closed form, as the optimiser does', () => {
    const measurement = drawn('scissor-lift');
    measurement.sigma['M2.ux'] *= 3;
    const [closed, optimised] = [undefined, 'newton' as const].map(
      (method) => recover({ model, measurement, method }).findings[0],
    );
    expect([closed.codimension, optimised.codimension]).toEqual([23, 23]);
    expect(closed.chiSquared).toBeCloseTo(optimised.chiSquared, 2);
  });

  it('finds a design that is near a drawing with no sigmas, and one that a typo spoils', () => {
    expect(recover({ model, measurement: threeCranks(60, 61, 60) })).toMatchObject({
      verdict: 'near',
      findings: [{ mobility: 1 }],
    });
    const measurement = drawn('dixon-second');
    measurement.parameters['B2.x'] += 60 * SIGMAS.length;
    const { verdict, findings } = recover({ model, measurement });
    expect([verdict, findings[0].consistent, findings[0].mobility]).toEqual(['near', false, 1]);
  });

  it('finds equal cranks in a rough sketch, whose sigmas are 2% of its size', () => {
    const sketched = Build.cranks(
      [
        [5, 0],
        [194, 3],
        [112, -36],
      ],
      [
        [0, 60],
        [181, 57],
        [112, 30],
      ],
    );
    const sigma = Object.fromEntries(Object.keys(sketched.parameters).map((name) => [name, 3]));
    const { verdict, findings } = recover({ model, measurement: { ...sketched, sigma } });
    expect([verdict, findings[0].codimension]).toEqual(['special', 4]);
    expect(findings[0].chiSquared).toBeCloseTo((scatter([-5, -13, 0]) + scatter([60, 54, 66])) / 18, 6);
  });

  it('keeps what is fixed', () => {
    const measurement = drawn('three-cranks');
    const fix = ['A1.x', 'A1.y', 'B1.x', 'B1.y'];
    const [{ parameters, verified }] = recover({ model, measurement, fix }).findings;
    expect([verified, ...fix.map((name) => parameters[name])]).toEqual([
      true,
      ...fix.map((name) => measurement.parameters[name]),
    ]);
  });

  it('tells a shaky linkage from one that moves', () => {
    for (const name of Object.keys(RIGID_LINKAGES).filter((each) => each.startsWith('shaky'))) {
      const report = recover({ model, measurement: noisy(RIGID_LINKAGES[name](new Random(name)), name) });
      expect([name, report.verdict, report.measured.mobility, codes(report)]).toEqual([
        name,
        'ordinary',
        0,
        ['nearly-shaky'],
      ]);
    }
  });

  it('weighs lengths that were measured part by part, and not their sketch', () => {
    const sketched = threeCranks(62, 57, 60);
    const groups: Values[] = [
      { 'A1-B1': 70.02, 'A2-B2': 69.97, 'A3-B3': 70.01 },
      { 'A1-A2': 104.01, 'B1-B2': 103.98 },
      { 'A2-A3': 106, 'B2-B3': 106.02 },
      { 'A1-A3': 200.03, 'B1-B3': 200 },
    ];
    const measured: Values = Object.assign({}, ...groups);
    const lengths = Object.keys(measured).map((name) => ({ from: name.slice(0, 2), to: name.slice(3) }));
    const measurement = {
      ...sketched,
      linkage: { ...sketched.linkage!, lengths },
      parameters: { ...sketched.parameters, ...measured },
      sigma: Object.fromEntries(Object.keys(measured).map((name) => [name, 0.02])),
    };
    const [finding] = recover({ model, measurement, motion: 6 }).findings;
    expect(finding).toMatchObject({ codimension: 5, mobility: 1, verified: true });
    expect(finding.chiSquared).toBeCloseTo(
      groups.reduce((sum, group) => sum + scatter(Object.values(group)), 0) / 0.02 ** 2,
      2,
    );
    expect(finding.parameters['A2-B2']).toBeCloseTo(70, 3);
    for (const frame of finding.motion!)
      expect(gapOf(measurement.linkage, finding.parameters, frame)).toBeLessThan(1e-8);
  });

  it('mends a hinge of two balls whose two spacings differ', () => {
    const door = sketch([
      ['A', 'S', 'ground door', [0, 0, 0]],
      ['B', 'S', 'ground door', [0, 30, 40]],
    ]);
    door.linkage!.joints[1].mate = 'B2';
    const parameters = { ...door.parameters, 'B2.x': 0, 'B2.y': 0, 'B2.z': 50.02 };
    const sigma = Object.fromEntries(
      Object.keys(parameters).map((name) => [name, name.startsWith('A') ? 0 : 0.01]),
    );
    const report = recover({ model, measurement: { ...door, parameters, sigma } });
    expect(codes(report)).toEqual(['not-assembled']);
    expect(report.findings[0]).toMatchObject({
      mobility: 1,
      codimension: 1,
      chiSquared: expect.closeTo(2, 5),
    });
  });

  it("finds a four-bar's change point, and marks where its branches cross", () => {
    // 3 + 6 = 5 + 4
    const report = recover({
      model,
      measurement: noisy(fourBar([0, 0], [0, 3], [4, 6], [4, 0]), 'change'),
      motion: 40,
    });
    expect(report.findings[0]).toMatchObject({
      structures: ['multiplicity'],
      codimension: 1,
      verified: true,
    });
    expect(report.findings[0].circuits[0].bifurcations).not.toEqual([]);
  });
});

it('says where change points were not looked for, and refuses to look where it cannot', () => {
  const measurement = sketch([
    ['A', 'R', 'ground crank', [0, 0, 0], [0, 0, 1]],
    ['B', 'S', 'crank rod', [2, 0, 0]],
    ['C', 'S', 'rod rocker', [5, 4, 3]],
    ['D', 'R', 'rocker ground', [5, 4, 0], [1, 0, 0]],
  ]);
  expect(codes(recover({ model, measurement }))).toContain('change-points-left-out');
  expect(() => recover({ model, measurement, structure: 'reducible' })).toThrow(
    /cannot be searched for "reducible"/,
  );
});

describe("a linkage's other assembly modes", () => {
  it('are six for three cranks, and sixteen for an octahedron', () => {
    for (const [name, finite] of [
      ['rigid-cranks', 6],
      ['rigid-octahedron', 16],
    ] as const) {
      const measurement = RIGID_LINKAGES[name](new Random(name));
      const { counts, solutions } = solve({ model, measurement });
      expect(counts).toMatchObject({ finite, failed: 0 });
      const frames = solutions
        .filter(({ real }) => real)
        .map(({ values }) => Object.fromEntries(Object.entries(values).map(([key, [re]]) => [key, re])));
      expect(frames.length).toBeGreaterThan(1);
      for (const frame of frames)
        expect(gapOf(measurement.linkage!, measurement.parameters, frame)).toBeLessThan(1e-9);
    }
  });

  it('split as the four-bar template says', () => {
    const { components } = decompose({ model, measurement: fourBar([0, 0], [1, 2], [6, 2], [5, 0]) });
    expect(components.map(({ dimension, degree }) => [dimension, degree])).toEqual([
      [1, 2],
      [1, 4],
    ]);
  });

  it('are refused where the paths are too many', () => {
    expect(() => solve({ model, measurement: Build.scissorLift(30, 2, 1, () => 0) })).toThrow(
      /62 links there are too many paths/,
    );
  });
});
