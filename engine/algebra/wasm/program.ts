/**
 * Expressions compiled to WebAssembly, evaluated at two points at once. Each subexpression runs as rarely as
 * it can: when the parameters change (in double-double), when the time changes, or at every point.
 */
import type { Complex } from '../../numeric/complex.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import type { Expr } from '../expression.ts';
import { Op, toTape, type Tape } from '../tape.ts';
import { ENTRY_BYTES } from './arithmetic.ts';
import { compileTape, type Stage } from './compile-tape.ts';
import { EXTENDED_BYTES, extendedKernel, INSTRUCTION_BYTES } from './extended-kernel.ts';
import { extendedFunctions, plainFunctions } from './functions.ts';
import { createMemory, instantiate } from '../../numeric/wasm/module.ts';

export interface ProgramSource {
  readonly variableCount: number;
  /** The parameter with this index, if it occurs, is the time, which each lane sets for itself. */
  readonly parameterCount: number;
  /** The outputs are these three lists in a row. */
  readonly values: readonly Expr[];
  readonly derivatives?: readonly Expr[];
  readonly rates?: readonly Expr[];
  /** Bytes at the start of the memory that are left to the caller. */
  readonly reserved?: number;
}

/** Which outputs are computed in double-double. */
export const Extended = { nothing: 0, values: 1, everything: 2 } as const;

/** What a slot depends on. */
const [FIXED, TIMED, VARYING] = [0, 1, 2];

function dependencies({ ops, left, right }: Tape, timeIndex: number): Uint8Array {
  const levels = new Uint8Array(ops.length);
  ops.forEach((op, k) => {
    if (op === Op.variable) levels[k] = VARYING;
    else if (op === Op.parameter) levels[k] = left[k] === timeIndex ? TIMED : FIXED;
    else if (op !== Op.constant)
      levels[k] = Math.max(levels[left[k]], right[k] < 0 ? FIXED : levels[right[k]]);
  });
  return levels;
}

/** In `numbers`, lane l of the entry at a byte address has its real part at address / 8 + l, its imaginary part 2 on. */
export class Program {
  readonly tape: Tape;
  readonly memory: WebAssembly.Memory;
  readonly numbers: Float64Array;
  /** Byte addresses. */
  readonly variables: number;
  readonly time: number;
  readonly outputs: number;
  /** To be run in this order: each needs those before it. */
  readonly evaluateTime: () => void;
  readonly evaluate: () => void;
  readonly evaluateRates: () => void;

  private readonly valueCount: number;
  private readonly plain: Int32Array;
  private readonly extended: Int32Array;
  private readonly fixedSlots: number[];
  /** Bounds of the double-double instructions: the values' three levels, then the rest of the tape. */
  private readonly listing: number[];
  private readonly runExtended: (start: number, end: number) => void;
  private readonly wantedLanes = [true, false];

