/**
 * How much expressions really change under small errors, found by making such errors. A bound adds up the worst case
 * of every route through the graph, and in a recurrence that overstates the change by a factor exponential in its depth.
 */
import * as C from '../numeric/complex.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { Op, type Tape } from './tape.ts';
import { applyFunction } from './wasm/functions.ts';

export interface Errors {
  /** Of every partial result. */
  readonly relative: number;
  /** Of each variable. */
  readonly absolute: number;
  /** Parameters and rounded constants err as if they were at least this large. */
  readonly leastDatum?: number;
}

/** Successive multiples of this angle never repeat, so changes built from them favour no direction. */
export const GOLDEN_ANGLE = 2.399963229728653;
/** Errors with scattered phases partly cancel, most in a product of many factors, but by far less than this. */
const SLACK = 1e3;
/** A bound that is less than this far above a sum's own errors is left as it is. */
const TOLERABLE_EXCESS = 1e6;
const TRIALS = 2;
/** A formula whose sums are nested less deeply than this keeps its bound. */
const RECURRENCE = 4;
/** A difference quotient over this step is good to some six digits, where one would do. */
const DIFFERENCE_STEP = 1e-7;

export const scatteredPhase = (k: number, radius = 1): C.Complex => C.polar(radius, 1 + k * GOLDEN_ANGLE);

/** A number as short as 3 or 0.25 is not the result of rounding, nor is a constant that is whole or a power of two. */
export const isExact = (value: number, op: number): boolean =>
  Math.fround(value) === value ||
  (op === Op.constant && (Number.isInteger(value) || Number.isInteger(Math.log2(Math.abs(value)))));

/** To first order, the change of a quotient or a function when its operands change. */
export function changeOfFunction(
  { ops, left, right }: Tape,
  k: number,
  values: ComplexVector,
  changes: ComplexVector,
  step = DIFFERENCE_STEP,
): C.Complex {
  const shifted = (slot: number): C.Complex =>
    C.add(Vector.get(values, slot), C.multiply(C.complex(step), Vector.get(changes, slot)));
  const moved = applyFunction(C, ops[k], shifted(left[k]), shifted(Math.max(right[k], 0)));
  return C.divide(C.subtract(moved, Vector.get(values, k)), C.complex(step));
}

function changesIn(trial: number, tape: Tape, values: ComplexVector, errors: Errors): ComplexVector {
  const { ops, left, right } = tape;
  const { relative, absolute, leastDatum = 0 } = errors;
  const changes = Vector.zeros(ops.length);
  const inherited = (k: number): C.Complex => {
    const [a, b] = [left[k], Math.max(right[k], 0)].map((slot) => Vector.get(changes, slot));
    if (ops[k] === Op.add) return C.add(a, b);
    if (ops[k] === Op.subtract) return C.subtract(a, b);
    if (ops[k] === Op.negate) return C.negate(a);
    if (ops[k] !== Op.multiply) return changeOfFunction(tape, k, values, changes, DIFFERENCE_STEP / relative);
    return C.add(
      C.multiply(a, C.add(Vector.get(values, right[k]), b)),
      C.multiply(b, Vector.get(values, left[k])),
    );
  };
  ops.forEach((op, k) => {
    const value = Vector.get(values, k);
    const isDatum =
      op === Op.parameter || (op === Op.constant && !(isExact(value.re, op) && isExact(value.im, op)));
    const size =
      relative * Math.max(C.abs(value), isDatum ? leastDatum : 0) + (op === Op.variable ? absolute : 0);
    const own = scatteredPhase((k + trial * ops.length) ** 2, size);
    Vector.set(changes, k, op <= Op.parameter ? own : C.add(own, inherited(k)));
  });
  return changes;
}

const isSum = (op: number): boolean => op === Op.add || op === Op.subtract;

/** The most sums that lie within each other, with a product between each and the next. */
function nestingOf({ ops, left, right }: Tape): number {
  const depths = new Int32Array(ops.length);
  ops.forEach((op, k) => {
    if (op <= Op.parameter) return;
    const through = (operand: number): number => depths[operand] + Number(isSum(op) && !isSum(ops[operand]));
    depths[k] = Math.max(through(left[k]), right[k] < 0 ? 0 : through(right[k]));
  });
  return depths.reduce((a, b) => Math.max(a, b), 0);
}

/** Whether the graph is deep, and some sum's bound is far above the errors of its own operands. */
function compounds(
  bounds: Float64Array,
  tape: Tape,
  values: ComplexVector,
  { relative, absolute }: Errors,
): boolean {
  const { ops, left, right } = tape;
  const sizeOf = (k: number): number => Math.abs(values[2 * k]) + Math.abs(values[2 * k + 1]);
  const ceiling = TOLERABLE_EXCESS * Math.max(relative, absolute);
  for (let k = 0; k < ops.length; k++) {
    if (isSum(ops[k]) && bounds[k] > ceiling * Math.max(1, sizeOf(left[k]) + sizeOf(right[k])))
      return nestingOf(tape) >= RECURRENCE;
  }
  return false;
}

/**
 * Given a bound on the change of every slot, and every slot's value, a change of each root that these errors are very
 * unlikely to exceed. It is the bound, unless that has compounded.
 */
export function tightened(bounds: Float64Array, tape: Tape, values: ComplexVector, errors: Errors): number[] {
  const roots = Array.from(tape.outputs, (slot) => bounds[slot]);
  if (!compounds(bounds, tape, values, errors)) return roots;
  const trials = Array.from({ length: TRIALS }, (_, trial) => changesIn(trial, tape, values, errors));
  return roots.map((bound, i) => {
    const likely = SLACK * Math.max(...trials.map((changes) => C.abs(Vector.get(changes, tape.outputs[i]))));
    return likely < bound ? likely : bound;
  });
}
