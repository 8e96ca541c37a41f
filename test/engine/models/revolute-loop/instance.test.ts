import { describe, expect, it } from 'vitest';
import { decompose } from '../../../../engine/analysis/decompose.ts';
import { recover } from '../../../../engine/analysis/recover.ts';
import { solve } from '../../../../engine/analysis/solve.ts';
import type { Values } from '../../../../engine/models/measurement.ts';
import { closureGap, skeletonOf } from '../../../../engine/models/revolute-loop/geometry.ts';
import { kind } from '../../../../engine/models/revolute-loop/instance.ts';
import * as V3 from '../../../../engine/models/spatial/vector3.ts';
import * as C from '../../../../engine/numeric/complex.ts';
import { Random } from '../../../../engine/numeric/random.ts';
import { SPECIAL_FAMILIES } from '../../../../scripts/synthetic/families.ts';
import { genericLoop, loopOf } from '../../../../scripts/synthetic/loops.ts';
import { noisy } from '../serial-6r/arms.ts';
import { dhProduct, tableOf } from '../spatial/matrices.ts';

const SIZE = 100;
const RIGHT = Math.PI / 2;
const drawn = (family: string) => SPECIAL_FAMILIES[family].draw(SIZE, new Random(family));
const generic = (joints: number) => loopOf(genericLoop(joints, new Random(joints)), SIZE);
const solveLoop = (parameters: Values, more = {}) =>
  solve({ model: 'revolute-loop', measurement: { parameters }, ...more });
const closureError = (table: Values, angles: number[]) =>
  Math.max(
    ...dhProduct(table, angles).flatMap((row, i) =>
      row.map((v, j) => Math.abs(v - Number(i === j)) / (j === 3 ? SIZE : 1)),
    ),
  );

const [ALPHA, BETA] = [0.5, 1.3];
const BENNETT = tableOf(
  [ALPHA, BETA, ALPHA, BETA].map((twist) => SIZE * Math.sin(twist)),
  [0, 0, 0, 0],
  [ALPHA, BETA, ALPHA, BETA],
);

describe('loops that move', () => {
  it.each<[string, Values]>([
    ['Bennett linkage', BENNETT],
    ['Planar linkage', drawn('planar')],
    ['Spherical linkage', drawn('spherical')],
    ['Goldberg linkage', drawn('goldberg')],
    [
      'Myard linkage',
      tableOf(
        [50, 100, 0, 100, 50],
        [0, 0, 0, 0, 0],
        [Math.PI / 6, RIGHT, (2 * Math.PI) / 3, RIGHT, (5 * Math.PI) / 6],
      ),
    ],
    ['Sarrus linkage', drawn('sarrus')],
    ['Bricard line-symmetric linkage', drawn('line-symmetric')],
    ['Bricard plane-symmetric linkage', drawn('plane-symmetric')],
    [
      'Bricard trihedral linkage',
      tableOf([10, 30, 40, 60, 80, 60], [0, 0, 0, 0, 0, 0], [RIGHT, -RIGHT, RIGHT, -RIGHT, RIGHT, -RIGHT]),
    ],
    [
      'Schatz linkage',
      tableOf(
        [0, 60, 60, 60, 0, 60 * Math.sqrt(3)],
        [40, 0, 0, 0, 0, -40],
        [RIGHT, RIGHT, RIGHT, RIGHT, RIGHT, 0],
      ),
    ],
    [
      'Plano-spherical linkage',
      tableOf([80, 70, 30, 0, 0, 40], [0, 0, 0, 50, 0, 50], [0, 0, RIGHT, 1, 1.2, RIGHT]),
    ],
  ])('%s: is named, and every frame closes', (name, parameters) => {
    expect(kind.name(parameters)?.name).toBe(name);
    const report = solveLoop(parameters, { motion: 20 });
    expect(report).toMatchObject({ complete: true, positiveDimensional: true, mobility: 1 });
    const frames = report.circuits!.flatMap((circuit) => circuit.frames);
    expect(frames.length).toBeGreaterThanOrEqual(20);
    for (const frame of frames) expect(closureError(parameters, Object.values(frame))).toBeLessThan(1e-10);
  });

  it("follows Bennett's input-output relation", () => {
    const ratio = Math.sin((BETA + ALPHA) / 2) / Math.sin((BETA - ALPHA) / 2);
    const [{ frames }] = solveLoop(BENNETT, { motion: 10 }).circuits!;
    for (const { theta1, theta2 } of frames) {
      const [sines, cosines] = [Math.sin, Math.cos].map((f) => f(theta1 / 2) * f(theta2 / 2));
      expect(sines).toBeCloseTo(ratio * cosines, 10);
    }
    const { links } = skeletonOf(BENNETT, frames[3]);
    expect(V3.distance(links[3][2], links[0][0])).toBeLessThan(1e-9);
    expect(closureGap(BENNETT, { ...frames[3], theta4: frames[3].theta4 + 0.1 }).angle).toBeCloseTo(0.1, 10);
  });

  it('writes relations with the signs and numbers of the table', () => {
    expect(kind.name({ ...BENNETT, a3: -BENNETT.a3, alpha3: -ALPHA })?.relations).toEqual([
      'a1 = −a3',
      'α1 = −α3',
      'a2 = a4',
      'α2 = α4',
      'd1 = d2 = d3 = d4 = 0',
      'a1 / sin α1 = a2 / sin α2',
    ]);
  });

  it('gives no name to a loop that only looks like one', () => {
    expect(kind.name({ ...BENNETT, a3: -BENNETT.a3 })).toBeNull();
    expect(kind.name(noisy(BENNETT, 1e-6, new Random(1)))).toBeNull();
  });

  it('calls no loop line-symmetric whose opposite links differ in handedness', () => {
    const table = (hand: number) =>
      tableOf([30, 50, 70, 30, 50, 70], [10, 20, 40, 10, 20, 40], [0.5, 1, 1.3, 0.5, hand, 1.3]);
    expect([1, -1].map((hand) => kind.name(table(hand))?.name)).toEqual([
      'Bricard line-symmetric linkage',
      undefined,
    ]);
  });

  it('has two freedoms with five parallel axes, and one with seven general ones', () => {
    expect(
      solveLoop(tableOf([50, 60, 70, 80, 90], [0, 0, 0, 0, 0], [0, 0, 0, 0, 0]), { motion: 4 }).mobility,
    ).toBe(2);
    expect(solveLoop(generic(7), { motion: 4 })).toMatchObject({ counts: { finite: 0 }, mobility: 1 });
  });

  it('decomposes a planar four-bar into a curve of degree 6', () => {
    const parameters = tableOf([40, 120, 80, 100], [0, 0, 0, 0], [0, 0, 0, 0]);
    const { components } = decompose({ model: 'revolute-loop', measurement: { parameters } });
    expect(components).toMatchObject([{ dimension: 1, degree: 6, multiplicity: 1, confirmed: true }]);
  });
});

