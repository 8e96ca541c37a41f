/** Evaluation of expression graphs in interval arithmetic, for each constant as it was written and not as rounded. */
import * as Ball from '../numeric/ball.ts';
import { complex } from '../numeric/complex.ts';
import * as Fine from '../numeric/fine-ball.ts';
import type { BinaryKind, Expr, UnaryKind } from './expression.ts';
import { Op, type Tape } from './tape.ts';

type Arithmetic<Disc> = Record<UnaryKind, (a: Disc) => Disc> & Record<BinaryKind, (a: Disc, b: Disc) => Disc>;

/** Discs that hold the values of a tape's roots at every point of the given ones. */
export type Enclose = (
  tape: Tape,
  x: readonly Fine.FineBall[],
  parameters: readonly Ball.Ball[],
) => Ball.Ball[];

/** A constant is read to 40 digits before its low part is rounded. */
const CONSTANT_ERROR = 1e-38;
const KINDS = Object.keys(Op) as (keyof typeof Op)[];

function evaluate<Disc>(
  { ops, left, right, constants, outputs }: Tape,
  arithmetic: Arithmetic<Disc>,
  discOf: (constant: Expr) => Disc,
  x: readonly Disc[],
  parameters: readonly Disc[],
): Disc[] {
  const slots: Disc[] = [];
  ops.forEach((op, k) => {
    const kind = KINDS[op];
    if (kind === 'constant') slots.push(discOf(constants[left[k]]));
    else if (kind === 'variable') slots.push(x[left[k]]);
    else if (kind === 'parameter') slots.push(parameters[left[k]]);
    else slots.push(arithmetic[kind](slots[left[k]], slots[right[k] < 0 ? left[k] : right[k]]));
  });
  return Array.from(outputs, (slot) => slots[slot]);
}

/** A long number with no low part was computed rather than read, and is good to one rounding only. */
function fineConstant({ value, low }: Expr): Fine.FineBall {
  const isKnown = (part: 're' | 'im'): boolean =>
    low[part] !== 0 || Number.isInteger(value[part]) || Math.fround(value[part]) === value[part];
  if (!isKnown('re') || !isKnown('im')) return Fine.fromBall(Ball.rounded(value));
  const unread = { ...Ball.exact(complex(0)), radius: CONSTANT_ERROR * Ball.upperBound(Ball.exact(value)) };
  return Fine.from(value, Ball.add(Ball.rounded(low), unread));
}

export const enclose: Enclose = (tape, x, parameters) =>
  evaluate(tape, Ball, ({ value }) => Ball.rounded(value), x.map(Fine.toBall), parameters);

/** Slower, with discs of about 30 digits. */
export const encloseFinely: Enclose = (tape, x, parameters) =>
  evaluate(tape, Fine, fineConstant, x, parameters.map(Fine.fromBall)).map(Fine.toBall);
