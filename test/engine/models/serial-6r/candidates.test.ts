import { describe, expect, it } from 'vitest';
import { recover } from '../../../../engine/analysis/recover.ts';
import type { Finding } from '../../../../engine/analysis/reports.ts';
import type { Values } from '../../../../engine/models/measurement.ts';
import { chainOf, jointFrameValues } from '../../../../engine/models/serial-6r/geometry.ts';
import { nameArm } from '../../../../engine/models/serial-6r/names.ts';
import { countAtRandomPoses } from '../../../../engine/models/serial-6r/workspace.ts';
import { postureOf } from '../../../../engine/models/spatial/chain.ts';
import { axisOf } from '../../../../engine/models/spatial/transform.ts';
import * as V3 from '../../../../engine/models/spatial/vector3.ts';
import { Random } from '../../../../engine/numeric/random.ts';
import { generalArm, noisy, PUMA, UR5E, withBennettTriple } from './arms.ts';

const SIGMA = 1e-4;
const ARM = generalArm(new Random(1));

const findingsFor = (parameters: Values, request = {}, more = {}) => {
  const sigma = Object.fromEntries(Object.keys(parameters).map((name) => [name, SIGMA]));
  return recover({ model: 'serial-6r', measurement: { parameters, sigma, ...more }, ...request }).findings;
};
const property = (finding: Finding, name: string) =>
  finding.properties.find((entry) => entry.name === name)?.value;
const axesOf = (parameters: Values) =>
  postureOf(chainOf(parameters), [0, 0, 0, 0, 0, 0]).joints.map((joint) => axisOf(joint, 2));

describe('the nearest arm with fewer solutions', () => {
  it('has a spherical wrist, at the distance of the three lengths that vanish', () => {
    const [best, ...rest] = findingsFor({ ...ARM, a4: SIGMA, a5: -2 * SIGMA, d5: 0.5 * SIGMA });
    expect(best).toMatchObject({
      name: 'Arm with a spherical wrist',
      relations: ['a4 = a5 = d5 = 0'],
      source: 'catalogue',
      codimension: 3,
      verified: true,
      consistent: true,
      counts: { finite: 8 },
    });
    expect(best.chiSquared).toBeCloseTo(1 + 4 + 0.25, 8);
    expect(best.parameters.a1).toBeCloseTo(ARM.a1, 14);
    expect(best.sigma.a4).toBeLessThan(1e-12);
    expect(best.sigma.a1).toBeCloseTo(SIGMA, 12);
    expect(rest.map((finding) => finding.consistent)).toEqual([false]);
  });

  it('costs the length that was taken out, at every posture', () => {
    const [best] = findingsFor({ ...ARM, a4: 2 * SIGMA, a5: 0, d5: 0 });
    expect(property(best, 'toolErrorRms')).toBeCloseTo(2 * SIGMA, 12);
    expect(property(best, 'toolErrorMax')).toBeCloseTo(2 * SIGMA, 12);
    expect(property(best, 'toolTurnMax')).toBeCloseTo(0, 12);
  });

  it('is measured on the axes as lines for joint frames', () => {
    const measured = noisy(jointFrameValues(chainOf(UR5E)), SIGMA, new Random(2));
    const [best] = findingsFor(measured);
    expect(best).toMatchObject({
      name: 'Arm with three parallel axes, as on a UR arm',
      codimension: 4,
      verified: true,
      counts: { finite: 8 },
    });
    // Three directions with equal sigmas all move to their mean.
    const before = axesOf(measured).slice(1, 4);
    const mean = V3.normalize(before.reduce(V3.add));
    expect(best.chiSquared).toBeCloseTo(
      before.reduce((sum, axis) => sum + (V3.distance(axis, mean) / SIGMA) ** 2, 0),
      4,
    );
    for (const axis of axesOf(best.parameters).slice(1, 4))
      expect(V3.distance(axis, mean)).toBeLessThan(1e-10);
    expect(V3.distance(axesOf(best.parameters)[4], axesOf(measured)[4])).toBeLessThan(1e-14);
  });

  it('leaves alone what is held', () => {
    const measured = noisy(jointFrameValues(chainOf(UR5E)), SIGMA, new Random(2));
    const [best] = findingsFor(measured, { fix: ['j3z', 'j5pitch'] });
    expect(best).toMatchObject({
      verified: true,
      parameters: { j3z: measured.j3z, j5pitch: measured.j5pitch },
    });
    const held = findingsFor({ ...ARM, a4: SIGMA, a5: 0, d5: 0 }, { fix: ['a4'] });
    expect(held.map((finding) => finding.parameters.a4)).toEqual(held.map(() => SIGMA));
    expect(held.map((finding) => finding.counts.finite)).not.toContain(8);
  });

  it('combines conditions while they lower the count', () => {
    const design = { ...withBennettTriple(ARM, 2, -1), a4: 0, a5: 0, d5: 0 };
    const findings = findingsFor(noisy(design, SIGMA, new Random(3))).filter((finding) => finding.consistent);
    expect(
      findings.map(({ codimension, counts, verified }) => [codimension, counts.finite, verified]),
    ).toEqual([
      [5, 4, true],
      [3, 8, true],
      [2, 12, true],
    ]);
  });

  it('numbers its relations as a modified table does', () => {
    const [best] = findingsFor({ ...ARM, alpha3: SIGMA, alpha6: Math.PI }, {}, { convention: 'modified' });
    expect(best).toMatchObject({ relations: ['sin α3 = sin α6 = 0'], counts: { finite: 12 } });
    expect(best.chiSquared).toBeCloseTo(1, 8);
  });

  it('is not consistent with a general arm', () => {
    expect(findingsFor(ARM).map((finding) => finding.consistent)).toEqual([false]);
  });
});