describe('rigid loops', () => {
  it.each([
    [4, 1],
    [5, 1],
    [6, 16],
  ])('of %i joints, built to close, have %i assemblies', (joints, finite) => {
    const parameters = generic(joints);
    const report = solveLoop(parameters);
    expect(report).toMatchObject({ counts: { finite, failed: 0 }, positiveDimensional: false });
    const real = report.solutions.filter((solution) => solution.real);
    expect(real.length).toBeGreaterThan(0);
    for (const { values } of real) {
      expect(
        closureError(
          parameters,
          Object.values(values).map(([re]) => re),
        ),
      ).toBeLessThan(1e-10);
    }
  });

  it('as measured, a Bennett linkage cannot be assembled, but points near its curve are found', () => {
    expect(solveLoop(noisy(BENNETT, 1e-8, new Random(2)))).toMatchObject({
      counts: { finite: 0 },
      positiveDimensional: false,
    });
    const instance = kind.instantiate({
      parameters: noisy(BENNETT, 1e-5, new Random(2)),
      sigma: {},
      unit: null,
      warnings: [],
    });
    const { points, failedPaths } = instance.family.nearSolutions!(instance.parameters, 1, new Random(3));
    // On the curve, opposite joints turn by opposite angles.
    const gaps = points.map((point) => {
      const { theta1, theta2, theta3, theta4 } = instance.configuration(point, instance.parameters);
      return Math.hypot(...[C.add(theta1, theta3), C.add(theta2, theta4)].map(C.abs));
    });
    expect(failedPaths).toBe(0);
    expect(gaps.filter((gap) => gap < 1e-3).length).toBeGreaterThanOrEqual(3);
  });
});

it('refuses tables that are no loop it knows', () => {
  expect(() => solveLoop({ ...generic(7), a8: 1, d8: 1, alpha8: 1 })).toThrow(/4 to 7 joints/);
  expect(() => solveLoop({ ...BENNETT, a5: 1 })).toThrow(/d5, alpha5/);
  expect(() =>
    solve({ model: 'revolute-loop', measurement: { parameters: BENNETT, convention: 'modified' } }),
  ).toThrow(/standard DH/);
});

describe('a loop without sigmas', () => {
  const twists = [1.5711, 1.5702, 1.5706, 2.6183];
  const recovered = (a: number[], d: number[]) => {
    const parameters = Object.fromEntries(
      twists.flatMap((alpha, k) => [
        [`a${k + 1}`, a[k]],
        [`d${k + 1}`, d[k]],
        [`alpha${k + 1}`, alpha],
      ]),
    );
    return recover({ model: 'revolute-loop', measurement: { parameters } });
  };

  it('may be spherical if its lengths look like errors', () => {
    const { verdict, findings } = recovered([0.02, -0.01, 0.03, 0.01], [-0.02, 0.01, 0, 0.04]);
    expect(verdict).toBe('undecided');
    expect(findings[0]).toMatchObject({
      name: 'Spherical linkage',
      mobility: 1,
      verified: true,
      near: false,
    });
  });

  it('is not called spherical for round lengths', () => {
    const { findings } = recovered([20, 10, 30, 10], [-20, 10, 0, 40]);
    expect(findings.map(({ name }) => name)).not.toContain('Spherical linkage');
  });
});
