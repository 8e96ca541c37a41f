/** A new kind of model is one folder and one entry in the registry. The product is built afresh with just those. */
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/project.mjs';
import { startServer, temporaryDirectory } from '../support/server.ts';
import { App, file } from './support/app.ts';
import { distance, drawn, solid, watchRendering } from './support/drawn.ts';

function builtWithDyad() {
  const root = temporaryDirectory();
  for (const name of [
    'engine',
    'src-main',
    'src-renderer',
    'assets',
    'scripts',
    'package.json',
    'tsconfig.json',
  ])
    cpSync(join(ROOT, name), join(root, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  cpSync(join(import.meta.dirname, 'toy-model'), join(root, 'engine/models/dyad'), { recursive: true });
  const registry = join(root, 'engine/models/registry.ts');
  const entered = readFileSync(registry, 'utf8').replace('const REGISTRY = {', '$& dyad,');
  writeFileSync(registry, `import { description as dyad } from './dyad/description.ts';\n${entered}`);
  execFileSync(process.execPath, ['scripts/build.ts', 'cli', 'worker', 'renderer'], { cwd: root });
  return [process.execPath, join(root, 'dist/cli/kinesnap.js')];
}

test('a toy model is read, recovered, stored, drawn and reported', { tag: '@long' }, async ({ page }) => {
  const command = builtWithDyad();
  const server = await startServer(undefined, { command });
  const app = new App(page);
  await watchRendering(page);
  await page.goto(server.url);
  await app.measure(
    'Dyad',
    file('dyad.csv', 'name,value (mm),sigma\nleft,30.01,0.01\nright,50.01,0.01\nspan,79.99,0.01\n'),
  );
  await expect(app.asMeasured).toContainText('2 assembly modes');
  await app.run();

  // It lies flat where left + right = span. The 0.03 mm that it misses by is shared equally, so χ² = 3.
  await expect(app.banner).toContainText(/dyad with a singular assembly, to 0\.01\smm.*p\s=\s0\.083/);
  await page.goto('about:blank');
  await server.stop();
  const restarted = await startServer(server.dataDir, { command });
  await page.goto(restarted.url);
  await expect(app.banner).toContainText('singular assembly');
  await expect
    .poll(async () => distance(solid((await drawn(page)).mechanism, 'pin').at, [30, 0, 0]))
    .toBeLessThan(1e-3);

  const [{ id: projectId, kind }] = await restarted.call('projects.list', {});
  const [{ id }] = (await restarted.call('runs.list', { projectId })).runs;
  const report = new TextDecoder().decode(
    (await restarted.call('exports.run', { id, format: 'report' })).bytes,
  );
  expect(kind).toBe('dyad');
  expect(report).toMatch(/Dyad.*singular assembly.*<svg.*left length.*30\.0000/s);
  await page.close();
  await restarted.stop();
});
