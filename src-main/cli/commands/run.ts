/** `recover`, `solve`, `decompose`, `study` and `import`, on one file or a batch, whole or one shard of it. */
import { basename } from 'node:path';
import type { Repair } from '../../../engine/analysis/repair.ts';
import type { RecoverReport } from '../../../engine/analysis/reports.ts';
import type { Share } from '../../../engine/analysis/requests.ts';
import type { Measurement, Values } from '../../../engine/models/measurement.ts';
import { descriptionOf } from '../../../engine/models/registry.ts';
import { InputError } from '../../../engine/numeric/errors.ts';
import { failureOf } from '../../api/failure.ts';
import type { Pool } from '../../jobs/pool.ts';
import { runTask } from '../../jobs/tasks.ts';
import { Destinations } from '../destinations.ts';
import type { Flags } from '../flags.ts';
import { inOrder } from '../in-order.ts';
import { type LoadedModel, MeasurementReader, loadModel, posturesOf } from '../inputs.ts';
import type { Job } from '../job.ts';
import { EXIT, printJson, remark, reportFailure, setExitStatus, showProgress } from '../output.ts';
import { type Origin, type Result, showResult } from '../results.ts';
import type { ShardLine } from '../shards.ts';
import type { Start } from '../start-solutions.ts';
import { type JobRequest, compute, poolFor } from '../workers.ts';

/** Enough for a smooth curve in a report or a spreadsheet. */
const DEFAULT_FRAMES = 120;

/** Results that may wait for a slow one before them, for each worker. */
const BACKLOG = 8;

/** The flags that go into a request as they are. */
const REQUEST_FLAGS: (keyof Flags & keyof JobRequest)[] = [
  'seed',
  'maxPaths',
  'drive',
  'certify',
  'start',
  'count',
  'fix',
  'structure',
  'method',
  'alpha',
  'sigmaScale',
  'timeLimit',
  'clearance',
  'bearingLength',
  'yield',
  'tolerances',
  'shim',
  'points',
  'hilbert',
  'witness',
  'member',
];

interface Invocation {
  job: Job;
  flags: Flags;
  loaded: LoadedModel;
  reader: MeasurementReader;
  destinations: Destinations;
  pool: Pool | null;
  /** Every measurement of this run that could be read, under its name, to compare them. A solve keeps none. */
  parts: [name: string, measurement: Measurement][];
  postures?: Values[];
  start?: Start;
  /** Undefined stands for a run with no FILE. */
  paths: (string | undefined)[];
}

function requestOf({ loaded, flags, postures, start }: Invocation, measurement?: Measurement): JobRequest {
  const options = Object.fromEntries(REQUEST_FLAGS.map((name) => [name, flags[name]]));
  const motion = flags.motion ?? ((flags.report ?? flags.exportMotion) ? DEFAULT_FRAMES : undefined);
  return {
    ...options,
    ...start,
    model: loaded.model,
    measurement,
    motion,
    postures,
    samples: flags.samples ?? 0,
  };
}

/** Null unless the measurement is that of a simulator's or origami file. */
async function repairOf(
  { flags, reader, pool }: Invocation,
  { file }: Origin,
  request: { measurement: Measurement; report: RecoverReport },
  output?: string,
): Promise<Repair | null> {
  if (!request.measurement.linkage || file === undefined) return null;
  const { prefixFor } = await import('../model-files.ts');
  const finding = flags.finding === undefined ? undefined : flags.finding - 1;
  const input = { ...request, files: await reader.filesOf(file), finding, prefix: prefixFor(file, output) };
  return pool ? pool.run('repair', input) : runTask('repair', input);
}

async function resultOf(
  invocation: Invocation,
  origin: Origin,
  read: () => Promise<Measurement>,
  alone: boolean,
): Promise<Result> {
  const { job, flags, loaded, pool } = invocation;
  try {
    const files = invocation.destinations.claim(origin);
    const measurement = await read();
    if (job !== 'solve')
      invocation.parts.push([[origin.file, origin.part].filter(Boolean).join(', part '), measurement]);
    if (job === 'import') return { ...origin, output: { ...measurement, angleUnit: 'rad' } };
    const report = await compute(
      job,
      requestOf(invocation, measurement),
      pool,
      alone,
      alone ? showProgress : undefined,
    );
    const exported = files.find(([kind]) => kind === 'export')?.[1];
    const repair =
      'findings' in report ? await repairOf(invocation, origin, { measurement, report }, exported) : null;
    if (files.length > 0 && ('findings' in report || 'solutions' in report || 'components' in report)) {
      const sources = await invocation.reader.filesOf(origin.file);
      const title = [basename(sources.at(0)?.name ?? 'Recovery'), origin.part]
        .filter(Boolean)
        .join(', part ');
      const { writeResultFiles } = await import('../result-files.ts');
      await writeResultFiles(files, {
        ...loaded,
        report,
        measurement,
        title,
        sources,
        repair,
        finding: (flags.finding ?? 1) - 1,
        input: flags.drive,
        units: flags.units,
      });
    }
    return { ...origin, output: repair ? { ...report, repair: repair.report } : report };
  } catch (error) {
    return { ...origin, failure: failureOf(error) };
  }
}

