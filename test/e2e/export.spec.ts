/** What comes out of the window. */
import { file } from './support/app.ts';
import { expect, test } from './support/fixtures.ts';

test(
  'a report, a picture, a video, parameters and the motion',
  { tag: '@long' },
  async ({ app, page, context }) => {
    await app.runExample('Nearly a parallelogram');
    await expect(app.button('Fit to view')).toBeVisible();
    const saved = (item: string) => app.saved(() => app.menu('Export', item));
    const viewer = await context.newPage();
    const requests: string[] = [];
    viewer.on('request', (request) => !/^(data|blob):/.test(request.url()) && requests.push(request.url()));

    await viewer.setContent((await saved('Report')).buffer.toString());
    await expect(viewer.locator('body')).toContainText(/splits into branches.*crank/s);
    expect(
      await viewer
        .locator('img')
        .first()
        .evaluate((image: HTMLImageElement) => image.naturalWidth),
    ).toBeGreaterThan(1000);
    expect(requests).toEqual([]);

    await viewer.goto('about:blank');
    const picture = await saved('Picture');
    const blueShare = await viewer.evaluate(async (base64) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      return (
        data.filter((red, k) => k % 4 === 0 && data[k + 2] > red + 100).length / (image.width * image.height)
      );
    }, picture.buffer.toString('base64'));
    expect(blueShare, 'the recovered coupler is in the picture').toBeGreaterThan(0.01);

    await app.field('Speed').selectOption('4×');
    const video = await saved('Video');
    await viewer.setContent(
      `<video src="data:video/webm;base64,${video.buffer.toString('base64')}"></video>`,
    );
    await expect
      .poll(() => viewer.locator('video').evaluate(({ duration }: HTMLVideoElement) => duration))
      .toBeCloseTo(6 / 4, 1);
    await viewer.close();

    expect((await saved('Motion CSV')).buffer.toString().split('\n').length).toBeGreaterThan(300);
    expect(
      JSON.parse((await saved('Recovered four-bar as JSON')).buffer.toString()).parameters.crank,
    ).toBeCloseTo(1.00615, 12);
    await app.offer(await saved('Recovered four-bar as CSV'));
    await app.confirmImport();
    await expect(app.asMeasured).toContainText('2 branches');
    await expect(page.getByRole('alert')).toHaveCount(0);
  },
);

test('a recovered arm is saved as URDF and as a DH table', async ({ app }) => {
  await app.runExample('Calibrated arm with a spherical wrist');
  await expect(app.verdict).toContainText('spherical wrist');
  const urdf = await app.saved(() => app.menu('Export', 'Recovered arm as URDF'));
  expect(urdf.buffer.toString().match(/type="(revolute|continuous)"/g)).toHaveLength(6);
  await app.offer(await app.saved(() => app.menu('Export', 'Recovered arm as a DH table')));
  await app.confirmImport();
  await expect(app.field('a4, measured')).toHaveValue(/^0(\.0+)?$/);
});

test(
  'an arm is posed by its joints and refitted to a work cell, and the refit is saved in its own file',
  { tag: '@long' },
  async ({ app, page }) => {
    const joints = ['shoulder', 'upper_arm', 'forearm', 'wrist_1', 'wrist_2', 'wrist_3'];
    const origins = [
      [0, 0, 0.1626, 0],
      [0.0002, 0, 0, 1.5713],
      [-0.4252, 0, 0, 0.0015],
      [-0.3924, -0.0004, 0.1331, -0.003],
      [0, -0.0996, 0, 1.5701],
      [0, 0.0995, 0.0001, -1.5716],
    ];
    const entries = origins.map(
      ([x, y, z, roll], k) =>
        `  ${joints[k]}: { x: ${x}, y: ${y}, z: ${z}, roll: ${roll}, pitch: 0, yaw: 0 }`,
    );
    await app.measure(
      'Serial 6R arm',
      file('robot.yaml', ['# synthetic', 'kinematics:', ...entries].join('\n')),
    );
    await app.button('Joint angles…').click();
    for (const [k, angle] of [20, -70, 80, -40, 50, 30].entries())
      await app.field(`theta${k + 1} (°)`).fill(`${angle}`);
    await app.button('Set target').click();
    await page.getByRole('tab', { name: 'Solutions' }).click();
    await expect(page.getByRole('table', { name: 'Solutions' })).toContainText(
      /20\.000\s*[-−]70\.000\s*80\.000/,
    );
    await app.run();
    const refit = page.getByRole('region', { name: 'Refit' });
    await expect(refit).toContainText(/full turns.*Nominal UR5e.*UR closed-form solver/s);
    const cell = file('cell.csv', '0,-1.2,1.4,-1.7,-1.5,0\n0.3,-1,1.1,-1.6,-1.6,1\n');
    await app.run(() => app.choose([cell], () => app.button('Fit to postures…').click()));
    await expect(refit).toContainText('at your 2 postures');
    const saved = await app.saved(() => app.menu('Save refit', 'As UR calibration YAML'));
    expect(saved.buffer.toString()).toMatch(/^# synthetic\nkinematics:\n {2}shoulder: \{ x: -?\d\.\d{6}/);
  },
);
