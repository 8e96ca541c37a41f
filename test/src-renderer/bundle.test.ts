import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../scripts/project.mjs';

test('the page holds no kernel, which its content security policy would refuse to compile', () => {
  const folder = join(DIST, 'renderer', 'assets');
  const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
  expect(scripts.length).toBeGreaterThan(0);
  expect(
    scripts.filter((name) => readFileSync(join(folder, name), 'utf8').includes('WebAssembly.Module')),
  ).toEqual([]);
});