describe('the first answer', () => {
  const bare = (parameters: Values) => recover({ model: 'serial-6r', measurement: { parameters } });
  const frames = (arm: Values) => jointFrameValues(chainOf(arm));

  it('is the same design whatever the size of the sigmas', () => {
    const parameters = noisy(frames(UR5E), 1e-3, new Random(6));
    const [loose, tight] = [1e-3, 1e-12].map((size) => {
      const sigma = Object.fromEntries(Object.keys(parameters).map((name) => [name, size]));
      return findingsFor(parameters, {}, { sigma })[0];
    });
    expect(tight).toMatchObject({ name: loose.name, near: true, consistent: false, counts: { finite: 8 } });
    expect(tight.chiSquared / loose.chiSquared / 1e18).toBeCloseTo(1, 6);
    expect(bare(parameters)).toMatchObject({ verdict: 'near', findings: { 0: { name: loose.name } } });
  });

  it('takes two small twists of a DH table for parallel axes', () => {
    expect(bare({ ...UR5E, alpha2: 0.002, alpha3: -0.006 }).verdict).toBe('near');
  });

  it('tells a wrist offset that was drawn from one that was measured', () => {
    expect(bare({ ...PUMA, d5: 15 }).verdict).toBe('ordinary');
    expect(bare({ ...PUMA, a4: 0.21, a5: -0.13, d5: 0.34 }).verdict).toBe('near');
  });

  it('is a spherical wrist, not the Bennett triple that fits sigmas which are too small', () => {
    const [best] = findingsFor({ ...PUMA, a4: 20 * SIGMA, a5: 20 * SIGMA, d5: SIGMA });
    expect(best).toMatchObject({ name: 'Arm with a spherical wrist', consistent: false, near: true });
  });

  it('names the one wrong value among joint frames', () => {
    const parameters = noisy(frames(UR5E), SIGMA, new Random(2));
    const [best] = findingsFor({ ...parameters, j4pitch: parameters.j4pitch + 30 * SIGMA });
    expect(best).toMatchObject({ consistent: false, outliers: ['j4pitch'] });
  });

  it.each([[[]], [['j1x']]])('has small shifts at a pitch of 90°, holding %j', (fix) => {
    const design = { ...frames(UR5E), j5roll: 0, j5pitch: Math.PI / 2, j2roll: 0, j2pitch: Math.PI / 2 };
    const parameters = noisy(design, SIGMA, new Random(7));
    const [best] = findingsFor(parameters, { fix });
    expect(best).toMatchObject({ consistent: true, verified: true, codimension: 4 });
    expect(Math.max(...Object.values(best.shifts).map(Math.abs))).toBeLessThan(5);
  });
});

describe('the catalogue', () => {
  it('names industrial arms', () => {
    expect(nameArm(UR5E)?.name).toBe('Arm with three parallel axes, as on a UR arm');
    expect(nameArm(PUMA)?.name).toBe('Arm with a spherical wrist');
    expect(nameArm(noisy(PUMA, 1e-6, new Random(4)))).toBeNull();
  });

  it(
    'accounts for every drop in the count among 200 arms with zero lengths and right or zero twists',
    { tags: 'long' },
    () => {
      const random = new Random(5);
      let special = 0;
      for (let k = 0; k < 200; k++) {
        const entries = Object.entries(generalArm(random)).map(([name, value]) => {
          const choices = name.startsWith('alpha')
            ? [0, Math.PI / 2, Math.PI / 2, value, value]
            : [0, value, value];
          return [name, choices[random.integer(choices.length)]];
        });
        const arm = Object.fromEntries(entries);
        const { solutions, degenerate } = countAtRandomPoses(chainOf(arm), 1, random);
        if (degenerate) continue;
        expect(solutions < 16).toBe(nameArm(arm) !== null);
        special += Number(solutions < 16);
      }
      expect(special).toBeGreaterThan(15);
    },
  );
});
