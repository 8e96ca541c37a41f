/** Evaluates equations on truncated power series, which gives derivatives of any order without new graphs. */
import * as C from '../numeric/complex.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { FUNCTIONS } from './evaluator.ts';
import type { Expr } from './expression.ts';
import { Monomials } from './monomials.ts';
import { tightened } from './scatter.ts';
import { Op, toTape, type Tape } from './tape.ts';
import { moduliOf, slotSizes, termSizes } from './term-sizes.ts';

const CONSTANT_TERM = new Monomials(0, 0);

export class TaylorEvaluator {
  private readonly tape: Tape;
  private slots = new Float64Array(0);

  constructor(equations: readonly Expr[]) {
    this.tape = toTape(equations);
  }

  /** Row j of `x` holds the coefficients of variable j, one a monomial; row i of the result, those of equation i. */
  evaluate(x: ComplexMatrix, p: ComplexVector, monomials: Monomials): ComplexMatrix {
    this.run(x, p, monomials);
    const width = 2 * monomials.count;
    const rows = Array.from(this.tape.outputs, (slot) =>
      this.slots.subarray(slot * width, (slot + 1) * width),
    );
    return ComplexMatrix.fromRows(rows, monomials.count);
  }

  /**
   * For each equation, the sum of its terms' sizes, with no variable taken as smaller than 1. Rounding and
   * errors in the data change its value by a fraction of this. It is never zero.
   */
  termSizes(x: ComplexVector, p: ComplexVector): number[] {
    return termSizes(this.tape, this.moduliAt(x, p));
  }

  /** The same, with only one factor of each product at the size of its terms. */
  firstOrderSizes(x: ComplexVector, p: ComplexVector): number[] {
    const sizes = slotSizes(this.tape, this.moduliAt(x, p), 0);
    return Array.from(this.tape.outputs, (slot) => sizes[slot]);
  }

  /** How far errors of this fraction in the data can move each equation. In a recurrence that is far less of its terms. */
  tolerances(x: ComplexVector, p: ComplexVector, fraction: number): number[] {
    const bounds = slotSizes(this.tape, this.moduliAt(x, p)).map((size) => size * fraction);
    return tightened(bounds, this.tape, this.slots, {
      relative: fraction,
      absolute: fraction,
      leastDatum: 1,
    });
  }

  private moduliAt(x: ComplexVector, p: ComplexVector): Float64Array {
    this.run(new ComplexMatrix(Vector.size(x), 1, x), p, CONSTANT_TERM);
    return moduliOf(this.tape, this.slots);
  }

  private run(x: ComplexMatrix, p: ComplexVector, { count, products }: Monomials): void {
    const { ops, left, right, constants } = this.tape;
    const width = 2 * count;
    if (this.slots.length < ops.length * width) this.slots = new Float64Array(ops.length * width);
    const s = this.slots.fill(0, 0, ops.length * width);
    for (let k = 0; k < ops.length; k++) {
      const to = k * width;
      const a = left[k] * width;
      const b = right[k] * width;
      switch (ops[k]) {
        case Op.multiply:
          multiplySeries(s, to, a, b, products);
          break;
        case Op.add:
          for (let j = 0; j < width; j++) s[to + j] = s[a + j] + s[b + j];
          break;
        case Op.subtract:
          for (let j = 0; j < width; j++) s[to + j] = s[a + j] - s[b + j];
          break;
        case Op.negate:
          for (let j = 0; j < width; j++) s[to + j] = -s[a + j];
          break;
        case Op.variable:
          for (let j = 0; j < width; j++) s[to + j] = x.data[a + j];
          break;
        case Op.parameter:
          Vector.set(s, to / 2, Vector.get(p, left[k]));
          break;
        case Op.constant:
          Vector.set(s, to / 2, constants[left[k]].value);
          break;
        case Op.divide:
          for (let j = 0; j < count; j++) {
            Vector.set(s, to / 2 + j, C.divide(Vector.get(s, a / 2 + j), Vector.get(s, b / 2)));
          }
          break;
        default:
          Vector.set(s, to / 2, FUNCTIONS[ops[k]](Vector.get(s, a / 2)));
      }
    }
  }
}

/** Adds the product of the series that start at s[a] and s[b] to the one at s[to]. */
function multiplySeries(
  s: Float64Array,
  to: number,
  a: number,
  b: number,
  products: readonly Int32Array[],
): void {
  for (let i = 0; i < products.length; i++) {
    const re = s[a + 2 * i];
    const im = s[a + 2 * i + 1];
    if (re === 0 && im === 0) continue;
    const targets = products[i];
    for (let j = 0; j < targets.length; j++) {
      const target = to + 2 * targets[j];
      s[target] += re * s[b + 2 * j] - im * s[b + 2 * j + 1];
      s[target + 1] += re * s[b + 2 * j + 1] + im * s[b + 2 * j];
    }
  }
}
