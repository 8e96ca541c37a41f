/** The main job: a measurement in, the nearest special mechanism out, moving, and still there after a restart. */
import { exampleFile, type App } from './support/app.ts';
import { distance, drawn, legLengths, LEGS, solid, type Drawn } from './support/drawn.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('a platform that is rigid as measured is recovered, moves on fixed legs, and is kept', async ({
  app,
  page,
  host,
}) => {
  const csv = exampleFile('stewart-gough/griffis-duffy.csv');
  const measuredLegs = LEGS.map((leg) =>
    Number(new RegExp(`^l${leg},([^,]+)`, 'm').exec(csv.buffer.toString())![1]),
  );
  const sigma = 0.02;

  await app.startProject('Stewart-Gough platform');
  await app.choose([csv], () => app.button('Open a file…').click());
  await expect(app.dialog).toContainText('42 of 42 values');
  await app.confirmImport();
  await expect(app.asMeasured).toContainText(/It is rigid, with \d+ assembly modes/);
  await expect(app.button('Play')).toHaveCount(0);
  const first = await drawn(page);
  await app.button('Next assembly mode').click();
  const second = await drawn(page);
  expect(distance(solid(first.mechanism, 'b1').at, solid(second.mechanism, 'b1').at)).toBeGreaterThan(1);
  for (const mode of [first, second]) expect(distance(legLengths(mode), measuredLegs)).toBeLessThan(1e-7);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.run();
  await expect(app.banner).toContainText(
    /Special design\s*This is .*platform.*, to 0\.0\d+\smm.*within your uncertainty \(p\s=\s0\.\d+\).*As measured it is rigid/s,
  );
  await expect(app.row('a1x')).toContainText(/299\.9\d+\s*[+−]?\d\.\d σ/);

  // It plays by itself: frames are taken until a joint has travelled a sixth of a leg.
  const frames: Drawn[] = [await drawn(page)];
  await expect
    .poll(async () => {
      frames.push(await drawn(page));
      return distance(solid(frames[0].mechanism, 'b1').at, solid(frames.at(-1)!.mechanism, 'b1').at);
    })
    .toBeGreaterThan(50);
  await app.button('Pause').click();
  for (const position of ['0', '75', '150', '225']) {
    await app.field('Position in the motion').fill(position);
    frames.push(await drawn(page));
  }
  const legs = legLengths(frames[0]);
  legs.forEach((length, k) => expect(Math.abs(length - measuredLegs[k])).toBeLessThan(4 * sigma));
  for (const frame of frames) {
    expect(distance(legLengths(frame), legs)).toBeLessThan(1e-7);
    expect(solid(frame.mechanism, 'a1').at).toEqual(solid(frames[0].mechanism, 'a1').at);
  }
  await expectAccessible(page);

  const verdict = await app.banner.innerText();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await host.restart();
  await expect(app.banner).toHaveText(verdict, { useInnerText: true });
  await expect(app.projects).toHaveText([/Stewart-Gough platform/]);
  await expect(app.history).toHaveCount(1);
  await expect(app.field('a1x, measured')).toHaveValue('299.9330');
  await expect(app.button('Play')).toBeVisible();
  expect(distance(legLengths(await drawn(page)), legs)).toBeLessThan(1e-7);
});

/** For each branch, how far its drawn coupler tilts from the ground link, as a sine. */
async function couplerTilts(app: App) {
  const tilts: number[] = [];
  for (const label of ['Branch 1 of 2', 'Branch 2 of 2']) {
    await app.field('Circuit').selectOption({ label });
    const frames: Drawn[] = [];
    for (const position of ['20', '110', '200']) {
      await app.field('Position in the motion').fill(position);
      frames.push(await drawn(app.page));
    }
    const couplers = frames.map(({ mechanism }) => solid(mechanism, 'coupler'));
    expect(distance(couplers[0].at, couplers[1].at)).toBeGreaterThan(0.1);
    tilts.push(Math.max(...couplers.map(({ along }) => Math.abs(along[1]))));
  }
  return tilts.toSorted((a, b) => a - b);
}

test(
  'a four-bar that is nearly a parallelogram is recovered with both branches, and is kept',
  { tag: '@long' },
  async ({ app, host }) => {
    await app.measure('Four-bar linkage', exampleFile('four-bar/parallelogram.csv'));
    await expect(app.asMeasured).toContainText('It moves, with 1 degree of freedom and 1 circuit.');
    await app.run();

    for (const restart of [false, true]) {
      if (restart) await host.restart();
      await expect(app.banner).toContainText(/Special design.*splits into branches/s);
      await expect(app.verdict.getByRole('list', { name: 'Relations' })).toContainText('crank = rocker');
      // With equal sigmas, opposite links meet at their mean: (1.0025 + 1.0098) / 2 and (2.0101 + 2.0014) / 2.
      await expect(app.row('rocker').getByTitle('1.00615')).toBeVisible();
      await expect(app.row('ground').getByTitle('2.00575')).toBeVisible();
      const [parallel, crossed] = await couplerTilts(app);
      expect(parallel).toBeLessThan(1e-6);
      expect(crossed).toBeGreaterThan(0.3);
      await expect(app.page.getByTitle('Another branch crosses here')).toHaveCount(2);
    }
  },
);
