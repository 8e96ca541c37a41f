/** A user's own equations, and the evidence behind a verdict. */
import { expect, expectAccessible, test } from './support/fixtures.ts';

const CIRCLE_AND_LINE =
  'INPUT\nvariable_group x, y;\nparameter r, h;\nfunction f, g;\nf = x^2 + y^2 - r^2;\ng = y - h;\nEND;\n';

test('equations are checked in place, then solved, decomposed and recovered', async ({ app, page }) => {
  await app.startProject('Own equations');
  const editor = page.getByRole('textbox', { name: 'Equations' });
  const plot = page.getByRole('region', { name: 'Real solutions' });

  await editor.fill(CIRCLE_AND_LINE.replace('y - h', 'y - height'));
  await expect(page.locator('.cm-lintRange-error')).toHaveText('height');
  await expect(page.getByRole('region', { name: 'Editor' }).getByRole('status')).toContainText('Line 6');
  await expect(app.button('Solve')).toBeDisabled();

  // In PHCpack's syntax: the line x = 0, and the point (1, 2).
  await editor.fill('2\nx*(x - 1);\nx*(y - 2);\n');
  await expect(page.locator('.cm-lintRange-error')).toHaveCount(0);
  await app.run(() => app.button('Decompose').click());
  await expect(app.details.getByRole('row')).toHaveText([
    /Component/,
    /Curve\s*1\s*1\s*1\s*1.*yes/s,
    /Point\s*1\s*0\s*1\s*1/,
  ]);
  await expect(plot.locator('circle')).toHaveCount(1);
  await expect(plot.getByRole('img').locator('path[stroke*=measured][stroke-width="2"]')).toHaveCount(1);

  await app.run(() => app.button('Sample 5 points of each').click());
  // One witness point and five samples, all with x = 0.
  await expect(app.details.getByRole('table', { name: 'Points of component 1' }).getByRole('row')).toHaveText(
    [/Kind/, /^witness\s*0/, ...Array(5).fill(/^sample\s*0/)],
  );
  for (const [point, answer] of [
    ['x = 0, y = 7+2i', 'lies on component 1'],
    ['x = 1, y = 2', 'lies on component 2'],
    ['x = 1, y = 3', 'on no component'],
  ]) {
    await app.run(() => app.type('Point to test', point));
    await expect(app.details.getByRole('status')).toContainText(answer);
  }
  await expectAccessible(page);

  await editor.fill(CIRCLE_AND_LINE);
  await app.tab('Parameters');
  await app.type('r, measured', '5 ± 0.1');
  await app.type('h, measured', '3 ± 0.1');
  await app.run(() => app.button('Solve').click());
  await expect(app.details).toContainText('2 isolated solutions, 2 real');
  const rows = await app.details.getByRole('row').allInnerTexts();
  expect(
    rows
      .slice(1)
      .map((row) => row.split('\t').slice(1, 3).join())
      .sort(),
  ).toEqual(['-4,3', '4,3']);
  await expectAccessible(page);

  // The line touches the circle where r = h, and with equal sigmas they meet half way.
  await app.tab('Parameters');
  await app.type('h, measured', '4.9');
  await app.button('Expert options').click();
  await app.verdict.getByLabel('Structure').selectOption('multiplicity');
  await app.verdict.getByLabel('Optimiser').selectOption('Homotopy');
  await app.verdict.getByLabel('Seed').fill('7');
  await app.run();
  await expect(app.banner).toContainText(/Singular.*solutions coincide/s);
  await expect(app.row('h')).toContainText(/4\.950\s*\+0\.5 σ/);
  await app.verdict
    .getByRole('group', { name: 'Points to impose together' })
    .getByRole('checkbox')
    .first()
    .check();
  await app.run();
  await expect(app.row('r')).toContainText(/4\.950\s*−0\.5 σ/);
  await app.verdict.getByText('The mathematics').click();
  await app.verdict.getByText('This run', { exact: true }).click();
  await expect(app.verdict).toContainText(/gradient descent homotopy.*Seed\s*7/s);
});

test('too many paths are refused, and the limit can be changed', { tag: '@long' }, async ({ app }) => {
  await app.runExample('Solution at infinity');
  await app.button('Expert options').click();
  await app.type('Most paths', '1');
  await app.run(() => app.button('Solve').click());
  await expect(app.verdict).toContainText('the limit is 1.');
  await expect(app.verdict).not.toContainText('--max-paths');
  await app.button('Expert options').click();
  await app.button('Allow more paths…').click();
  await app.type('Most paths', '100');
  await app.run(() => app.button('Solve').click());
  await expect(app.details).toContainText('isolated solution');
});

test('the evidence and a study are drawn from the run', { tag: '@long' }, async ({ app, page, host }) => {
  await app.runExample('Solution at infinity');
  await app.tab('Evidence');
  await app.button('Enlarge the details').click();
  const figure = (name: string | RegExp) => app.details.getByRole('img', { name });
  const run = await host.server.call('runs.get', { id: 1 });
  if (run.kind !== 'recover' || !run.report) throw new Error('The example was not recovered.');
  const {
    measured,
    findings: [finding],
  } = run.report;

  await expect(figure('Candidates').first().locator('circle').first()).toBeAttached();
  await expect(figure('Singular values').locator('circle')).toHaveCount(
    finding.singularValues.measured.length + finding.singularValues.recovered.length,
  );
  await expect(figure('Homogenising coordinates').locator('circle')).toHaveCount(2 * measured.counts.finite);
  await expect(app.details.getByRole('row')).toHaveCount(finding.stabilization.length + 1);
  await app.details.getByLabel('Vertical axis').selectOption('x1');
  await app.details.getByLabel('Horizontal axis').selectOption('x2');
  await expect(figure('Real solutions: x1 against x2').locator('circle')).toHaveCount(
    measured.counts.real + finding.counts.real,
  );
  await expectAccessible(page);

  await app.tab('Study');
  await app.details.getByLabel('Samples').fill('40');
  await app.run(() => app.button('Run a study').click());
  await expect(app.banner).toContainText('40 of 40');
  await expect(figure(/^Samples/).locator('circle')).toHaveCount(80);
  await expect(figure('Distances').locator('path[stroke*=text]')).toHaveCount(1);
  for (const title of ['Distances', 'Recovered values', 'Along the family'])
    expect(await figure(title).locator('path[fill*=recovered]').count()).toBeGreaterThan(3);
});
