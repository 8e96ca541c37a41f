/** Projects, their history, and many parts of one design. */
import { file } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('projects are created, renamed, duplicated, searched, deleted, exported and imported', async ({
  app,
  page,
}) => {
  await app.button('New project').click();
  await app.dialog.getByLabel('Name', { exact: true }).fill('Wiper');
  await app.dialog.getByLabel('Revolute loop').check();
  await app.button('Create').click();
  await expect(page.locator('header')).toContainText(/Wiper\s*Revolute loop/);
  await app.runExample('Nearly a parallelogram');

  const act = async (project: string, action: string) => {
    await app.button(project).hover();
    await app.menu(`Actions for ${project}`, action);
  };
  await act('Nearly a parallelogram', 'Rename');
  await app.dialog.getByLabel('Name', { exact: true }).fill('Lid hinge');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle(/Lid hinge/);
  await act('Lid hinge', 'Duplicate');
  await expect(app.projects).toHaveCount(3);
  await app.field('Search projects').fill('wip');
  await expect(app.projects).toHaveText([/Wiper/]);
  await app.field('Search projects').fill('');

  const exported = await app.saved(() => act('Lid hinge', 'Export'));
  await act('Lid hinge', 'Delete');
  await expect(app.projects).toHaveCount(2);
  await app.button('Undo').click();
  await expect(app.projects).toHaveCount(3);
  await act('Lid hinge', 'Delete');
  await app.button('Templates and examples').click();
  await app.choose([exported], () => app.button('Open a project file').click());
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Lid hinge');
  await expect(app.banner).toContainText('Special design');
  await expect(app.field('crank, measured')).toHaveValue('1.0025');
});

test('runs are reopened, rerun and compared', { tag: '@long' }, async ({ app, page }) => {
  await app.runExample('Nearly a parallelogram');
  await app.type('crank, measured', '1.0125');
  await app.run();
  await expect(app.row('rocker').getByTitle('1.01115')).toBeVisible();

  await app.history.last().hover();
  await app.menu('Actions for run 1', 'Compare');
  await app.details.getByRole('checkbox').check();
  await expect(app.details.getByRole('row', { name: 'crank, measured' })).toContainText(
    /1\.0125 ± 0\.01\s*1\.0025 ± 0\.01/,
  );
  await expect(app.details.getByRole('row', { name: 'ground, measured' })).toHaveCount(0);
  await expectAccessible(page);

  await app.history.last().hover();
  await app.run(() => app.menu('Actions for run 1', 'Rerun'));
  await expect(app.details).toContainText('Only the 0 differences');
  await app.tab('Parameters');
  await expect(app.row('rocker').getByTitle('1.00615')).toBeVisible();
  await app.history.nth(1).getByRole('button').first().click();
  await expect(app.row('rocker').getByTitle('1.01115')).toBeVisible();
});

test('a long history is shown a page at a time', { tag: '@long' }, async ({ app, page, host }) => {
  await app.runExample('Nearly a parallelogram');
  for (let run = 0; run < 52; run++)
    await host.server.call('runs.start', { kind: 'solve', projectId: 1, measurementId: 1 });
  await page.reload();
  await expect(app.history).toHaveCount(50);
  await app.button('Show older runs').click();
  await expect(app.history).toHaveCount(53);
  await expect(app.button('Show older runs')).toBeHidden();
  await app.history.last().getByRole('button').first().click();
  await expect(app.banner).toContainText('within your uncertainty');
});

test('many parts are run together into a table that sorts', { tag: '@long' }, async ({ app, page }) => {
  // χ² is (rocker − crank)² / 2σ², so 0.5, 4.5 and 2.
  const part = (name: string, rocker: number) =>
    file(
      `${name}.csv`,
      `name,value,sigma\ncrank,100,0.1\nground,200,0.1\nrocker,${rocker},0.1\ncoupler,200,0.1\n`,
    );
  await app.startProject('Four-bar linkage');
  await app.offer(part('A', 100.1), part('B', 100.3), part('C', 100.2));
  await expect(app.button('Separate parts')).toHaveAttribute('aria-pressed', 'true');
  await app.confirmImport();
  await app.button('Run all parts').click();

  const rows = app.details.locator('tbody tr');
  await expect(rows).toHaveText(
    [
      /^A\s+Special design.*\s0\.5\s+crank/s,
      /^B\s+Special design.*\s4\.5\s+crank/s,
      /^C\s+Special design.*\s2\s+crank/s,
    ],
    { useInnerText: true },
  );
  await app.button('χ²').click();
  await expect(rows.getByRole('rowheader')).toHaveText(['A', 'C', 'B']);
  await app.button('χ²').click();
  await expect(rows.getByRole('rowheader')).toHaveText(['B', 'C', 'A']);
  await expectAccessible(page);
  expect(
    (await app.saved(() => app.button('Save as CSV').click())).buffer.toString().trim().split('\n'),
  ).toHaveLength(4);

  await app.button('B').click();
  await expect(app.banner).toContainText('Special design');
  await app.menu('Actions for B', 'Delete');
  await expect(rows).toHaveCount(2);
  await app.button('Undo').click();
  await expect(rows).toHaveCount(3);
});
