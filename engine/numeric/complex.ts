/** Complex scalars, for code outside the hot loops. */

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (radius: number, angle: number): Complex =>
  complex(radius * Math.cos(angle), radius * Math.sin(angle));

/** The square of a smaller number is about to lose its digits. */
export const UNDERFLOWING = 1e-150;

/** Math.hypot is many times slower, and needed only where the squares leave the range of doubles. */
export function modulus(re: number, im: number): number {
  const plain = Math.sqrt(re * re + im * im);
  return plain > UNDERFLOWING && plain < Infinity ? plain : Math.hypot(re, im);
}

export const abs = (a: Complex): number => modulus(a.re, a.im);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const negate = (a: Complex): Complex => complex(-a.re, -a.im);
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

export function divide(a: Complex, b: Complex): Complex {
  if (b.im === 0) return complex(a.re / b.re, a.im / b.re);
  const size = abs(b);
  const turned = multiply(a, complex(b.re / size, -b.im / size));
  return complex(turned.re / size, turned.im / size);
}

export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const log = (a: Complex): Complex => complex(Math.log(abs(a)), Math.atan2(a.im + 0, a.re));
export const sin = (a: Complex): Complex =>
  complex(Math.sin(a.re) * Math.cosh(a.im), Math.cos(a.re) * Math.sinh(a.im));
export const cos = (a: Complex): Complex =>
  complex(Math.cos(a.re) * Math.cosh(a.im), -Math.sin(a.re) * Math.sinh(a.im));

/** The principal root. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return complex(0);
  const smaller = Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? complex(larger, sign * smaller) : complex(smaller, sign * larger);
}

/** The θ with this cosine and sine. Far from the real angles one of cos ± i sin cancels, so the angle is read from the other. */
export function angleOf(cosine: Complex, sine: Complex): Complex {
  if (cosine.im === 0 && sine.im === 0) return complex(Math.atan2(sine.re, cosine.re));
  const forward = complex(cosine.re - sine.im, cosine.im + sine.re);
  const backward = complex(cosine.re + sine.im, cosine.im - sine.re);
  const sense = abs(forward) >= abs(backward) ? 1 : -1;
  const { re, im } = log(sense > 0 ? forward : backward);
  return complex(sense * im, -sense * re);
}
