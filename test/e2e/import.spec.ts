/** Getting measurements in: by dialog, drop and paste, with a preview that can be corrected. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/server.ts';
import { exampleFile, file } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('a file whose columns and names mean nothing to the reader is mapped by hand', async ({
  app,
  page,
  host,
}) => {
  const sheet = file(
    'shop.csv',
    'Pos;Teil;Kanal 1;Kanal 2;Kanal 3\n1;Hebel P;100;100,25;0,02\n2;Hebel Q;200;201,01;0,03\n3;Hebel R;100;100,98;0,04\n4;Hebel S;200;200,14;0,05\n',
  );
  await app.startProject('Four-bar linkage');
  await app.drop(sheet);
  await expect(app.dialog.getByRole('alert').first()).toBeVisible();
  await expect(app.dialog.getByRole('button', { name: 'Import' })).toBeDisabled();

  for (const [column, role] of ['Not used', 'Name', 'Not used', 'Value', 'Sigma'].entries()) {
    await app.field(`Column ${column + 1} holds`).selectOption({ label: role });
  }
  for (const [letter, name] of Object.entries({ P: 'crank', Q: 'ground', R: 'rocker', S: 'coupler' })) {
    await app.field(`Hebel ${letter} means`).selectOption(name);
  }
  await app.dialog.getByText('Units and layout').click();
  await app.dialog.getByLabel('Lengths without a unit').selectOption('mm');
  await expect(app.dialog.getByRole('table', { name: 'What was read' })).toContainText(
    /rocker\s*100\.98\s*0\.04\s*mm/,
  );
  await expectAccessible(page);
  expect(await host.server.call('measurements.list', { projectId: 1 })).toEqual([]);
  await app.confirmImport();

  const { values } = await host.server.call('measurements.get', { id: 1 });
  expect(values).toMatchObject({
    parameters: { crank: 100.25, ground: 201.01, rocker: 100.98, coupler: 200.14 },
    sigma: { crank: 0.02, ground: 0.03, rocker: 0.04, coupler: 0.05 },
    unit: 'mm',
  });
  await app.tab('Notes');
  expect((await app.saved(() => app.button(/^shop\.csv/).click())).buffer).toEqual(sheet.buffer);
});

test(
  'joint points and leg lengths from two files make one measurement',
  { tag: '@long' },
  async ({ app }) => {
    const [header, ...rows] = exampleFile('stewart-gough/rigid.csv').buffer.toString().trim().split('\n');
    const part = (name: string, pattern: RegExp) =>
      file(name, [header, ...rows.filter((row) => pattern.test(row))].join('\n'));
    await app.startProject('Stewart-Gough platform');
    await app.offer(part('joints.csv', /^[ab]/));
    await expect(app.dialog).toContainText('36 of 42 values');
    await expect(app.dialog.getByRole('alert')).toContainText('l1');
    await app.choose([part('legs.csv', /^l/)], () => app.button('Add a file').click());
    await expect(app.dialog).toContainText('42 of 42 values');
    await app.confirmImport();
    await expect(app.asMeasured).toContainText('It is rigid');
  },
);

test('a covariance replaces the sigmas that it names', { tag: '@long' }, async ({ app }) => {
  const rows = 'name,value,sigma\ncrank,100,0.5\nground,200,0.02\nrocker,100.03,0.5\ncoupler,200,0.02\n';
  await app.startProject('Four-bar linkage');
  await app.offer(file('links.csv', rows));
  const covariance = file('covariance.csv', ',crank,rocker\ncrank,4e-4,3e-4\nrocker,3e-4,4e-4\n');
  await app.choose([covariance], () => app.button('Covariance').click());
  await expect(app.dialog.getByRole('table', { name: 'What was read' })).toContainText(
    /rocker\s*100\.03\s*0\.02/,
  );
  await app.confirmImport();
  await app.run();
  // The difference of 0.03 has the variance 2e-4, so chi-squared is 4.5 on two conditions, and p = exp(-2.25).
  await expect(app.banner).toContainText('p = 0.11');
});

test('bad input is named and stores nothing; the blank table and pasted cells are read', async ({
  app,
  page,
  host,
}) => {
  await app.startProject('Four-bar linkage');
  await expectAccessible(page);
  await app.offer(
    file('bad.csv', 'name,value,sigma\ncrank,1,0.1\nground,two,0.1\nrocker,1,0.1\ncoupler,2,0.1\n'),
  );
  await expect(app.dialog.getByRole('alert').first()).toContainText(/bad\.csv, row 3.*two/);
  await app.button('Cancel').click();
  const huge = join(temporaryDirectory(), 'huge.csv');
  writeFileSync(huge, Buffer.alloc(21 * 2 ** 20, '1'));
  await app.choose(huge, () => app.button('Open a file…').click());
  await expect(page.getByRole('alert')).toContainText('huge.csv is larger than 20 MB');
  expect(await host.server.call('measurements.list', { projectId: 1 })).toEqual([]);

  const blank = await app.saved(() => app.menu('Import', 'Save a blank CSV'));
  await app.offer(
    file('filled.csv', blank.buffer.toString().replace(/^(crank|ground|rocker|coupler),/gm, '$1,50.5')),
  );
  await app.confirmImport();
  await expect(app.field('rocker, measured')).toHaveValue('50.5');
  await expect(page.getByRole('alert')).toBeHidden();

  await app.paste('Link\tLength (in)\nInput\t1.5\nFrame\t4.0\nOutput\t3.0\nCoupler\t3.5\n');
  await app.dialog.getByLabel('Sigma where none is given').fill('0.002');
  await app.dialog.getByLabel('Part name').fill('From the drawing');
  await expect(app.dialog.getByRole('table', { name: 'What was read' })).toContainText(
    /crank\s*1\.5\s*0\.002\s*in/,
  );
  await app.confirmImport();
  await expect(app.field('ground, measured')).toHaveValue('4.00000');
  await expect(page.locator('header').getByRole('option')).toHaveText(['filled', 'From the drawing']);
});

test('a file of another model opens as that model in one click', { tag: '@long' }, async ({ app, host }) => {
  await app.startProject('Four-bar linkage');
  await app.drop(exampleFile('stewart-gough/rigid.csv'));
  await app.dialog.getByRole('button', { name: 'Open as Stewart-Gough platform' }).click();
  await expect(app.dialog).toContainText('42 of 42 values');
  await app.confirmImport();
  expect(await host.server.call('measurements.list', { projectId: 2 })).toMatchObject([{ name: 'rigid' }]);
});
