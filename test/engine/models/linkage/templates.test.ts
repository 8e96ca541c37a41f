/**
 * A mechanism that has a template moves in the same way when it is entered as a linkage.
 * @module-tag long
 */
import { expect, it } from 'vitest';
import { recover } from '../../../../engine/analysis/recover.ts';
import { decompose } from '../../../../engine/analysis/decompose.ts';
import { displacementOf } from '../../../../engine/models/linkage/configuration.ts';
import { Draggable } from '../../../../engine/models/linkage/kinematics/drag.ts';
import type { Values } from '../../../../engine/models/measurement.ts';
import { POSITION_NAMES, ROTATION_NAMES } from '../../../../engine/models/spatial/pose-names.ts';
import * as T from '../../../../engine/models/spatial/transform.ts';
import * as V3 from '../../../../engine/models/spatial/vector3.ts';
import { Random } from '../../../../engine/numeric/random.ts';
import { SPECIAL_FAMILIES } from '../../../../scripts/synthetic/families.ts';
import { sketch, type Row } from '../../../../scripts/synthetic/linkage-sketch.ts';
import { hingeLoop, times } from '../../../../scripts/synthetic/linkages.ts';

const FRAMES = 60;

function templateMotion(name: string) {
  const { template, draw } = SPECIAL_FAMILIES[name];
  const parameters = draw(1, new Random(name));
  const { mobility, circuits } = decompose({ model: template, measurement: { parameters }, motion: FRAMES });
  return { parameters, mobility, circuit: circuits![0] };
}

it.each([
  ['bennett', 4],
  ['sarrus', 6],
] as const)('a %s loop', (name, count) => {
  const { parameters: p, mobility, circuit } = templateMotion(name);
  const anglesOf = (frame: Values) => times(count, (k) => frame[`theta${k + 1}`]);
  const framesAt = (angles: number[]) =>
    angles.reduce(
      (frames, angle, k) => [
        ...frames,
        T.compose(
          frames[k],
          T.aboutZ(angle),
          T.translation([p[`a${k + 1}`], 0, p[`d${k + 1}`]]),
          T.aboutX(p[`alpha${k + 1}`]),
        ),
      ],
      [T.IDENTITY],
    );
  const start = anglesOf(circuit.frames[7]);
  const measurement = hingeLoop(
    framesAt(start)
      .slice(0, count)
      .map((frame) => [frame.position, T.axisOf(frame, 2)]),
  );
  const { measured } = recover({ model: 'linkage', measurement, motion: FRAMES });
  expect([measured.mobility, measured.circuits[0].closed]).toEqual([mobility, circuit.closed]);
  expect(mobility).toBe(1);

  // Each of the linkage's frames closes the template's table, and each of the template's lies on the linkage's circuit.
  const own = measured.circuits[0].frames.map((frame) =>
    start.map((angle, k) => angle + frame[`J${k + 1}.angle`]),
  );
  for (const angles of own) {
    const end = framesAt(angles)[count];
    expect(T.rotationAngle(end) + V3.norm(end.position)).toBeLessThan(1e-9);
  }
  const apart = (a: number[], b: number[]) =>
    Math.max(...a.map((angle, k) => Math.abs(T.wrapAngle(angle - b[k]))));
  const spacing = Math.max(...own.slice(1).map((angles, k) => apart(angles, own[k])));
  for (const frame of circuit.frames)
    expect(Math.min(...own.map((angles) => apart(angles, anglesOf(frame))))).toBeLessThan(spacing);
});

it('a platform that moves with its legs locked', () => {
  const { parameters: p, mobility, circuit } = templateMotion('translating');
  const point = (name: string): V3.Vector3 => [p[`${name}x`], p[`${name}y`], p[`${name}z`]];
  const poses = circuit.frames.map((frame): T.Transform => {
    const [x, y, z] = POSITION_NAMES.map((name) => frame[name]);
    return { rotation: ROTATION_NAMES.map((name) => frame[name]), position: [x, y, z] };
  });
  const measurement = sketch(
    times(6, (k): Row[] => [
      [`A${k + 1}`, 'S', `ground leg${k + 1}`, point(`a${k + 1}`)],
      [`B${k + 1}`, 'S', `leg${k + 1} platform`, T.apply(poses[0], point(`b${k + 1}`))],
    ]).flat(),
  );
  const { measured } = recover({ model: 'linkage', measurement, motion: FRAMES });
  expect(measured).toMatchObject({
    mobility,
    idle: 6,
    gruebler: 6,
    redundant: 1,
    circuits: [{ closed: true }],
  });

  for (const frame of measured.circuits[0].frames) {
    const pose = T.compose(displacementOf(frame, 'platform'), poses[0]);
    for (let k = 1; k <= 6; k++)
      expect(V3.distance(T.apply(pose, point(`b${k}`)), point(`a${k}`))).toBeCloseTo(p[`l${k}`], 9);
  }
  // Led by one joint along the template's motion, the whole platform follows it.
  const draggable = new Draggable(measurement.linkage!, measurement.parameters);
  for (const pose of poses) {
    const frame = draggable.drag('platform', T.apply(poses[0], point('b1')), T.apply(pose, point('b1')));
    expect(
      V3.distance(T.compose(displacementOf(frame, 'platform'), poses[0]).position, pose.position),
    ).toBeLessThan(1e-3);
  }
});