  constructor(source: ProgramSource) {
    const roots = [...source.values, ...(source.derivatives ?? []), ...(source.rates ?? [])];
    const tape = (this.tape = toTape(roots));
    const { ops, left, right, outputs } = tape;
    const levels = dependencies(tape, source.parameterCount);
    this.valueCount = source.values.length;
    let top = source.reserved ?? 0;
    const allocate = (bytes: number): number => (top += bytes) - bytes;
    this.variables = allocate(source.variableCount * ENTRY_BYTES);
    this.time = allocate(ENTRY_BYTES);
    this.outputs = allocate(roots.length * ENTRY_BYTES);

    this.plain = new Int32Array(ops.length).fill(-1);
    const addressOf = (slot: number): number => {
      if (ops[slot] === Op.variable) return this.variables + left[slot] * ENTRY_BYTES;
      if (ops[slot] === Op.parameter && levels[slot] === TIMED) return this.time;
      return this.plain[slot] >= 0 ? this.plain[slot] : (this.plain[slot] = allocate(ENTRY_BYTES));
    };
    /** The tape follows the order of the roots, so the first roots need only the slots below this. */
    const reach = (count: number): number =>
      outputs.subarray(0, count).reduce((a, b) => Math.max(a, b), -1) + 1;
    const slotsAt = (level: number, start: number, end: number): number[] => {
      const slots = [];
      for (let slot = start; slot < end; slot++) if (levels[slot] === level) slots.push(slot);
      return slots;
    };
    const stage = (name: string, slots: number[], first: number, end: number): Stage => ({
      name,
      slots: slots.filter((slot) => ops[slot] > Op.parameter),
      outputs: Array.from(outputs.subarray(first, end), (slot, k) => ({
        slot,
        address: this.outputs + (first + k) * ENTRY_BYTES,
      })).filter((_, k) => first + k < this.valueCount || !roots[first + k].is(0)),
    });
    const firstRate = roots.length - (source.rates?.length ?? 0);
    const stages = [
      stage('time', slotsAt(TIMED, 0, ops.length), 0, 0),
      stage('evaluate', slotsAt(VARYING, 0, reach(firstRate)), 0, firstRate),
      stage('rates', slotsAt(VARYING, reach(firstRate), ops.length), firstRate, roots.length),
    ];
    const module = compileTape(tape, stages, addressOf);

    this.fixedSlots = slotsAt(FIXED, 0, ops.length);
    this.extended = new Int32Array(ops.length);
    const instructions: number[] = [];
    const lists = [
      this.fixedSlots,
      ...[TIMED, VARYING].map((level) => slotsAt(level, 0, reach(this.valueCount))),
      [TIMED, VARYING].flatMap((level) => slotsAt(level, reach(this.valueCount), ops.length)),
    ];
    const ends = lists.map((slots) => {
      for (const slot of slots) {
        const target = (this.extended[slot] = allocate(EXTENDED_BYTES));
        if (ops[slot] > Op.parameter) {
          const operands = [left[slot], right[slot] < 0 ? left[slot] : right[slot]];
          instructions.push(ops[slot], target, this.extended[operands[0]], this.extended[operands[1]]);
        } else if (levels[slot] !== FIXED) instructions.push(Op.variable, target, addressOf(slot), 0);
      }
      return (instructions.length / 4) * INSTRUCTION_BYTES;
    });
    const listing = allocate(ends[ends.length - 1]);
    this.listing = [0, ...ends].map((offset) => listing + offset);

    const memory = (this.memory = createMemory(top));
    this.numbers = new Float64Array(memory.buffer);
    new Int32Array(memory.buffer, listing).set(instructions);
    this.runExtended = extendedKernel(memory, extendedFunctions(this.numbers, this.wantedLanes));
    const callback = plainFunctions(this.numbers);
    const compiled = instantiate<Record<string, () => void>>(module, { memory, callback });
    this.evaluateTime = compiled.time;
    this.evaluate = compiled.evaluate;
    this.evaluateRates = compiled.rates;
  }

  setParameters(parameters: ComplexVector): void {
    const { numbers, extended, plain } = this;
    const { ops, left, constants } = this.tape;
    for (const slot of this.fixedSlots) {
      const at = extended[slot] >> 3;
      if (ops[slot] === Op.parameter) {
        numbers[at] = parameters[2 * left[slot]];
        numbers[at + 2] = parameters[2 * left[slot] + 1];
      } else if (ops[slot] === Op.constant) {
        this.write(extended[slot], 0, constants[left[slot]].value);
        this.write(extended[slot] + ENTRY_BYTES, 0, constants[left[slot]].low);
      }
    }
    this.wantedLanes[0] = true;
    this.wantedLanes[1] = false;
    this.runExtended(this.listing[FIXED], this.listing[TIMED]);
    for (const slot of this.fixedSlots) {
      const at = extended[slot] >> 3;
      for (let k = at; k < at + 8; k += 2) numbers[k + 1] = numbers[k];
      if (plain[slot] >= 0) for (let k = 0; k < 4; k++) numbers[(plain[slot] >> 3) + k] = numbers[at + k];
    }
  }

  /** Overwrites outputs, to the given extent in each lane, with ones computed in double-double and rounded. */
  evaluateExtended(first: number, second: number, timeChanged: boolean): void {
    const { listing, wantedLanes } = this;
    wantedLanes[0] = first !== Extended.nothing;
    wantedLanes[1] = second !== Extended.nothing;
    this.runExtended(listing[timeChanged ? TIMED : VARYING], listing[VARYING + Math.max(first, second)]);
    if (wantedLanes[0]) this.roundOutputs(0, first);
    if (wantedLanes[1]) this.roundOutputs(1, second);
  }

  private roundOutputs(lane: number, extent: number): void {
    const { numbers, extended } = this;
    const { outputs } = this.tape;
    const count = extent === Extended.values ? this.valueCount : outputs.length;
    for (let k = 0, to = (this.outputs >> 3) + lane; k < count; k++, to += 4) {
      const from = (extended[outputs[k]] >> 3) + lane;
      numbers[to] = numbers[from];
      numbers[to + 2] = numbers[from + 2];
    }
  }

  write(address: number, lane: number, value: Complex): void {
    this.numbers[(address >> 3) + lane] = value.re;
    this.numbers[(address >> 3) + lane + 2] = value.im;
  }
}
