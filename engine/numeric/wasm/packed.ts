/** Complex arithmetic on one number a register, laid out as in a ComplexVector, and memory to do it in. */
import { Lanes, type Code, type Local } from './instructions.ts';
import { assemble, createMemory, instantiate, PAGE_BYTES, type Routine } from './module.ts';

export const PACKED_BYTES = 16;

/** `turn` holds this. A local is far cheaper than a constant in a loop. */
export const TURN = Lanes.of(-1, 1);
export const timesI = (value: Local, turn: Local): Code => Lanes.multiply(Lanes.swap(value), turn);

/** The product of the number whose parts are each in both lanes of `re` and `im`, and of b, given also i · b. */
export const product = (re: Code, im: Code, b: Code, turnedB: Code): Code =>
  Lanes.add(Lanes.multiply(re, b), Lanes.multiply(im, turnedB));

/** One routine with a memory of its own, which grows as needed. */
export class Kernel {
  readonly run: (...operands: number[]) => void;
  numbers: Float64Array;
  private readonly memory = createMemory(0);

  constructor(routine: Omit<Routine, 'name'>) {
    const module = new WebAssembly.Module(assemble([{ ...routine, name: 'run' }]));
    this.run = instantiate<Pick<Kernel, 'run'>>(module, { memory: this.memory }).run;
    this.numbers = new Float64Array(this.memory.buffer);
  }

  /** The memory, at least this many doubles long. Views from before a growth are empty. */
  reserve(count: number): Float64Array {
    const missing = (count - this.numbers.length) * Float64Array.BYTES_PER_ELEMENT;
    if (missing <= 0) return this.numbers;
    this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return (this.numbers = new Float64Array(this.memory.buffer));
  }
}
