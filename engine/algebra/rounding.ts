/** The values of expressions at a point, with the sizes beside which they count as zero. */
import { modulus } from '../numeric/complex.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { Evaluator } from './evaluator.ts';
import type { Expr } from './expression.ts';
import { isRounded, propagate, tightened } from './scatter.ts';
import { Op, type Tape } from './tape.ts';
import { slotSizes, termSizes } from './term-sizes.ts';

/** Every method speaks of the last point given to `at`. */
export class Rounding {
  readonly tape: Tape;
  values: ComplexVector = Vector.zeros(0);
  private readonly evaluator: Evaluator;
  /** Of every slot's value. */
  private readonly moduli: Float64Array;

  constructor(roots: readonly Expr[]) {
    this.evaluator = new Evaluator(roots);
    this.tape = this.evaluator.tape;
    this.moduli = new Float64Array(this.tape.ops.length);
  }

  at(x: ComplexVector, parameters: ComplexVector): this {
    const { evaluator, moduli } = this;
    const { slots } = evaluator;
    this.values = evaluator.evaluate(x, parameters);
    for (let k = 0; k < moduli.length; k++) moduli[k] = modulus(slots[2 * k], slots[2 * k + 1]);
    return this;
  }

  /** The size of each expression's terms, with no variable taken as smaller than 1. It is never zero. */
  termSizes(): number[] {
    return termSizes(this.tape, this.moduli);
  }

  /** The largest of the values, each relative to its size. */
  largestRatio(sizes: readonly number[] = this.termSizes()): number {
    const ratios = sizes.map((size, i) => {
      const value = this.moduli[this.tape.outputs[i]];
      return value === 0 ? 0 : value / size;
    });
    return ratios.reduce((a, b) => Math.max(a, b), 0);
  }

  /** This fraction of the sum of the terms, or in a recurrence what errors of that fraction really do, which is far less. */
  tolerances(fraction: number): number[] {
    const bounds = slotSizes(this.tape, this.moduli).map((size) => size * fraction);
    const errors = { relative: fraction, absolute: fraction, leastDatum: 1 };
    return tightened(bounds, this.tape, this.evaluator.slots, errors);
  }

  /** How much each can change when every leaf changes by the fraction `relative`, or a variable by `absolute` if that is more. */
  change(relative: number, absolute: number): number[] {
    const { tape, moduli } = this;
    const { ops, left, right } = tape;
    const { slots } = this.evaluator;
    const errors = new Float64Array(ops.length);
    const errorOf = (k: number, a: number, b: number): number => {
      switch (ops[k]) {
        case Op.variable:
          return Math.max(absolute, relative * moduli[k]);
        case Op.constant:
        case Op.parameter:
          return relative * moduli[k];
        case Op.add:
        case Op.subtract:
          return errors[a] + errors[b];
        case Op.negate:
          return errors[a];
        case Op.multiply:
          return errors[a] * (moduli[b] + errors[b]) + errors[b] * moduli[a];
        case Op.divide:
          return (errors[a] + errors[b] * moduli[k]) / moduli[b];
        case Op.log:
          return errors[a] / moduli[a];
        case Op.sqrt:
          return Math.min(Math.sqrt(errors[a]), errors[a] / moduli[k]) || 0;
        case Op.exp:
          return (errors[a] + relative) * moduli[k];
        default:
          return errors[a] * Math.cosh(slots[2 * a + 1]) + relative * moduli[k];
      }
    };
    for (let k = 0; k < ops.length; k++) errors[k] = errorOf(k, left[k], right[k]);
    return tightened(errors, tape, slots, { relative, absolute });
  }

  /**
   * The change of each when every parameter and constant that may have been rounded changes by this fraction of
   * itself. Unlike a bound, it keeps whatever structure the expressions have for all data.
   */
  dataChange(relative: number): ComplexVector {
    const { tape, moduli } = this;
    const { slots } = this.evaluator;
    return propagate(tape, slots, relative, (k) => (isRounded(tape, slots, k) ? relative * moduli[k] : 0));
  }
}
