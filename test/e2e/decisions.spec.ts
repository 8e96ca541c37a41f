/** After the verdict: will it move, what tolerance, what to rework, and how it stands to its drawing. */
import { file } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test(
  'the clearance that a part needs, its tolerances, its rework, and its motion for CAD',
  { tag: '@long' },
  async ({ app, page }) => {
    await app.runExample('Bennett linkage');
    await expect(app.banner).toContainText(/needs [\d.]+\smm of radial clearance/);
    await app.tab('Play');
    await expect(app.details).toContainText('It is tightest where');
    await app.field('Clearance (mm)').fill('0.001');
    await app.field('Tolerance ± (mm)').fill('0.002');
    await app.run(() => app.button('Work out').click());
    const answer = (name: string) => app.details.getByRole('region', { name });
    await expect(answer('Will this part move?')).toContainText(/With your 0\.001 mm it (binds|cannot)/);
    await expect(answer('What tolerance do I need?')).toContainText(/99% of parts should move.*With yours/s);
    await expect(answer('What should I rework?')).toContainText(/Change \d dimensions/);
    await app.button('Show where').click();
    await expectAccessible(page);
    const { buffer } = await app.saved(() => app.menu('Export', 'Animated model'));
    expect(buffer.subarray(0, 4).toString()).toBe('glTF');
  },
);

test('deviations from nominal are shown, and the odd part of a batch is flagged', async ({ app, page }) => {
  const part = (name: string, crank: number) =>
    file(
      `${name}.csv`,
      `Feature,Nominal,+Tol,-Tol,Actual (mm)\ncrank,40,0.1,-0.1,${crank}\nground,100,0.1,-0.1,100.02\nrocker,40,0.1,-0.1,40.01\ncoupler,100,0.1,-0.1,99.99\n`,
    );
  await app.measure('Four-bar linkage', part('A', 40.02), part('B', 41.52), part('C', 40.01));
  await app.tab('Parts');
  await expect(app.details.locator('tbody tr')).toHaveText([
    /^(?!.*off the)/s,
    /crank is \+1\.5 mm off the other parts/,
    /^(?!.*off the)/s,
  ]);
  await app.button('B').click();
  await app.tab('Inspection');
  await expect(app.details.getByRole('row', { name: 'crank' })).toContainText('OUT by +1.42 mm');
  await expectAccessible(page);
});
