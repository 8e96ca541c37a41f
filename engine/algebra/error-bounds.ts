/** Values of expression graphs together with the sizes that they are to be judged against. */
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { Evaluator } from './evaluator.ts';
import type { Expr } from './expression.ts';
import { tightened } from './scatter.ts';
import { Op } from './tape.ts';

const modulus = (v: ComplexVector, k: number): number => Math.sqrt(v[2 * k] ** 2 + v[2 * k + 1] ** 2);

export class ErrorBounds {
  private readonly evaluator: Evaluator;

  constructor(roots: readonly Expr[]) {
    this.evaluator = new Evaluator(roots);
  }

  /** The size of each root's terms, were nothing to cancel and no variable smaller than 1. */
  termSizes(parameters: ComplexVector): (x: ComplexVector) => number[] {
    const { ops, left, right, outputs } = this.evaluator.tape;
    const fixed = this.slotsAt(Vector.zeros(0), parameters).slice();
    const sizes = Float64Array.from(ops, (_, k) => modulus(fixed, k));
    return (x) => {
      for (let k = 0; k < ops.length; k++) {
        const op = ops[k];
        if (op === Op.multiply) sizes[k] = sizes[left[k]] * sizes[right[k]];
        else if (op === Op.add || op === Op.subtract) sizes[k] = sizes[left[k]] + sizes[right[k]];
        else if (op === Op.variable) sizes[k] = Math.max(1, modulus(x, left[k]));
        else if (op === Op.negate) sizes[k] = sizes[left[k]];
        else if (op === Op.divide) sizes[k] = sizes[left[k]] / modulus(fixed, right[k]);
      }
      return Array.from(outputs, (slot) => sizes[slot]);
    };
  }

  /**
   * How much each root can change when each constant and parameter changes by the fraction `relative`, and
   * each variable by the amount `absolute`.
   */
  change(x: ComplexVector, parameters: ComplexVector, relative: number, absolute: number): number[] {
    const { ops, left, right } = this.evaluator.tape;
    const values = this.slotsAt(x, parameters);
    const errors = new Float64Array(ops.length);
    const errorOf = (k: number): number => {
      const [a, b] = [left[k], right[k]];
      switch (ops[k]) {
        case Op.variable:
          return absolute;
        case Op.constant:
        case Op.parameter:
          return relative * modulus(values, k);
        case Op.add:
        case Op.subtract:
          return errors[a] + errors[b];
        case Op.negate:
          return errors[a];
        case Op.multiply:
          return errors[a] * (modulus(values, b) + errors[b]) + errors[b] * modulus(values, a);
        case Op.divide:
          return (errors[a] + errors[b] * modulus(values, k)) / modulus(values, b);
        case Op.log:
          return errors[a] / modulus(values, a);
        case Op.sqrt:
          return Math.min(Math.sqrt(errors[a]), errors[a] / modulus(values, k)) || 0;
        case Op.exp:
          return (errors[a] + relative) * modulus(values, k);
        default:
          return errors[a] * Math.cosh(values[2 * a + 1]) + relative * modulus(values, k);
      }
    };
    for (let k = 0; k < ops.length; k++) errors[k] = errorOf(k);
    return tightened(errors, this.evaluator.tape, values, { relative, absolute });
  }

  private slotsAt(x: ComplexVector, parameters: ComplexVector): ComplexVector {
    this.evaluator.evaluate(x, parameters);
    return this.evaluator.slots;
  }
}
