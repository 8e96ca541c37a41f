/** Where a template's tracking time goes, and how far its kernel is from what WebAssembly can do here. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PolynomialSystem } from '../../../engine/algebra/system.ts';
import { Op, type Tape } from '../../../engine/algebra/tape.ts';
import { addProduct, hasFusedMultiplyAdd, LANES } from '../../../engine/algebra/wasm/arithmetic.ts';
import { Int, Lanes, loop, set } from '../../../engine/numeric/wasm/instructions.ts';
import { assemble, createMemory, instantiate, Locals } from '../../../engine/numeric/wasm/module.ts';
import { SIX_JOINT_SYSTEM } from '../../../engine/models/closed-chain/six-joint-system.ts';
import { LEG_SYSTEM } from '../../../engine/models/stewart-gough/equations.ts';
import { ParameterHomotopy } from '../../../engine/solving/parameter-homotopy.ts';
import type { StartSolutions } from '../../../engine/solving/start-solutions.ts';
import { range } from '../../engine/solving/benchmark-systems.ts';
import { compiledNewton } from '../../engine/tracking/newton-steps.ts';
import { randomArm, randomPlatform, type Problem } from './problems.ts';
import { check, duration, ROOT, rounded, type Session } from './session.ts';

const PROBLEMS = 50;
/** Enough independent sums to hide the latency, and few enough to stay in x86's sixteen registers. */
const SUMS = 12;
const ROUNDS = 100_000;

/** Multiply-adds on registers alone, in flops a second. */
function peakRate(session: Session): number {
  const locals = new Locals();
  const [round, factor, sums] = [locals.int(), locals.lanes(), locals.many('lanes', SUMS)];
  const origin = Int.of(0);
  const body = [
    [factor, ...sums].map((value, k) => set(value, Lanes.load(origin, 16 * k))),
    loop(
      round,
      origin,
      Int.of(ROUNDS),
      Int.of(1),
      sums.map((sum) => set(sum, addProduct(sum, sum, factor))),
    ),
    sums.map((sum, k) => Lanes.store(origin, 16 * (k + 1), sum)),
  ];
  const module = new WebAssembly.Module(assemble([{ name: 'run', locals, body }]));
  const { run } = instantiate<{ run(): void }>(module, { memory: createMemory(16 * (SUMS + 1)) });
  return (2 * LANES.length * SUMS * ROUNDS) / session.secondsOf(run);
}

/** Real operations in one Newton step: what the tape does at every point, then elimination and substitution. */
function flopsOf({ ops, left, right }: Tape, unknowns: number): number {
  const varies = new Uint8Array(ops.length);
  let flops = (8 * unknowns ** 3) / 3 + 8 * unknowns ** 2;
  ops.forEach((op, k) => {
    varies[k] = op > Op.parameter ? varies[left[k]] | (varies[right[k]] ?? 0) : Number(op === Op.variable);
    if (!varies[k]) return;
    const byConstant = ops[left[k]] === Op.constant || ops[right[k]] === Op.constant;
    if (op === Op.multiply) flops += byConstant ? 2 : 6;
    else if (op === Op.add || op === Op.subtract) flops += 2;
  });
  return flops;
}

function column(
  session: Session,
  id: string,
  system: PolynomialSystem,
  draw: (index: number) => Problem,
  peak: number,
) {
  const stored: StartSolutions = JSON.parse(
    readFileSync(join(ROOT, `assets/start-solutions/${id}.json`), 'utf8'),
  );
  const [from, ...starts] = [stored.parameters, ...stored.solutions].map((numbers) =>
    Float64Array.from(numbers),
  );
  const members = range(PROBLEMS).map((index) => draw(index).member);
  const trackAll = () => members.flatMap((to) => ParameterHomotopy.of(system).move(starts, from, to));
  const paths = trackAll();
  check(
    paths.every((path) => path.outcome === 'regular'),
    `${id}: a path was lost`,
  );
  const mean = (field: 'steps' | 'rejectedSteps') =>
    paths.reduce((sum, path) => sum + path[field], 0) / paths.length;
  const seconds = session.secondsOf(trackAll);

  const newton = compiledNewton(system, from);
  const points = starts.slice(0, LANES.length).map((start) => newton.machine.space.lift(start));
  const iteration = session.secondsOf(() => newton.step(points)) / LANES.length;
  const rate = flopsOf(newton.machine.program.tape, system.equations.length) / iteration;
  return [
    duration(seconds / PROBLEMS),
    `${rounded(mean('steps'))} + ${rounded(mean('rejectedSteps'))}`,
    duration(seconds / paths.length / (mean('steps') + mean('rejectedSteps'))),
    duration(iteration),
    `${rounded(rate / 1e9)} Gflop/s`,
    `${rounded((100 * rate) / peak)}%`,
  ];
}

/** A table, its head first. */
export function profile(session: Session): string[][] {
  const peak = peakRate(session);
  const labels = [
    'Tracking one mechanism, warm',
    'Steps a path, accepted + rejected',
    'A step, with all overheads',
    'A Newton iteration: evaluation and LU',
    'Its flop rate',
    `Of the WebAssembly peak, ${rounded(peak / 1e9)} Gflop/s ${hasFusedMultiplyAdd() ? 'with' : 'without'} FMA`,
  ];
  const platform = column(session, 'stewart-gough', LEG_SYSTEM, randomPlatform, peak);
  const arm = column(session, 'serial-6r', SIX_JOINT_SYSTEM, randomArm, peak);
  return [['', 'Platform', '6R arm'], ...labels.map((label, k) => [label, platform[k], arm[k]])];
}
