/**
 * Real double-double arithmetic: a number is the unevaluated sum of two doubles, good to about 31 digits
 * (Dekker, 1971). It serves set-up code; the hot loops have their own copy in WebAssembly.
 */

export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}

/** 2²⁷ + 1: cuts a double into two halves whose products are exact. */
export const SPLITTER = 134217729;
/** A term this much smaller than the sum no longer changes it. */
const NEGLIGIBLE = 1e-34;
/** Beyond this, exp leaves the range in which products can be split. */
const LARGEST_EXPONENT = 680;

export const from = (hi: number, lo = 0): DoubleDouble => ({ hi, lo });
export const ONE = from(1);
export const PI = from(Math.PI, 1.2246467991473532e-16);
const LN2 = from(Math.LN2, 2.3190468138462996e-17);

/** a + b, exactly. */
export function twoSum(a: number, b: number): DoubleDouble {
  const sum = a + b;
  const taken = sum - a;
  return from(sum, a - (sum - taken) + (b - taken));
}

const upperHalf = (a: number): number => SPLITTER * a - (SPLITTER * a - a);

/** a · b, exactly, unless it underflows. */
export function twoProduct(a: number, b: number): DoubleDouble {
  const product = a * b;
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return from(product, aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower);
}

export const negate = (a: DoubleDouble): DoubleDouble => from(-a.hi, -a.lo);
/** For a factor that is a power of two. */
export const shift = (a: DoubleDouble, factor: number): DoubleDouble => from(a.hi * factor, a.lo * factor);

export function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const high = twoSum(a.hi, b.hi);
  const low = twoSum(a.lo, b.lo);
  const partial = twoSum(high.hi, high.lo + low.hi);
  return twoSum(partial.hi, partial.lo + low.lo);
}

export const subtract = (a: DoubleDouble, b: DoubleDouble): DoubleDouble => add(a, negate(b));

export function multiply(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = twoProduct(a.hi, b.hi);
  return twoSum(product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

export function divide(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const quotient = a.hi / b.hi;
  return twoSum(quotient, subtract(a, multiply(b, from(quotient))).hi / b.hi);
}

export function sqrt(a: DoubleDouble): DoubleDouble {
  const root = from(Math.sqrt(a.hi));
  if (root.hi === 0) return root;
  return twoSum(root.hi, subtract(a, multiply(root, root)).hi / (2 * root.hi));
}

/** Σ xᵏ / (stride · k + offset)! for an offset of 0 or 1, and |x| below one. */
function series(x: DoubleDouble, stride: 1 | 2, offset: 0 | 1): DoubleDouble {
  let sum = ONE;
  for (let term = ONE, k = stride + offset; Math.abs(term.hi) > NEGLIGIBLE; k += stride) {
    term = divide(multiply(term, x), from(stride === 1 ? k : k * (k - 1)));
    sum = add(sum, term);
  }
  return sum;
}

export function exp(a: DoubleDouble): DoubleDouble {
  if (!(Math.abs(a.hi) < LARGEST_EXPONENT)) return from(Math.exp(a.hi));
  const doublings = Math.round(a.hi / LN2.hi);
  return shift(series(subtract(a, multiply(LN2, from(doublings))), 1, 0), 2 ** doublings);
}

/** One Newton step on exp doubles the digits of the double logarithm. */
export function log(a: DoubleDouble): DoubleDouble {
  const guess = from(Math.log(a.hi));
  return add(guess, subtract(divide(a, exp(guess)), ONE));
}

export function sinCos(a: DoubleDouble): { sin: DoubleDouble; cos: DoubleDouble } {
  const quarter = shift(PI, 0.5);
  const turns = Math.round(a.hi / quarter.hi);
  const rest = subtract(a, multiply(quarter, from(turns)));
  if (!(Math.abs(rest.hi) < 1)) return { sin: from(Math.sin(a.hi)), cos: from(Math.cos(a.hi)) };
  const square = negate(multiply(rest, rest));
  const [sin, cos] = [multiply(rest, series(square, 2, 1)), series(square, 2, 0)];
  const cycle = [sin, cos, negate(sin), negate(cos)];
  const quadrant = ((turns % 4) + 4) % 4;
  return { sin: cycle[quadrant], cos: cycle[(quadrant + 1) % 4] };
}
