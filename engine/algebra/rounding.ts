/** How much rounding can change expressions at a point: the scale against which a value counts as zero. */
import * as C from '../numeric/complex.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { changeOfFunction, isExact, scatteredPhase, tightened } from './scatter.ts';
import { Op, type Tape } from './tape.ts';
import { applyFunction } from './wasm/functions.ts';

export class Rounding {
  private readonly tape: Tape;
  /** The value of every slot. */
  private readonly slots: ComplexVector;

  constructor(tape: Tape, x: ComplexVector, p: ComplexVector) {
    const { ops, left, right, constants } = (this.tape = tape);
    const s = (this.slots = Vector.zeros(ops.length));
    for (let k = 0; k < ops.length; k++) {
      const op = ops[k];
      if (op === Op.constant) Vector.set(s, k, constants[left[k]].value);
      else if (op <= Op.parameter) Vector.set(s, k, Vector.get(op === Op.variable ? x : p, left[k]));
      else if (op === Op.multiply) addProduct(s, k, s, left[k], s, right[k]);
      else if (!applyLinear(s, op, k, left[k], right[k])) {
        Vector.set(s, k, applyFunction(C, op, Vector.get(s, left[k]), Vector.get(s, Math.max(right[k], 0))));
      }
    }
  }

  values(): C.Complex[] {
    return Array.from(this.tape.outputs, (slot) => Vector.get(this.slots, slot));
  }

  /**
   * For each expression, the largest change, over ε, that a relative change ε of any one partial result makes.
   * Each variable also counts as uncertain by `variableSize` · ε.
   */
  termSizes(variableSize = 0): number[] {
    const { ops, left, right } = this.tape;
    const modulus = (k: number): number => Math.abs(this.slots[2 * k]) + Math.abs(this.slots[2 * k + 1]);
    const sizes = new Float64Array(ops.length);
    for (let k = 0; k < ops.length; k++) {
      const op = ops[k];
      const a = left[k];
      const b = right[k];
      let inherited = 0;
      if (op === Op.multiply) inherited = Math.max(sizes[a] * modulus(b), modulus(a) * sizes[b]);
      else if (op === Op.add || op === Op.subtract) inherited = Math.max(sizes[a], sizes[b]);
      else if (op === Op.negate || op === Op.sin || op === Op.cos) inherited = sizes[a];
      else if (op === Op.divide) inherited = sizes[a] / modulus(b);
      else if (op === Op.variable) inherited = variableSize;
      sizes[k] = Math.max(modulus(k), inherited);
    }
    const errors = { relative: Number.EPSILON, absolute: variableSize * Number.EPSILON };
    const bounds = sizes.map((size) => size * Number.EPSILON);
    return tightened(bounds, this.tape, this.slots, errors).map((change) => change / Number.EPSILON);
  }

  /**
   * For each expression, its change, over ε, when every parameter and constant that may have been rounded changes
   * by ε of itself. Unlike the term sizes, this keeps whatever structure the expressions have for all data.
   */
  dataChanges(): C.Complex[] {
    const { tape, slots } = this;
    const { ops, left, right, outputs } = tape;
    const changes = Vector.zeros(ops.length);
    for (let k = 0; k < ops.length; k++) {
      const op = ops[k];
      if (op <= Op.parameter) {
        if (op === Op.variable || (isExact(slots[2 * k], op) && isExact(slots[2 * k + 1], op))) continue;
        Vector.set(changes, k, C.multiply(Vector.get(slots, k), scatteredPhase(k * k)));
      } else if (op === Op.multiply) {
        addProduct(changes, k, slots, left[k], changes, right[k]);
        addProduct(changes, k, changes, left[k], slots, right[k]);
      } else if (!applyLinear(changes, op, k, left[k], right[k])) {
        Vector.set(changes, k, changeOfFunction(tape, k, slots, changes));
      }
    }
    return Array.from(outputs, (slot) => Vector.get(changes, slot));
  }
}

/** target[k] += u[a] · v[b] */
function addProduct(
  target: ComplexVector,
  k: number,
  u: ComplexVector,
  a: number,
  v: ComplexVector,
  b: number,
): void {
  target[2 * k] += u[2 * a] * v[2 * b] - u[2 * a + 1] * v[2 * b + 1];
  target[2 * k + 1] += u[2 * a] * v[2 * b + 1] + u[2 * a + 1] * v[2 * b];
}

/** Carries out a sum, difference or negation, and says whether the operation was one. */
function applyLinear(v: ComplexVector, op: number, k: number, a: number, b: number): boolean {
  if (op !== Op.add && op !== Op.subtract && op !== Op.negate) return false;
  for (let part = 0; part < 2; part++) {
    if (op === Op.negate) v[2 * k + part] = -v[2 * a + part];
    else v[2 * k + part] = v[2 * a + part] + (op === Op.add ? v[2 * b + part] : -v[2 * b + part]);
  }
  return true;
}
