/**
 * An interpreter of tapes in complex double-double arithmetic. An operation is some fifty instructions, so
 * dispatch costs little, and nothing has to be compiled for a system.
 */
import { SPLITTER } from '../../numeric/double-double.ts';
import { Op } from '../tape.ts';
import { addProduct, ENTRY_BYTES, hasFusedMultiplyAdd, IMAGINARY, load, store, ZERO } from './arithmetic.ts';
import {
  call,
  Int,
  Lanes,
  local,
  loop,
  Relaxed,
  set,
  when,
  type Code,
  type Local,
} from '../../numeric/wasm/instructions.ts';
import { assemble, instantiate, Locals } from '../../numeric/wasm/module.ts';

/** An extended entry is an entry of high parts, then one of low parts. */
export const EXTENDED_BYTES = 2 * ENTRY_BYTES;
/** Four integers: the operation, and the addresses of its result and its operands. */
export const INSTRUCTION_BYTES = 16;

/** Carries out an instruction that the kernel leaves to its host. */
export type Callback = (op: number, target: number, left: number, right: number) => void;

const { add, subtract, multiply, negate } = Lanes;
type Pair = readonly [hi: Code, lo: Code];

const pairAt = (address: Code, part: number): Pair => [
  Lanes.load(address, part),
  Lanes.load(address, part + ENTRY_BYTES),
];
const opposite = ([hi, lo]: Pair): Pair => [negate(hi), negate(lo)];

/** Writes a + b. The error is small beside the operands, which is all that a residual needs. */
function storeSum(locals: Locals, target: Code, part: number, a: Pair, b: Pair): Code {
  const [x, y, sum, taken, error, high] = locals.many('lanes', 6);
  return [
    [set(x, a[0]), set(y, b[0]), set(sum, add(x, y)), set(taken, subtract(sum, x))],
    set(error, add(add(subtract(x, subtract(sum, taken)), subtract(y, taken)), add(a[1], b[1]))),
    set(high, add(sum, error)),
    Lanes.store(target, part, high),
    Lanes.store(target, part + ENTRY_BYTES, subtract(error, subtract(high, sum))),
  ];
}

/** x·y − product, exactly, where product is x·y rounded. */
function productError(locals: Locals, x: Local, y: Local, product: Local): Code {
  if (hasFusedMultiplyAdd()) return negate(Relaxed.subtractProduct(product, x, y));
  const [xUpper, yUpper] = locals.many('lanes', 2);
  const split = (upper: Local, whole: Local): Code => [
    set(upper, multiply(whole, Lanes.of(SPLITTER))),
    set(upper, subtract(upper, subtract(upper, whole))),
  ];
  const [xLower, yLower] = [subtract(x, xUpper), subtract(y, yUpper)];
  const leading = subtract(multiply(xUpper, yUpper), product);
  return [
    [split(xUpper, x), split(yUpper, y)],
    addProduct(addProduct(addProduct(leading, xUpper, yLower), xLower, yUpper), xLower, yLower),
  ];
}

/** The high part must be evaluated before the low part. */
function productOf(locals: Locals, a: Pair, b: Pair): Pair {
  const [x, y, product] = locals.many('lanes', 3);
  return [
    [set(x, a[0]), set(y, b[0]), set(product, multiply(x, y)), product],
    addProduct(addProduct(productError(locals, x, y, product), x, b[1]), a[1], y),
  ];
}

function interpreter(): WebAssembly.Module {
  const locals = new Locals(2);
  const [at, op, target, left, right] = locals.many('int', 5);
  const [aRe, aIm, bRe, bIm] = [left, right].flatMap((address) => [
    pairAt(address, 0),
    pairAt(address, IMAGINARY),
  ]);
  const write = (re: readonly [Pair, Pair], im: readonly [Pair, Pair]): Code => [
    storeSum(locals, target, 0, ...re),
    storeSum(locals, target, IMAGINARY, ...im),
  ];
  const product = (a: Pair, b: Pair): Pair => productOf(locals, a, b);
  const nothing: Pair = [ZERO.re, ZERO.re];
  const cases: [number, Code][] = [
    [
      Op.multiply,
      write([product(aRe, bRe), opposite(product(aIm, bIm))], [product(aRe, bIm), product(aIm, bRe)]),
    ],
    [Op.add, write([aRe, bRe], [aIm, bIm])],
    [Op.subtract, write([aRe, opposite(bRe)], [aIm, opposite(bIm)])],
    [Op.variable, [store(target, 0, load(left)), store(target, ENTRY_BYTES, ZERO)]],
    [Op.negate, write([nothing, opposite(aRe)], [nothing, opposite(aIm)])],
  ];
  const body = loop(
    at,
    local(0),
    local(1),
    Int.of(INSTRUCTION_BYTES),
    [op, target, left, right].map((field, k) => set(field, Int.load(at, 4 * k))),
    cases.reduceRight(
      (otherwise, [code, action]) => when(Int.equal(op, Int.of(code)), action, otherwise),
      call(0, op, target, left, right),
    ),
  );
  return new WebAssembly.Module(assemble([{ name: 'run', locals, body }], { callback: 'callback' }));
}

let module: WebAssembly.Module | undefined;

/** A function that runs the instructions between two addresses. `Op.variable` widens a plain entry. */
export function extendedKernel(
  memory: WebAssembly.Memory,
  callback: Callback,
): (start: number, end: number) => void {
  module ??= interpreter();
  return instantiate<{ run(start: number, end: number): void }>(module, { memory, callback }).run;
}
