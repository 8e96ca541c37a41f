/** Turns the stages of a tape into straight-line WebAssembly in double precision. */
import { Op, type Tape } from '../tape.ts';
import * as A from './arithmetic.ts';
import type { Register, Value } from './arithmetic.ts';
import { call, Int, type Code } from '../../numeric/wasm/instructions.ts';
import { assemble, flattened, Locals, type Routine } from '../../numeric/wasm/module.ts';

/** Operations a function. The optimising compiler's time grows faster than a function's length. */
const CHUNK = 160;
const ORIGIN = Int.of(0);

export interface Stage {
  readonly name: string;
  /** The slots that it computes, in order. */
  readonly slots: readonly number[];
  /** The slots that it writes out, and where to. */
  readonly outputs: readonly { slot: number; address: number }[];
}

const isInline = (op: number): boolean =>
  op === Op.add || op === Op.subtract || op === Op.multiply || op === Op.negate;

class TapeCompiler {
  private readonly tape: Tape;
  private readonly addressOf: (slot: number) => number;
  /** Reads of each slot that have not been compiled yet. */
  private readonly pendingReads: Int32Array;
  private readonly routines: Routine[] = [];

  constructor(tape: Tape, stages: readonly Stage[], addressOf: (slot: number) => number) {
    this.tape = tape;
    this.addressOf = addressOf;
    this.pendingReads = new Int32Array(tape.ops.length);
    for (const stage of stages) {
      for (const slot of stage.slots) for (const operand of this.operands(slot)) this.pendingReads[operand]++;
      for (const { slot } of stage.outputs) this.pendingReads[slot]++;
    }
    for (const stage of stages) this.compileStage(stage);
  }

  module(): WebAssembly.Module {
    return new WebAssembly.Module(assemble(this.routines, { callback: 'callback' }));
  }

  private operands(slot: number): number[] {
    const { left, right } = this.tape;
    return right[slot] < 0 ? [left[slot]] : [left[slot], right[slot]];
  }

  /** Each sum that can absorb a product which nothing else reads, with that product. */
  private fusions(slots: readonly number[]): Map<number, number> {
    const { ops, left, right } = this.tape;
    const lone = new Set(slots.filter((slot) => ops[slot] === Op.multiply && this.pendingReads[slot] === 1));
    const fused = new Map<number, number>();
    for (const slot of slots) {
      if (ops[slot] !== Op.add && ops[slot] !== Op.subtract) continue;
      if (lone.has(right[slot])) fused.set(slot, right[slot]);
      else if (ops[slot] === Op.add && lone.has(left[slot])) fused.set(slot, left[slot]);
    }
    return fused;
  }

  private compileStage(stage: Stage): void {
    const fused = this.fusions(stage.slots);
    const absorbed = new Set(fused.values());
    const destinations = new Map<number, number[]>();
    for (const { slot, address } of stage.outputs) {
      destinations.set(slot, [...(destinations.get(slot) ?? []), address]);
    }
    const own = new Set(stage.slots);
    const copied = [...destinations.keys()].filter((slot) => !own.has(slot));
    const work = [...stage.slots.filter((slot) => !absorbed.has(slot)), ...copied];
    const calls: Code[] = [];
    for (let start = 0; start < work.length; start += CHUNK) {
      const chunk = work.slice(start, start + CHUNK);
      const reads = chunk.map((slot) => (own.has(slot) ? this.readsOf(slot, fused.get(slot)) : [slot]));
      calls.push(call(this.routines.push(this.compileChunk(chunk, reads, destinations))));
    }
    this.routines.push({ name: stage.name, locals: new Locals(), body: calls });
  }

  /** A fused sum reads its other operand, then the factors. */
  private readsOf(slot: number, product: number | undefined): number[] {
    const operands = this.operands(slot);
    if (product === undefined) return operands;
    return [operands[0] === product ? operands[1] : operands[0], ...this.operands(product)];
  }

  /** A result stays in locals until its last read in the chunk, and goes to memory only if read elsewhere. */
  private compileChunk(chunk: number[], reads: number[][], destinations: Map<number, number[]>): Routine {
    const locals = new Locals();
    const scratch = A.registers(locals, 3);
    const held = new Map<number, Register>();
    const free: Register[] = [];
    const lastRead = new Map<number, number>();
    chunk.forEach((slot, k) => {
      if (reads[k][0] !== slot) this.pendingReads[slot] -= destinations.get(slot)?.length ?? 0;
      if (!isInline(this.tape.ops[slot]) || reads[k][0] === slot) return;
      for (const operand of reads[k]) {
        lastRead.set(operand, k);
        this.pendingReads[operand]--;
      }
    });
    const body: Code[] = [];
    const fetch = (slot: number, k: number): Value => {
      if (held.has(slot)) return held.get(slot) as Register;
      body.push(A.assign(scratch[k], A.load(ORIGIN, this.addressOf(slot))));
      return scratch[k];
    };
    chunk.forEach((slot, k) => {
      const op = this.tape.ops[slot];
      const inline = isInline(op) && reads[k][0] !== slot;
      if (!inline && reads[k][0] !== slot) {
        const addresses = [slot, reads[k][0], reads[k][1] ?? slot].map(this.addressOf);
        body.push(call(0, ...[op, ...addresses].map(Int.of)));
      }
      const value = inline
        ? this.formula(op, reads[k], reads[k].map(fetch))
        : A.load(ORIGIN, this.addressOf(slot));
      const result = free.pop() ?? A.register(locals);
      body.push(A.assign(result, value));
      held.set(slot, result);
      if (inline && this.pendingReads[slot] > 0) body.push(A.store(ORIGIN, this.addressOf(slot), result));
      for (const address of destinations.get(slot) ?? []) body.push(A.store(ORIGIN, address, result));
      for (const used of [...reads[k], slot]) {
        if ((lastRead.get(used) ?? k) > k || !held.has(used)) continue;
        free.push(held.get(used) as Register);
        held.delete(used);
      }
    });
    return { locals, body: flattened(body) };
  }

  private isRealConstant(slot: number): boolean {
    const { ops, left, constants } = this.tape;
    return ops[slot] === Op.constant && constants[left[slot]].value.im === 0;
  }

  private formula(op: number, slots: readonly number[], values: readonly Value[]): Value {
    const [a, b, c] = values;
    if (op === Op.negate) return A.negated(a);
    if (op !== Op.multiply && values.length === 2) return op === Op.add ? A.plus(a, b) : A.minus(a, b);
    const real = slots.slice(-2).findIndex((slot) => this.isRealConstant(slot));
    if (real < 0)
      return op === Op.multiply ? A.times(a, b) : (op === Op.add ? A.plusTimes : A.minusTimes)(a, b, c);
    const [factor, other] = [values.slice(-2)[real].re, values.slice(-2)[1 - real]];
    if (op === Op.multiply) return A.scaled(other, factor);
    const accumulate = op === Op.add ? A.addProduct : A.subtractProduct;
    return { re: accumulate(a.re, factor, other.re), im: accumulate(a.im, factor, other.im) };
  }
}

/**
 * A module with one export a stage. `addressOf` is asked only for slots that must live in memory. Division
 * and the elementary functions go to the imported callback.
 */
export const compileTape = (
  tape: Tape,
  stages: readonly Stage[],
  addressOf: (slot: number) => number,
): WebAssembly.Module => new TapeCompiler(tape, stages, addressOf).module();
