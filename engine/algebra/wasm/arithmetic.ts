/**
 * Complex arithmetic on two independent problems at once, one a SIMD lane. An entry in memory is both real
 * parts, then both imaginary parts, so a complex product needs no shuffle.
 */
import { Int, Lanes, Relaxed, set, type Code, type Local } from '../../numeric/wasm/instructions.ts';
import { assemble, createMemory, instantiate, Locals } from '../../numeric/wasm/module.ts';

export const LANES = [0, 1] as const;
export const ENTRY_BYTES = 32;
/** From an entry to its imaginary parts, in bytes. */
export const IMAGINARY = 16;

/** The relaxed instruction may be missing, or may round twice on a processor without FMA. */
function detectFusedMultiplyAdd(): boolean {
  const [a, square] = [Lanes.load(Int.of(0)), Lanes.load(Int.of(16))];
  const body = Lanes.store(Int.of(0), 0, Relaxed.subtractProduct(square, a, a));
  const bytes = assemble([{ name: 'run', locals: new Locals(), body }]);
  if (!WebAssembly.validate(bytes)) return false;
  const memory = createMemory(ENTRY_BYTES);
  const numbers = new Float64Array(memory.buffer);
  numbers.set([0.1, 0.1, 0.1 * 0.1, 0.1 * 0.1]);
  instantiate<{ run(): void }>(new WebAssembly.Module(bytes), { memory }).run();
  return numbers[0] !== 0;
}

let fused: boolean | undefined;
export const hasFusedMultiplyAdd = (): boolean => (fused ??= detectFusedMultiplyAdd());

/** c + a·b */
export const addProduct = (c: Code, a: Code, b: Code): Code =>
  hasFusedMultiplyAdd() ? Relaxed.addProduct(c, a, b) : Lanes.add(c, Lanes.multiply(a, b));
/** c − a·b */
export const subtractProduct = (c: Code, a: Code, b: Code): Code =>
  hasFusedMultiplyAdd() ? Relaxed.subtractProduct(c, a, b) : Lanes.subtract(c, Lanes.multiply(a, b));

/** Code for a complex value. Products repeat their factors' code, so factors should be locals. */
export interface Value {
  readonly re: Code;
  readonly im: Code;
}

export interface Register extends Value {
  readonly re: Local;
  readonly im: Local;
}

export const register = (locals: Locals): Register => ({ re: locals.lanes(), im: locals.lanes() });
export const registers = (locals: Locals, count: number): Register[] =>
  Array.from({ length: count }, () => register(locals));

/** Both parts are computed before either is written, so the value may mention its target. */
export const assign = (target: Register, value: Value): Code => [
  value.re,
  set(target.im, value.im),
  set(target.re, []),
];

export const load = (address: Code, offset = 0): Value => ({
  re: Lanes.load(address, offset),
  im: Lanes.load(address, offset + IMAGINARY),
});

/** The real part is written first: the imaginary part must not load it. */
export const store = (address: Code, offset: number, value: Value): Code => [
  Lanes.store(address, offset, value.re),
  Lanes.store(address, offset + IMAGINARY, value.im),
];

const partwise =
  (operation: (a: Code, b: Code) => Code) =>
  (a: Value, b: Value): Value => ({ re: operation(a.re, b.re), im: operation(a.im, b.im) });

export const ZERO: Value = { re: Lanes.of(0), im: Lanes.of(0) };
export const plus = partwise(Lanes.add);
export const minus = partwise(Lanes.subtract);
export const blend = partwise(Lanes.blend);
export const negated = (a: Value): Value => ({ re: Lanes.negate(a.re), im: Lanes.negate(a.im) });
export const scaled = (a: Value, real: Code): Value => partwise(Lanes.multiply)(a, { re: real, im: real });

export const times = (a: Value, b: Value): Value => ({
  re: subtractProduct(Lanes.multiply(a.re, b.re), a.im, b.im),
  im: addProduct(Lanes.multiply(a.re, b.im), a.im, b.re),
});

/** c + a·b */
export const plusTimes = (c: Value, a: Value, b: Value): Value => ({
  re: subtractProduct(addProduct(c.re, a.re, b.re), a.im, b.im),
  im: addProduct(addProduct(c.im, a.re, b.im), a.im, b.re),
});

/** c − a·b */
export const minusTimes = (c: Value, a: Value, b: Value): Value => ({
  re: addProduct(subtractProduct(c.re, a.re, b.re), a.im, b.im),
  im: subtractProduct(subtractProduct(c.im, a.re, b.im), a.im, b.re),
});

/** c + conj(a)·b */
export const plusInner = (c: Value, a: Value, b: Value): Value => ({
  re: addProduct(addProduct(c.re, a.re, b.re), a.im, b.im),
  im: subtractProduct(addProduct(c.im, a.re, b.im), a.im, b.re),
});

/** |re| + |im|, which neither overflows nor underflows. */
export const size = (a: Value): Code => Lanes.add(Lanes.abs(a.re), Lanes.abs(a.im));
export const squaredModulus = (a: Value): Code => addProduct(Lanes.multiply(a.re, a.re), a.im, a.im);
