/**
 * Discs of about 30 digits: an exact double, and a disc for the rest. The doubles' rounding errors are found exactly
 * and go into that disc, so nothing is relied on beyond `ball.ts`. Use as `import * as Fine from './fine-ball.ts'`.
 */
import * as Ball from './ball.ts';
import * as C from './complex.ts';
import { twoProduct, twoSum } from './double-double.ts';

export interface FineBall {
  readonly high: C.Complex;
  /** It is marked real only if the whole is. Its least radius covers what underflow takes from an exact error. */
  readonly low: Ball.Ball;
}

export const from = (high: C.Complex, low: Ball.Ball): FineBall => ({
  high,
  low: { ...low, real: low.real && high.im === 0 },
});
export const fromBall = (a: Ball.Ball): FineBall => from(C.complex(a.re, a.im), { ...a, re: 0, im: 0 });
export const toBall = ({ high, low }: FineBall): Ball.Ball => Ball.add(Ball.exact(high), low);

const exact = (value: C.Complex): FineBall => fromBall(Ball.exact(value));
const errors = (re: number, im: number): Ball.Ball => Ball.exact(C.complex(re, im));

export const negate = (a: FineBall): FineBall => from(C.negate(a.high), Ball.negate(a.low));
export const subtract = (a: FineBall, b: FineBall): FineBall => add(a, negate(b));

export function add(a: FineBall, b: FineBall): FineBall {
  const [re, im] = [twoSum(a.high.re, b.high.re), twoSum(a.high.im, b.high.im)];
  return from(C.complex(re.hi, im.hi), Ball.add(Ball.add(a.low, b.low), errors(re.lo, im.lo)));
}

export function multiply(a: FineBall, b: FineBall): FineBall {
  const [reRe, imIm] = [twoProduct(a.high.re, b.high.re), twoProduct(a.high.im, b.high.im)];
  const [reIm, imRe] = [twoProduct(a.high.re, b.high.im), twoProduct(a.high.im, b.high.re)];
  const [re, im] = [twoSum(reRe.hi, -imIm.hi), twoSum(reIm.hi, imRe.hi)];
  const rest = [
    errors(re.lo, im.lo),
    errors(reRe.lo, reIm.lo),
    errors(-imIm.lo, imRe.lo),
    Ball.multiply(Ball.exact(a.high), b.low),
    Ball.multiply(a.low, toBall(b)),
  ];
  return from(C.complex(re.hi, im.hi), rest.reduce(Ball.add));
}

export function divide(a: FineBall, b: FineBall): FineBall {
  const divisor = toBall(b);
  const guess = C.divide(toBall(a), divisor);
  return from(guess, Ball.divide(toBall(subtract(a, multiply(exact(guess), b))), divisor));
}

/** For any g, √a - g = (a - g²) / (√a + g). */
export function sqrt(a: FineBall): FineBall {
  const root = Ball.sqrt(toBall(a));
  const guess = exact(C.complex(root.re, root.im));
  const excess = toBall(subtract(a, multiply(guess, guess)));
  return from(guess.high, Ball.divide(excess, Ball.add(root, toBall(guess))));
}

/** These give no more digits than a plain disc. */
export const [sin, cos, exp, log] = [Ball.sin, Ball.cos, Ball.exp, Ball.log].map(
  (plain) => (a: FineBall) => fromBall(plain(toBall(a))),
);
