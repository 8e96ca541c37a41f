import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { Random } from '../../../engine/numeric/random.ts';
import { CLI } from '../../../scripts/project.mjs';
import { DATABASE_NAME } from '../../../src-main/store/store.ts';
import { CIRCLE_AND_LINE, ENDLESS_SYSTEM, FOUR_BAR, withCrank } from '../../support/inputs.ts';
import { PATIENTLY } from '../../support/processes.ts';
import { startServer, type Server } from '../../support/server.ts';

const KILLS = 100;
const LONGEST_LIFE_MS = 30;

function expectSound(dataDir: string) {
  const database = new Sqlite(join(dataDir, DATABASE_NAME));
  expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(database.pragma('foreign_key_check')).toEqual([]);
  database.close();
}

async function withMeasurement() {
  const server = await startServer();
  const { id: projectId } = await server.call('projects.create', { name: 'Linkage', template: 'four-bar' });
  const { id } = await server.call('measurements.create', { projectId, name: 'Part', values: FOUR_BAR });
  return { server, projectId, id };
}

test(
  `killing the server at ${KILLS} random moments loses no acknowledged change and leaves none half made`,
  { tags: 'long' },
  async () => {
    const random = new Random(1);
    const { server: first, id } = await withMeasurement();
    const acknowledged = new Map<number, number>();
    // Several pages a write, so that a kill can fall between them.
    const warnings = ['x'.repeat(20_000)];
    let crank = 40;
    let server = first;

    async function edit() {
      const sent = ++crank;
      const { version } = await server.call('measurements.edit', {
        id,
        values: { ...withCrank(sent), warnings },
      });
      // A lost edit would hand its version number out again.
      expect(acknowledged.has(version)).toBe(false);
      acknowledged.set(version, sent);
    }

    async function editUntilKilled() {
      for (;;) await edit();
    }

    for (let kill = 0; kill < KILLS; kill++) {
      await edit();
      // With several writers the server is never idle.
      const writers = Promise.allSettled([editUntilKilled(), editUntilKilled(), editUntilKilled()]);
      await sleep(random.uniform() * LONGEST_LIFE_MS);
      await server.stop('SIGKILL');
      for (const writer of await writers) expect(writer).toMatchObject({ reason: expect.any(TypeError) });
      server = await startServer(server.dataDir);
    }

    const newest = (await server.call('measurements.get', { id })).version;
    expect(newest).toBeGreaterThanOrEqual(Math.max(...acknowledged.keys()));
    for (let version = 2; version <= newest; version++) {
      const { values } = await server.call('measurements.get', { id, version });
      expect(values).toEqual({
        ...withCrank(acknowledged.get(version) ?? values.parameters.crank),
        warnings,
      });
    }
    await server.stop();
    expectSound(server.dataDir);
  },
);

test('runs that a kill interrupts are marked so, and can be run again', async () => {
  const server = await startServer(undefined, { flags: ['--workers', '1'] });
  const start = async (system: string) => {
    const { id: projectId } = await server.call('projects.create', {
      name: 'Equations',
      template: null,
      system,
    });
    return server.call('runs.start', { projectId, kind: 'solve', options: { seed: 7 } });
  };
  const runs = [await start(ENDLESS_SYSTEM), await start(CIRCLE_AND_LINE)];
  expect(runs.map(({ status }) => status)).toEqual(['running', 'queued']);
  await server.stop('SIGKILL');

  const next = await startServer(server.dataDir);
  for (const { id } of runs) {
    expect(await next.call('runs.get', { id })).toMatchObject({
      status: 'interrupted',
      failure: { message: expect.stringMatching(/Run it again/) },
    });
  }
  const { id } = await next.call('runs.rerun', { id: runs[1].id });
  await expect
    .poll(() => next.call('runs.get', { id }), PATIENTLY)
    .toMatchObject({ status: 'done', report: { seed: 7, counts: { real: 2 } } });
  await next.stop();
});

/** The system refuses to let the server's files grow, as it does when the disk is full. */
async function restartWithoutRoom(server: Server) {
  await server.stop();
  const kilobytes = statSync(join(server.dataDir, DATABASE_NAME)).size / 1024;
  return startServer(server.dataDir, {
    command: ['bash', '-c', `ulimit -f ${kilobytes} && exec "$@"`, 'bash', process.execPath, CLI],
  });
}

test('a full disk refuses a change with a message, and leaves the file untouched', async () => {
  const { server, projectId, id } = await withMeasurement();
  const full = await restartWithoutRoom(server);
  const file = join(full.dataDir, DATABASE_NAME);
  const before = readFileSync(file);
  const notes = randomBytes(50_000).toString('hex');
  await expect(full.call('projects.update', { id: projectId, notes })).rejects.toMatchObject({
    kind: 'storage',
    message: expect.stringMatching(/disk is full/),
  });
  expect((await full.call('measurements.get', { id })).values).toEqual(FOUR_BAR);
  expect((await full.call('projects.export', { id: projectId })).bytes.length).toBeGreaterThan(0);
  await full.stop();
  expect(readFileSync(file).equals(before)).toBe(true);
});

test('a result that finds the disk full ends its run as failed', async () => {
  const { server, projectId, id: measurementId } = await withMeasurement();
  const full = await restartWithoutRoom(server);
  const { id } = await full.call('runs.start', {
    projectId,
    measurementId,
    kind: 'solve',
    options: { motion: 500 },
  });
  await expect
    .poll(() => full.call('runs.get', { id }), PATIENTLY)
    .toMatchObject({ status: 'failed', failure: { kind: 'storage' }, report: null });
  await full.stop();
  expectSound(full.dataDir);
});

test('a second instance on one folder is refused, and the first goes on unharmed', async () => {
  const server = await startServer(undefined, { flags: ['--workers', '1'] });
  const { id: projectId } = await server.call('projects.create', {
    name: 'Busy',
    template: null,
    system: ENDLESS_SYSTEM,
  });
  const { id } = await server.call('runs.start', { projectId, kind: 'solve' });
  await expect(startServer(server.dataDir)).rejects.toThrow(/already open/);
  expect((await server.call('runs.get', { id })).status).toBe('running');
  await server.call('runs.cancel', { ids: [id] });
  await server.stop();

  const racers = await Promise.allSettled([startServer(server.dataDir), startServer(server.dataDir)]);
  const winners = racers.flatMap((racer) => (racer.status === 'fulfilled' ? racer.value : []));
  expect(winners).toHaveLength(1);
  expect((await winners[0].call('runs.get', { id })).status).toBe('cancelled');
  await winners[0].stop();
  expectSound(server.dataDir);
});
