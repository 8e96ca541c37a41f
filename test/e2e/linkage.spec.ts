/** Drawing a linkage, editing its joints and dragging its links. */
import { distance, drawn, solid } from './support/drawn.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('three nearly parallel cranks are drawn, found rigid, recovered, and there after a restart', async ({
  app,
  page,
  host,
}) => {
  const mobility = page.getByRole('status', { name: 'Mobility' });
  await app.startProject('Linkage');
  await expect(mobility).toHaveText('It moves, with 1 degree of freedom.');
  await app.button('Clear').click();
  await app.button('Snap').click();

  await app.stroke([150, 300], [212, 160]);
  await app.stroke([212, 160], [533, 163]);
  await app.stroke([470, 301], [533, 163]);
  await app.button('Ground').click();
  await app.stroke([150, 300]);
  await expect(mobility).toHaveText('It moves, with 3 degrees of freedom.');
  await app.stroke([470, 301]);
  await expect(mobility).toHaveText('It moves, with 1 degree of freedom.');

  await app.button('Link').click();
  await app.stroke([305, 303], [371, 161]);
  await app.button('Ground').click();
  await app.stroke([305, 303]);
  await expect(mobility).toHaveText('It is rigid.');
  await expect(app.asMeasured).toContainText(/It is rigid\.\s*Mobility\s*0/);
  await expectAccessible(page);

  await app.run();
  const recovered = async () => {
    await expect(app.banner).toContainText(/Special design.*within your uncertainty/s);
    await expect(app.button('Recovered')).toHaveAttribute('aria-pressed', 'true');
    const spans = [];
    for (const frame of ['20', '110']) {
      await app.field('Position in the motion').fill(frame);
      const { mechanism } = await drawn(page);
      const [a, b, d, c, e, f] = [...'ABDCEF'].map((pin) => solid(mechanism, pin).at);
      const cranks = [
        [a, b],
        [d, c],
        [e, f],
      ].map(([foot, tip]) => [tip[0] - foot[0], tip[1] - foot[1]]);
      for (const crank of cranks) expect(distance(crank, cranks[0])).toBeLessThan(1e-6);
      spans.push(cranks[0]);
    }
    expect(distance(spans[0], spans[1])).toBeGreaterThan(10);
  };
  await recovered();

  await host.restart();
  await app.projects.getByRole('button', { name: 'Linkage', exact: true }).click();
  await recovered();
  await app.button('Draw').click();
  await expect(mobility).toHaveText('It is rigid.');
});

test('a typed length is kept, a loose link is named, and a dragged link takes the rest along', async ({
  app,
  page,
}) => {
  const mobility = page.getByRole('status', { name: 'Mobility' });
  await app.startProject('Linkage');
  await app.button('Clear').click();
  await app.stroke([200, 250]);
  await page.mouse.move(600, 100);
  await page.keyboard.type('37.5');
  await page.keyboard.press('Enter');
  await app.button('Ground').click();
  await app.stroke([200, 250]);

  await app.button('Link').click();
  await app.stroke([380, 150], [480, 250]);
  await expect(mobility).toHaveText('Link link2 is joined to nothing.');
  await app.button('Slider').click();
  await app.stroke([480, 250], [560, 250]);
  await app.button('Select').click();
  const [pin, board] = await Promise.all(
    [page.locator('[data-pin=B] circle'), page.getByRole('application')].map((each) => each.boundingBox()),
  );
  await app.stroke([380, 150], [pin!.x + pin!.width / 2 - board!.x, pin!.y + pin!.height / 2 - board!.y]);
  await expect(mobility).toHaveText('It moves, with 1 degree of freedom.');
  await expect(app.asMeasured).toContainText('It moves, with 1 degree of freedom.');
  await app.button('Undo edit').click();
  await expect(mobility).toHaveText('It moves, with 3 degrees of freedom.');
  await app.button('Redo edit').click();
  await expect(app.asMeasured).toContainText('It moves, with 1 degree of freedom.');

  await app.button('Try it').click();
  const pins = async () => {
    const { mechanism, zoom } = await drawn(page);
    return { zoom, ...Object.fromEntries([...'ABD'].map((name) => [name, solid(mechanism, name)])) } as {
      zoom: number;
    } & Record<'A' | 'B' | 'D', ReturnType<typeof solid>>;
  };
  const flat = (a: { at: number[] }, b: { at: number[] }) => distance(a.at.slice(0, 2), b.at.slice(0, 2));
  const before = await pins();
  await page.mouse.move(...before.B.pixel);
  await page.mouse.down();
  await page.mouse.move(before.A.pixel[0] - 30 * before.zoom, before.A.pixel[1] - 22.5 * before.zoom, {
    steps: 6,
  });
  await page.mouse.up();
  const after = await pins();
  expect(after.B.at[0] - after.A.at[0]).toBeCloseTo(-30, 0);
  expect(flat(after.A, after.B)).toBeCloseTo(37.5, 6);
  expect(flat(after.B, after.D)).toBeCloseTo(flat(before.B, before.D), 6);
  expect(after.D.at[1]).toBeCloseTo(before.D.at[1], 6);
  expect(after.D.at[0]).toBeLessThan(before.D.at[0] - 20);
});

test('a linkage in space is edited in its joint table', { tag: '@long' }, async ({ app, page }) => {
  await app.startProject('Linkage');
  await app.field('Design to start from').selectOption('In space: crank and rocker');
  await expect(app.canvas).toBeVisible();
  await app.field('C, type').selectOption('S');
  await expect(app.asMeasured).toContainText(/1 degree of freedom.*Idle spins\s*1/s);
  await expectAccessible(page);

  await app.type('A.ux', '0');
  await expect(app.asMeasured).toContainText('Joint A has an axis of length zero.');
  await app.type('A.uy', '1');
  await app.type('B, name', 'D');
  await expect(page.getByText('B cannot be called D: that name is taken.')).toBeVisible();
  await app.field('B, type').selectOption('R');
  await app.field('C, type').selectOption('R');
  for (const joint of 'BC') {
    await app.type(`${joint}.uy`, '1');
    await app.type(`${joint}.uz`, '0');
  }
  // Four parallel hinges: 6 · 3 − 5 · 4 = −2 by Grübler, and yet it moves.
  await expect(app.asMeasured).toContainText(
    /1 degree of freedom.*count\s*[-−]2.*Redundant constraints\s*3/s,
  );
  await expect(app.asMeasured).toContainText('3 redundant constraints among A, B, C, D');
});
