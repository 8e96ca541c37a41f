/** Seeded random numbers (the sfc32 generator). Nothing in the engine calls Math.random. */
import { polar, type Complex } from './complex.ts';
import { fromEntries, zeros, type ComplexVector } from './vector.ts';

/** Rounds discarded at the start, so that neighbouring seeds give unrelated streams. */
const WARM_UP = 20;

function hash(text: string, salt: number): number {
  let state = salt;
  for (let k = 0; k < text.length; k++) {
    state = Math.imul(state ^ text.charCodeAt(k), 0x9e3779b1);
    state ^= state >>> 15;
  }
  return state;
}

export class Random {
  private readonly key: string;
  private readonly state: Int32Array;

  constructor(seed: number | string) {
    this.key = String(seed);
    this.state = Int32Array.of(hash(this.key, 1), hash(this.key, 0x51ed), hash(this.key, 0x7f4a7c), 1);
    for (let k = 0; k < WARM_UP; k++) this.uniform();
  }

  /**
   * A stream that depends on the seed and the label alone, not on what has been drawn so far. Work that
   * draws from its own fork gives the same result in any order and in any process.
   */
  fork(label: string | number): Random {
    return new Random(`${this.key}/${label}`);
  }

  /** Uniform in (low, high). */
  uniform(low = 0, high = 1): number {
    const s = this.state;
    const output = (s[0] + s[1] + s[3]) | 0;
    s[3] += 1;
    s[0] = s[1] ^ (s[1] >>> 9);
    s[1] = s[2] + (s[2] << 3);
    s[2] = ((s[2] << 21) | (s[2] >>> 11)) + output;
    return low + ((high - low) * ((output >>> 0) + 0.5)) / 2 ** 32;
  }

  /** One of 0 .. count - 1. */
  integer(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(this.uniform(0, 2 * Math.PI));
  }

  /** A point of the unit circle. */
  phase(): Complex {
    return polar(1, this.uniform(0, 2 * Math.PI));
  }

  /** Entries on the unit circle. */
  phases(size: number): ComplexVector {
    return fromEntries(Array.from({ length: size }, () => this.phase()));
  }

  /** Complex Gaussian entries whose mean square is 1. */
  vector(size: number): ComplexVector {
    const v = zeros(size);
    for (let k = 0; k < v.length; k++) v[k] = this.normal() * Math.SQRT1_2;
    return v;
  }
}
