/** Evaluation of expression graphs that needs no compiling. `Evaluator` is plain TypeScript, and the kernels' reference. */
import * as C from '../numeric/complex.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import type { Linearization } from '../numeric/newton.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { jacobian } from './derivative.ts';
import type { Expr } from './expression.ts';
import { Op, toTape, type Tape } from './tape.ts';
import { TapeRunner } from './wasm/tape-runner.ts';

export const FUNCTIONS: Record<number, (a: C.Complex) => C.Complex> = {
  [Op.sin]: C.sin,
  [Op.cos]: C.cos,
  [Op.exp]: C.exp,
  [Op.log]: C.log,
  [Op.sqrt]: C.sqrt,
};

export class Evaluator {
  readonly tape: Tape;
  /** The value of each slot of the tape at the last evaluation. */
  readonly slots: ComplexVector;

  constructor(roots: readonly Expr[]) {
    this.tape = toTape(roots);
    this.slots = Vector.zeros(this.tape.ops.length);
    this.tape.ops.forEach((op, k) => {
      if (op === Op.constant) Vector.set(this.slots, k, this.tape.constants[this.tape.left[k]].value);
    });
  }

  evaluate(x: ComplexVector, p: ComplexVector): ComplexVector {
    const { ops, left, right, outputs } = this.tape;
    const s = this.slots;
    for (let k = 0; k < ops.length; k++) {
      const a = 2 * left[k];
      const b = 2 * right[k];
      switch (ops[k]) {
        case Op.multiply:
          s[2 * k] = s[a] * s[b] - s[a + 1] * s[b + 1];
          s[2 * k + 1] = s[a] * s[b + 1] + s[a + 1] * s[b];
          break;
        case Op.add:
          s[2 * k] = s[a] + s[b];
          s[2 * k + 1] = s[a + 1] + s[b + 1];
          break;
        case Op.subtract:
          s[2 * k] = s[a] - s[b];
          s[2 * k + 1] = s[a + 1] - s[b + 1];
          break;
        case Op.negate:
          s[2 * k] = -s[a];
          s[2 * k + 1] = -s[a + 1];
          break;
        case Op.variable:
          s[2 * k] = x[a];
          s[2 * k + 1] = x[a + 1];
          break;
        case Op.parameter:
          s[2 * k] = p[a];
          s[2 * k + 1] = p[a + 1];
          break;
        case Op.constant:
          break;
        case Op.divide:
          Vector.set(s, k, C.divide(Vector.get(s, left[k]), Vector.get(s, right[k])));
          break;
        default:
          Vector.set(s, k, FUNCTIONS[ops[k]](Vector.get(s, left[k])));
      }
    }
    const values = Vector.zeros(outputs.length);
    for (let k = 0; k < outputs.length; k++) {
      values[2 * k] = s[2 * outputs[k]];
      values[2 * k + 1] = s[2 * outputs[k] + 1];
    }
    return values;
  }
}

/** Values and first derivatives in one pass. The columns are the variables, then the parameters that were asked for. */
export class JacobianEvaluator {
  private readonly runner: TapeRunner;
  private readonly rows: number;
  private readonly columns: number;

  constructor(equations: readonly Expr[], variableCount: number, parameterCount = 0) {
    const derivatives = jacobian(equations, variableCount, parameterCount).flat();
    this.runner = new TapeRunner(toTape([...equations, ...derivatives]));
    this.rows = equations.length;
    this.columns = variableCount + parameterCount;
  }

  evaluate(x: ComplexVector, p: ComplexVector): Linearization {
    return this.split(Vector.concat(this.runner.run(x, p)));
  }

  /** The same without a copy. The next evaluation by any JacobianEvaluator overwrites it. */
  borrow(x: ComplexVector, p: ComplexVector): Linearization {
    return this.split(this.runner.run(x, p));
  }

  private split(all: ComplexVector): Linearization {
    return {
      values: all.subarray(0, 2 * this.rows),
      jacobian: new ComplexMatrix(this.rows, this.columns, all.subarray(2 * this.rows)),
    };
  }
}
