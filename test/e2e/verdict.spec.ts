/** The first page, the layout, and how each kind of answer is told. */
import { file } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('the gallery has a picture of every example, and one click sets an example moving', async ({
  app,
  page,
  host,
}) => {
  const examples = await host.server.call('examples.list', {});
  await expect(page.getByRole('list', { name: 'Examples' }).locator('img')).toHaveCount(examples.length);
  const templates = page.getByRole('list', { name: 'Templates' }).locator('img');
  await expect(templates).toHaveCount(6);
  await expect
    .poll(() => templates.first().evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(100);
  await expectAccessible(page);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.runExample('Bennett linkage');
  await app.button('Pause').click();
  await expect(app.banner).toContainText(/This is a Bennett linkage.*cannot be assembled exactly.*moves/s);

  const places = [
    page.getByRole('navigation'),
    app.canvas,
    app.verdict,
    page.getByRole('group', { name: 'Timeline' }),
    app.details,
  ];
  const [side, view, verdict, timeline, details] = (
    await Promise.all(places.map((place) => place.boundingBox()))
  ).map((box) => box!);
  expect(side.x + side.width).toBeLessThanOrEqual(view.x);
  expect(view.x + view.width).toBeLessThanOrEqual(verdict.x);
  expect(view.y + view.height).toBeLessThanOrEqual(timeline.y);
  expect(timeline.y + timeline.height).toBeLessThanOrEqual(details.y);
  expect(view.width * view.height).toBeGreaterThan(0.28 * 1280 * 720);
});

test(
  'alternatives are ranked, and what is singular or ordinary looks different',
  { tag: '@long' },
  async ({ app, page }) => {
    const colour = () => app.banner.evaluate((banner) => getComputedStyle(banner).backgroundColor);
    const table = (sigma: number) =>
      file(
        'links.csv',
        `name,value,sigma\n${['crank,1.0025', 'ground,2.0101', 'rocker,1.0098', 'coupler,2.0014'].map((row) => `${row},${sigma}`).join('\n')}`,
      );
    await app.measure('Four-bar linkage', table(0.01));
    await app.run();
    const findings = app.verdict.getByRole('region', { name: 'Findings' }).getByRole('button');
    await expect(findings).toHaveText([/Parallelogram.*Special design/s, /Change-point.*Singular/s]);
    const verified = await colour();
    await app.verdict.getByText('The mathematics').click();
    await expect(app.verdict).toContainText(/Codimension\s*2/);
    await findings.nth(1).click();
    await expect(app.banner).toContainText('Alternative 1');
    const singular = await colour();
    await expect(app.verdict).toContainText(/Codimension\s*1/);

    await app.runExample('Rigid platform');
    await expect(app.banner).toContainText('This is an ordinary platform');
    await expect(app.verdict.getByRole('region', { name: 'Margins' })).toContainText(
      /\d σ\s*± [\d.]+ mm\s*± [\d.]+°/,
    );
    expect(new Set([verified, singular, await colour()]).size).toBe(3);
    await expectAccessible(page);
    await expect(app.button('As measured')).toHaveAttribute('aria-pressed', 'true');
    await app.tab('Solutions');
    await expect(app.details.getByRole('row').nth(1)).toContainText(/\d σ/);
  },
);

test('caliper readings need no sigmas, and one click tries what would explain a misfit', async ({
  app,
  page,
}) => {
  await app.measure(
    'Four-bar linkage',
    file('links.csv', 'name,value (mm)\ncrank,62.40\nground,150.01\nrocker,62.00\ncoupler,149.99\n'),
  );
  await app.run();
  await expect(app.banner).toContainText(
    /This is a parallelogram linkage, to 0\.2\smm.*No uncertainty was given/s,
  );
  await expect(app.verdict).not.toContainText(/p\s[=<]/, { useInnerText: true });
  await expectAccessible(page);

  await app.field('Your uncertainty of lengths (mm)').fill('0.02');
  await app.run(() => app.button('Test').click());
  await expect(app.banner).toContainText(
    'crank reads 0.4 mm too high. An error in rocker could explain it too',
  );
  await app.run(() => app.button('Try without trusting crank').click());
  await expect(app.banner).toContainText(/Special design.*within your uncertainty/s);
});
