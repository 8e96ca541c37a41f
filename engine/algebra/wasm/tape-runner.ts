/**
 * Runs a tape in WebAssembly without compiling it, which would cost as much as a thousand evaluations. Every
 * instruction is a · b + c, so one loop without a branch serves all tapes. Between such runs JavaScript takes
 * the reciprocals and the elementary functions.
 */
import * as C from '../../numeric/complex.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { Int, Lanes, local, loop, set } from '../../numeric/wasm/instructions.ts';
import { Locals } from '../../numeric/wasm/module.ts';
import { Kernel, PACKED_BYTES, product, timesI, TURN } from '../../numeric/wasm/packed.ts';
import { Op, type Tape } from '../tape.ts';
import { applyFunction } from './functions.ts';

/** Four addresses: of a, b, c and the result. */
const INSTRUCTION_BYTES = 16;

function multiplyAddKernel(): Kernel {
  const locals = new Locals(2);
  const [at, a] = locals.many('int', 2);
  const [b, turn] = locals.many('lanes', 2);
  const ab = product(Lanes.loadTwice(a), Lanes.loadTwice(a, 8), b, timesI(b, turn));
  const instruction = [
    [set(a, Int.load(at)), set(b, Lanes.load(Int.load(at, 4)))],
    Lanes.store(Int.load(at, 12), 0, Lanes.add(ab, Lanes.load(Int.load(at, 8)))),
  ];
  return new Kernel({
    locals,
    body: [set(turn, TURN), loop(at, local(0), local(1), Int.of(INSTRUCTION_BYTES), instruction)],
  });
}

let kernel: Kernel | undefined;
/** The image that the kernel's memory holds. */
let loaded: Float64Array | undefined;

/** A function of one entry, taken after so many instructions. A quotient's is the reciprocal of its divisor. */
interface Call {
  readonly after: number;
  readonly op: number;
  readonly operand: number;
  readonly target: number;
  /** Most operands are parameters, and the same as the last time. */
  re: number;
  im: number;
  value: C.Complex;
}

const UNIT = C.complex(1);
/** The first entries of every image. */
const [NOUGHT, PLUS, MINUS] = [0, 1, 2];

export class TapeRunner {
  /** The constants, and then the instructions. The outputs and all other entries follow it in memory. */
  private readonly image: Float64Array;
  private readonly calls: Call[] = [];
  /** Pairs of an index among the inputs and the entry that it is copied to. */
  private readonly variables: number[] = [];
  private readonly parameters: number[] = [];
  private readonly bounds: { listing: number; instructions: number; outputs: number; end: number };
  private readonly outputCount: number;

  constructor({ ops, left, right, constants, outputs }: Tape) {
    const reads = new Int32Array(ops.length);
    ops.forEach((op, k) => {
      if (op > Op.parameter) reads[left[k]]++;
      if (right[k] >= 0) reads[right[k]]++;
    });
    for (const slot of outputs) reads[slot] += 2;
    const isLoneProduct = (slot: number): boolean => ops[slot] === Op.multiply && reads[slot] === 1;
    const absorbed = new Uint8Array(ops.length);
    ops.forEach((op, k) => {
      const slot = op === Op.add && [right[k], left[k]].find(isLoneProduct);
      if (typeof slot === 'number') absorbed[slot] = 1;
    });

    const listing = MINUS + 1 + constants.length;
    const firstOutput = listing + ops.length + outputs.length;
    const image = (this.image = new Float64Array(2 * firstOutput));
    const words = new Int32Array(image.buffer, listing * PACKED_BYTES);
    [C.complex(0), UNIT, C.negate(UNIT), ...constants.map(({ value }) => value)].forEach((value, k) =>
      Vector.set(image, k, value),
    );
    let [count, top] = [0, firstOutput + outputs.length];
    const emit = (...entries: number[]): void =>
      words.set(
        entries.map((entry) => entry * PACKED_BYTES),
        4 * count++,
      );
    const call = (op: number, operand: number, target: number): number => {
      this.calls.push({ after: count, op, operand, target, re: NaN, im: NaN, value: UNIT });
      return target;
    };

    const entries = new Int32Array(ops.length).fill(-1);
    outputs.forEach((slot, k) => (entries[slot] = firstOutput + k));
    const reciprocals = new Map<number, number>();
    ops.forEach((op, k) => {
      if (absorbed[k]) return;
      if (op === Op.constant) entries[k] = MINUS + 1 + left[k];
      else if (entries[k] < 0) entries[k] = top++;
      const [a, b, target] = [entries[left[k]], entries[right[k]], entries[k]];
      if (op === Op.variable) this.variables.push(left[k], target);
      else if (op === Op.parameter) this.parameters.push(left[k], target);
      else if (op === Op.multiply) emit(a, b, NOUGHT, target);
      else if (op === Op.subtract) emit(MINUS, b, a, target);
      else if (op === Op.negate) emit(MINUS, a, NOUGHT, target);
      else if (op === Op.add) {
        const [slot, other] = absorbed[left[k]] ? [left[k], b] : [right[k], a];
        if (absorbed[slot]) emit(entries[left[slot]], entries[right[slot]], other, target);
        else emit(PLUS, a, b, target);
      } else if (op === Op.divide) {
        if (!reciprocals.has(b)) reciprocals.set(b, call(op, b, top++));
        emit(a, reciprocals.get(b)!, NOUGHT, target);
      } else if (op !== Op.constant) call(op, a, target);
    });
    outputs.forEach((slot, k) => {
      if (entries[slot] !== firstOutput + k) emit(PLUS, entries[slot], NOUGHT, firstOutput + k);
    });
    this.bounds = { listing, instructions: count, outputs: firstOutput, end: top };
    this.outputCount = outputs.length;
  }

  /** The outputs, in memory that the next run of any tape overwrites. */
  run(x: ComplexVector, p: ComplexVector): ComplexVector {
    const { bounds, image } = this;
    const { run } = (kernel ??= multiplyAddKernel());
    const numbers = kernel.reserve(2 * bounds.end);
    if (loaded !== image)
      numbers.set((loaded = image).subarray(0, 2 * (bounds.listing + bounds.instructions)));
    scatter(x, this.variables, numbers);
    scatter(p, this.parameters, numbers);
    const start = bounds.listing * PACKED_BYTES;
    let done = 0;
    for (const call of this.calls) {
      if (call.after > done) run(start + done * INSTRUCTION_BYTES, start + call.after * INSTRUCTION_BYTES);
      done = call.after;
      const re = numbers[2 * call.operand];
      const im = numbers[2 * call.operand + 1];
      if (re !== call.re || im !== call.im) {
        const operand = C.complex((call.re = re), (call.im = im));
        call.value = applyFunction(C, call.op, call.op === Op.divide ? UNIT : operand, operand);
      }
      Vector.set(numbers, call.target, call.value);
    }
    run(start + done * INSTRUCTION_BYTES, start + bounds.instructions * INSTRUCTION_BYTES);
    return numbers.subarray(2 * bounds.outputs, 2 * (bounds.outputs + this.outputCount));
  }
}

function scatter(inputs: ComplexVector, pairs: readonly number[], numbers: Float64Array): void {
  for (let k = 0; k < pairs.length; k += 2) {
    numbers[2 * pairs[k + 1]] = inputs[2 * pairs[k]];
    numbers[2 * pairs[k + 1] + 1] = inputs[2 * pairs[k] + 1];
  }
}
