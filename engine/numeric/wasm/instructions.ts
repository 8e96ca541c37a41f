/** The WebAssembly instructions that the kernels use, as functions that nest like the formulas they encode. */

/** Bytes, nested freely. */
export type Code = number | Uint8Array | readonly Code[];

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

/** As Code, a local pushes its value. */
export type Local = readonly [opcode: 0x20, index: Code];
export const local = (index: number): Local => [0x20, unsigned(index)];
export const set = (target: Local, value: Code): Code => [value, 0x21, target[1]];
export const global = (index: number): Code => [0x23, unsigned(index)];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];

const binary =
  (opcode: Code) =>
  (a: Code, b: Code): Code => [a, b, opcode];
const unary =
  (opcode: Code) =>
  (a: Code): Code => [a, opcode];

/** 32-bit integers: addresses and counts. */
export const Int = {
  of: (value: number): Code => [0x41, signed(value)],
  load: (address: Code, offset = 0): Code => [address, 0x28, 2, unsigned(offset)],
  add: binary(0x6a),
  subtract: binary(0x6b),
  equal: binary(0x46),
  differ: binary(0x47),
  below: binary(0x49),
  or: binary(0x72),
  plus: (a: Code, amount: number): Code => [a, 0x41, signed(amount), 0x6a],
};

export const when = (condition: Code, then: Code, otherwise?: Code): Code => [
  [condition, 0x04, 0x40, then],
  otherwise === undefined ? [] : [0x05, otherwise],
  0x0b,
];

/** Runs the body, and again for as long as the condition holds. */
export const repeat = (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b];

/** for (counter = start; counter < end; counter += stride) body */
export function loop(counter: Local, start: Code, end: Code, stride: Code, ...body: Code[]): Code {
  const more = Int.below(counter, end);
  return [set(counter, start), when(more, repeat([body, set(counter, Int.add(counter, stride))], more))];
}

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const [LOAD, STORE] = [simd(0), simd(11)];
const LANE_BLEND = [simd(13), [0, 1, 2, 3, 4, 5, 6, 7, 24, 25, 26, 27, 28, 29, 30, 31]];
const LANE_SWAP = [simd(13), [8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7]];
const BIT_SELECT = simd(82);

/** Two doubles side by side. Only `swap` and `loadTwice` let one lane's value reach the other. */
export const Lanes = {
  of: (first: number, second = first): Code => [
    simd(12),
    new Uint8Array(Float64Array.of(first, second).buffer),
  ],
  /** One double, in both lanes. */
  loadTwice: (address: Code, offset = 0): Code => [address, simd(10), 3, unsigned(offset)],
  swap: (value: Local): Code => [value, value, LANE_SWAP],
  /** As an integer: whether any bit is set. */
  any: unary(simd(83)),
  load: (address: Code, offset = 0): Code => [address, LOAD, 4, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, STORE, 4, unsigned(offset)],
  /** Writes one lane of the value to the same lane in memory. */
  storeLane: (lane: number, address: Code, offset: number, value: Code): Code => [
    [address, value],
    [simd(91), 3, unsigned(offset + 8 * lane), lane],
  ],
  add: binary(simd(240)),
  subtract: binary(simd(241)),
  multiply: binary(simd(242)),
  divide: binary(simd(243)),
  /** The first operand unless the second is larger. */
  max: binary(simd(247)),

  differ: binary(simd(72)),
  greater: binary(simd(74)),
  abs: unary(simd(236)),
  negate: unary(simd(237)),
  sqrt: unary(simd(239)),

  /** The first lane of a and the second of b. */
  blend: binary(LANE_BLEND),
  select: (mask: Code, a: Code, b: Code): Code => [a, b, mask, BIT_SELECT],
  fromInt: unary(simd(17)),
  toInt: (value: Code, lane: number): Code => [value, simd(27), 2 * lane],
};

const [RELAXED_ADD, RELAXED_SUBTRACT] = [simd(0x107), simd(0x108)];

/** c ± a·b from the relaxed SIMD proposal, which Node has from version 22. */
export const Relaxed = {
  addProduct: (c: Code, a: Code, b: Code): Code => [a, b, c, RELAXED_ADD],
  subtractProduct: (c: Code, a: Code, b: Code): Code => [a, b, c, RELAXED_SUBTRACT],
};
