/** What an engineer asks once the design is known: how it moves, and where it can go. */
import { exampleFile } from './support/app.ts';
import { distance, drawn, legLengths, solid } from './support/drawn.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test(
  'a template opens drawn, takes inches, and compares two runs',
  { tag: '@long' },
  async ({ app, page }) => {
    await page.keyboard.press('Tab');
    await app.button('Skip the sidebar').press('Enter');
    await page.keyboard.press('Tab');
    await expect(page.locator('main :focus')).toBeVisible();

    await app.startProject('Four-bar linkage');
    await expect(app.asMeasured).toContainText('It moves');
    expect(solid((await drawn(page)).mechanism, 'rocker').at[0]).toBeCloseTo(120, 9);
    await expectAccessible(page);
    await app.run();

    await app.menu('Units', 'Inches');
    await expect(app.field('ground, measured')).toHaveValue('4.72440945');
    await expect(app.verdict).not.toContainText('older values');
    await app.type('ground, measured', 'five');
    await expect(page.getByRole('alert')).toContainText('is not a number');
    await app.type('ground, measured', '5');
    await expect(page.getByRole('alert')).toBeHidden();
    await expect.poll(async () => solid((await drawn(page)).mechanism, 'rocker').at[0]).toBeCloseTo(127, 9);
    await app.run();
    expect((await app.saved(() => app.menu('Export', 'Report'))).buffer.toString()).toContain('ground (in)');

    await app.tab('Compare');
    await app.field('Run to compare with').selectOption({ index: 1 });
    await expect(app.details.getByRole('row').first()).toContainText('Typed values · #2');
    await expect(app.details.getByRole('row', { name: 'ground, measured (in)' })).toContainText('+0.2756');
  },
);

test('motion plots follow the timeline, and set it', async ({ app, page }) => {
  await app.startProject('Four-bar linkage');
  await app.tab('Motion');
  await app.field('Plotted value').selectOption('Crank pin y');
  await app.field('Position in the motion').fill('40');
  const timeline = page.getByRole('group', { name: 'Timeline' });
  const crank = async () =>
    (Number(/Crank angle ([\d.]+)°/.exec(await timeline.innerText())![1]) * Math.PI) / 180;
  const angle = await crank();
  const readings = await app.details.locator('figcaption span').allInnerTexts();
  [Math.sin(angle), Math.cos(angle), -Math.sin(angle)].forEach((part, k) =>
    expect(Number(readings[k]) / 40).toBeCloseTo(part, 2),
  );

  // The crank pin is highest at a quarter turn.
  const plot = app.details.getByRole('img', { name: /^Crank pin y/ });
  const line = (await plot.locator('path[stroke*=measured]').boundingBox())!;
  await page.mouse.click(line.x + line.width / 4, line.y + 1);
  expect(await crank()).toBeCloseTo(Math.PI / 2, 0);
  await expectAccessible(page);
  expect((await app.saved(() => app.menu('Export', 'Motion CSV'))).buffer.toString()).toContain(
    'Transmission angle (deg)',
  );
});

test('a platform is jogged into a singularity', async ({ app, page }) => {
  await app.startProject('Stewart-Gough platform');
  await app.tab('Pose');
  const facts = page.getByRole('region', { name: 'In this pose' });
  await expect(facts).toContainText(/l1\s*350 mm/);
  await app.type('pz, pose', '400');
  // Its joints lie on circles of 250 and 150 mm, 38° apart.
  const leg = Math.sqrt(400 ** 2 + 250 ** 2 + 150 ** 2 - 2 * 250 * 150 * Math.cos((38 * Math.PI) / 180));
  await expect(facts).toContainText(new RegExp(`l6\\s*${leg.toFixed(1).slice(0, -2)}\\.`));
  await expect.poll(async () => legLengths(await drawn(page))[0]).toBeCloseTo(leg, 1);
  await expect(facts).toContainText(/singularity\s*0\.[1-9]/);
  await app.type('yaw, pose', '90');
  await expect(facts).toContainText(/singularity\s*0(?![.\d])/);
  await app.field('Horizontal axis').selectOption('yaw');
  await expect(
    app.details.getByRole('img', { name: /py \(mm\) against yaw/ }).locator('path[stroke*=bad]'),
  ).toBeVisible();
  await expectAccessible(page);
  await app.button('Back to its own legs').click();
  await expect(facts).toContainText(/l1\s*350 mm/);
});

test(
  "the recovered arm's target is dragged, its solutions are listed, and the result stays current",
  { tag: '@long' },
  async ({ app, page }) => {
    await app.runExample('Calibrated arm with a spherical wrist');
    await app.tab('Solutions');
    await expect(app.details).toContainText(/As recovered\s*8 isolated solutions/);
    const before = await drawn(page);
    const { pixel } = solid(before.mechanism, 'target');
    const first = await app.details.getByRole('row').nth(1).innerText();
    await page.mouse.move(...pixel);
    await page.mouse.down();
    await page.mouse.move(pixel[0] + 8, pixel[1] - 6, { steps: 2 });
    await page.mouse.up();
    const travel = async () =>
      distance(solid((await drawn(page)).mechanism, 'tool').at, solid(before.mechanism, 'tool').at);
    await expect.poll(async () => ((await travel()) * before.zoom) / 10).toBeCloseTo(1, 1);
    await expect(app.details.getByRole('row').nth(1)).not.toHaveText(first);
    await expect(app.details).toContainText(/As recovered\s*8 isolated solutions/);
    await expect(app.button('Undo edit')).toBeDisabled();
    await expect(app.verdict).not.toContainText('older values');
    await app.button('As measured').click();
    await expect(app.details).toContainText(/As measured\s*16 isolated solutions/);

    await app.tab('Parameters');
    await expect(app.field('r11, measured')).toHaveCount(0);
    await app.type('yaw, measured', '25');
    await app.tab('Pose');
    await expect(app.field('yaw, pose')).toHaveValue(/^25\.0+$/);
    await expectAccessible(page);
  },
);

test('the verdict is shown while its evidence is still being gathered', async ({ app, page }) => {
  await app.measure('Stewart-Gough platform', exampleFile('stewart-gough/rigid.csv'));
  const early = app.verdict.evaluate(
    (panel) =>
      new Promise((resolve) =>
        new MutationObserver(() => {
          const headline = panel.querySelector('.headline')?.textContent;
          if (headline) resolve({ headline, working: panel.textContent?.includes('Gathering the evidence') });
        }).observe(panel, { childList: true, subtree: true }),
      ),
  );
  await app.run();
  expect(await early).toEqual({ headline: await page.locator('.headline').textContent(), working: true });
  await expect(app.verdict.getByRole('region', { name: 'Margins' })).toBeVisible();
});
