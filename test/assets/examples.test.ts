/** @module-tag long */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import index from '../../assets/examples/index.json' with { type: 'json' };
import { recover } from '../../engine/analysis/recover.ts';
import { solve } from '../../engine/analysis/solve.ts';
import { readMeasurement } from '../../engine/formats/read-measurement.ts';
import type { TemplateId } from '../../engine/models/registry.ts';

async function requestFor(id: string) {
  const { template, files, options } = index.find((example) => example.id === id) ?? expect.unreachable(id);
  const model = template as TemplateId;
  const sources = files.map((name) => ({ name, bytes: readFileSync(`assets/examples/${name}`) }));
  return { model, measurement: await readMeasurement(model, sources, options ?? {}) };
}

/** The family that each was drawn from, and its codimension. */
const SPECIAL: [id: string, name: RegExp, codimension: number][] = [
  ['parallelogram', /Parallelogram/, 2],
  ['kite', /Kite/, 2],
  ['change-point', /Change-point/, 1],
  ['griffis-duffy', /Griffis-Duffy/, 11],
  ['translating-platform', /Translating/, 9],
  ['hinged-platform', /Pivoting/, 9],
  ['bennett', /Bennett/, 9],
  ['goldberg', /Goldberg/, 10],
  ['bricard-line-symmetric', /line-symmetric/, 9],
  ['bricard-plane-symmetric', /plane-symmetric/, 10],
  ['sarrus', /Sarrus/, 5],
  ['spherical-wrist', /spherical wrist/, 3],
  ['parallel-axes', /three parallel axes/, 2],
];
const ORDINARY = ['crank-rocker', 'rigid-platform', 'rigid-6r'];
const SOLVED: [id: string, finite: number, real: number][] = [
  ['dietmaier', 40, 40],
  ['linuxcnc-hexapod', 16, 8],
  ['ur5e', 8, 8],
  ['puma560', 8, 8],
  ['sixteen-real', 16, 16],
];
/** The mobility as measured, and that of the first finding if it fits. */
const LINKAGES: [id: string, measured: number, recovered?: number][] = [
  ['walking-leg', 0, 1],
  ['delta-robot', 0, 3],
  ['scissor-lift', 0, 1],
  ['miura-fold', 0, 1],
  ['angulated-ring', 0, 1],
  ['flexible-octahedron', 0, 1],
  ['three-leg-wrist', 0, 3],
  ['cardan-shaft', 0, 1],
  ['slider-crank', 1],
  ['shaky-cranks', 0],
  ['rigid-cranks', 0],
];

describe('the examples show what they say', () => {
  it('and none is left out here', () => {
    const covered = [
      ...SPECIAL.map(([id]) => id),
      ...ORDINARY,
      ...[...SOLVED, ...LINKAGES].map(([id]) => id),
    ];
    expect(index.map(({ id }) => id).sort()).toEqual(covered.sort());
  });

  it.each(SPECIAL)('%s lies near its family', async (id, name, codimension) => {
    const { findings } = recover(await requestFor(id));
    expect(findings[0].name).toMatch(name);
    expect(findings.find((finding) => finding.codimension === codimension)).toMatchObject({
      name: expect.stringMatching(name),
      verified: true,
      consistent: true,
    });
  });

  it.each(ORDINARY)('%s has nothing special near', async (id) => {
    expect(recover(await requestFor(id)).findings.filter((finding) => finding.consistent)).toEqual([]);
  });

  it.each(LINKAGES)('%s has mobility %i as measured', async (id, mobility, recovered) => {
    const { verdict, measured, findings } = recover(await requestFor(id));
    expect(measured).toMatchObject({ mobility, shaky: id === 'shaky-cranks' ? 1 : 0 });
    expect(verdict).toBe(recovered ? 'special' : 'ordinary');
    if (recovered) expect(findings[0]).toMatchObject({ mobility: recovered, verified: true });
  });

  it.each(SOLVED)('%s has %i solutions, %i of them real', async (id, finite, real) => {
    expect(solve(await requestFor(id)).counts).toMatchObject({ finite, real, failed: 0 });
  });
});