async function* startEach(
  invocation: Invocation,
): AsyncGenerator<{ pending: Promise<{ item: number; result: Result }> }> {
  const { paths, reader } = invocation;
  const { index, count } = invocation.flags.shard ?? { index: 0, count: 1 };
  for (let item = index; item < paths.length; item += count) {
    const file = paths[item];
    if (paths.length > 1) showProgress({ stage: 'Files', done: item, total: paths.length });
    const parts = await reader
      .partsOf(file)
      .catch((error: Error) => [{ part: undefined, read: (): Promise<never> => Promise.reject(error) }]);
    for (const { part, read } of parts) {
      const pending = resultOf(invocation, { file, part }, read, paths.length === 1 && parts.length === 1);
      yield { pending: pending.then((result) => ({ item, result })) };
    }
  }
}

const printShardLine = (line: ShardLine): Promise<void> => printJson(line);

/** The shard's samples are dealt out again among its workers. */
async function studyShard(invocation: Invocation, { index, count }: Share): Promise<void> {
  const { pool, paths, reader, flags } = invocation;
  const request = requestOf(invocation, await reader.one(paths[0]));
  const workers = pool?.size ?? 1;
  const shares = Array.from({ length: workers }, (_, k) => ({
    request,
    share: { index: index + k * count, count: count * workers },
  }));
  const parts = await Promise.all(
    shares.map((input) => (pool ? pool.run('studyPart', input) : runTask('studyPart', input, showProgress))),
  );
  for (const study of parts) await printShardLine({ study, file: paths[0], part: flags.part });
}

async function runShard(invocation: Invocation, share: Share, width: number): Promise<void> {
  const { job, paths, reader, loaded, flags } = invocation;
  const { fingerprintOf } = await import('../shards.ts');
  const batch = paths.length > 1;
  const settings = Object.entries({
    ...flags,
    shard: undefined,
    workers: undefined,
    json: undefined,
    units: undefined,
  })
    .filter(([, value]) => value !== undefined)
    .sort();
  const contents = job === 'study' && !batch ? await reader.one(paths[0]) : reader.shared;
  const fingerprint = fingerprintOf([
    job,
    loaded.model,
    paths,
    settings,
    contents,
    invocation.postures ?? [],
  ]);
  await printShardLine({
    shard: share.index + 1,
    of: share.count,
    job,
    subject: loaded.subject,
    batch,
    fingerprint,
  });
  if (job === 'study' && !batch) await studyShard(invocation, share);
  else {
    await inOrder(startEach(invocation), width, ({ item, result }) => {
      if ('failure' in result) reportFailure(result.failure);
      else if ('complete' in result.output && !result.output.complete) setExitStatus(EXIT.incomplete);
      return printShardLine({ item, result });
    });
  }
  await printShardLine({ finished: true });
}

async function remarkOnOddParts({ parts, loaded, flags }: Invocation): Promise<void> {
  const { odditiesOf } = await import('../../../engine/analysis/inspection.ts');
  const { oddityText } = await import('../../../engine/presentation/inspection.ts');
  const { Units } = await import('../../../engine/presentation/units.ts');
  odditiesOf(parts.map(([, measurement]) => measurement)).forEach((oddity, k) => {
    const [name, { unit }] = parts[k];
    if (oddity)
      remark(`${name}: ${oddityText(descriptionOf(loaded.model), oddity, new Units(unit, flags.units))}.`);
  });
}

export async function run(job: Job, modelName: string, paths: string[], flags: Flags): Promise<void> {
  if (flags.shard && paths.includes('-'))
    throw new InputError('Shards cannot share standard input. Name a file.');
  const loaded = await loadModel(modelName);
  const { subject } = loaded;
  const batch = paths.length > 1;
  const inputs = [
    modelName,
    ...paths,
    ...(flags.with ?? []),
    ...[flags.covariance, flags.postures, flags.startSolutions, flags.startParameters].filter(
      (path) => path !== undefined,
    ),
  ];
  const invocation: Invocation = {
    job,
    flags,
    loaded,
    reader: new MeasurementReader(loaded.target, flags),
    destinations: new Destinations(flags, loaded.target, inputs, batch),
    postures: await posturesOf(flags),
    pool: await poolFor(job, paths.length, flags.workers),
    parts: [],
    paths: paths.length > 0 ? paths : [undefined],
  };
  const width = invocation.pool ? BACKLOG * invocation.pool.size : 1;
  try {
    const starts = [flags.startSolutions, flags.startParameters, flags.saveStart].some(
      (path) => path !== undefined,
    );
    if (job === 'solve' && (starts || (batch && loaded.system))) {
      const first = async (): Promise<JobRequest> =>
        requestOf(invocation, await (await invocation.reader.partsOf(paths[0]))[0].read());
      invocation.start = await (
        await import('../start-solutions.ts')
      ).startOf(loaded.model, flags, { inputs, batch, first });
    }
    if (flags.shard) await runShard(invocation, flags.shard, width);
    else
      await inOrder(startEach(invocation), width, ({ result }) =>
        showResult(result, { job, subject, batch, json: flags.json === true, units: flags.units }),
      );
    if (invocation.parts.length > 1 && !flags.shard) await remarkOnOddParts(invocation);
  } finally {
    invocation.pool?.close();
  }
}
