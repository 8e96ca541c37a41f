/**
 * The predictor in WebAssembly: a weighted sum of the last points and their tangents. Each is first moved
 * into the patch orthogonal to the last point, where the path has no pole nearby.
 */
import * as A from '../algebra/wasm/arithmetic.ts';
import { ENTRY_BYTES, IMAGINARY } from '../algebra/wasm/arithmetic.ts';
import { Int, Lanes, loop, set, type Code } from '../numeric/wasm/instructions.ts';
import { Locals, type Routine } from '../numeric/wasm/module.ts';
import { At, Fixed, HISTORY } from './layout.ts';

const ORIGIN = Int.of(0);

/**
 * With c the conjugate of the anchor, a point x becomes y = x / (c·x), and its tangent becomes
 * y′ = (x′ − y (c·x′)) / (c·x). The result is scaled so that the largest coordinate of each group has modulus one.
 */
export function predictorRoutine(name: string): Routine {
  const locals = new Locals();
  const [group, start, end, offset, record, firstRecord] = locals.many('int', 6);
  const [anchor, entry, sum, inverse] = A.registers(locals, 4);
  const [largest, scale] = locals.many('lanes', 2);
  /** For each point and each tangent: first its product with c, then its factor in the sum. */
  const factors = A.registers(locals, 2 * HISTORY);
  const eachCoordinate = (...body: Code[]): Code => [
    set(record, firstRecord),
    loop(
      offset,
      start,
      end,
      Int.of(ENTRY_BYTES),
      body,
      set(record, Int.plus(record, factors.length * ENTRY_BYTES)),
    ),
  ];
  const eachRecord = (use: (factor: A.Register) => Code): Code =>
    factors.map((factor, k) => [A.assign(entry, A.load(record, k * ENTRY_BYTES)), use(factor)]);
  const toFactors = (node: number): Code => {
    const [point, tangent] = factors.slice(2 * node);
    const weight = (part: number): Code => Lanes.load(ORIGIN, Fixed.weights + node * ENTRY_BYTES + part);
    return [
      set(scale, Lanes.divide(Lanes.of(1), A.squaredModulus(point))),
      A.assign(inverse, A.scaled({ re: point.re, im: Lanes.negate(point.im) }, scale)),
      A.assign(entry, A.scaled(inverse, weight(IMAGINARY))),
      A.assign(sum, A.minusTimes({ re: weight(0), im: A.ZERO.im }, entry, tangent)),
      A.assign(point, A.times(sum, inverse)),
      A.assign(tangent, entry),
    ];
  };
  const predicted = Int.add(At.point, offset);
  const body = [
    set(firstRecord, At.history),
    loop(
      group,
      At.groups,
      At.groupsEnd,
      Int.of(4),
      set(end, Int.load(group)),
      factors.map((factor) => A.assign(factor, A.ZERO)),
      eachCoordinate(
        A.assign(anchor, A.load(Int.add(At.anchor, offset))),
        eachRecord((factor) => A.assign(factor, A.plusInner(factor, anchor, entry))),
      ),
      Array.from({ length: HISTORY }, (_, node) => toFactors(node)),
      set(largest, A.ZERO.re),
      eachCoordinate(
        A.assign(sum, A.ZERO),
        eachRecord((factor) => A.assign(sum, A.plusTimes(sum, factor, entry))),
        A.store(predicted, 0, sum),
        set(largest, Lanes.max(largest, A.squaredModulus(sum))),
      ),
      set(scale, Lanes.divide(Lanes.of(1), Lanes.sqrt(largest))),
      eachCoordinate(A.store(predicted, 0, A.scaled(A.load(predicted), scale))),
      [set(start, end), set(firstRecord, record)],
    ),
  ];
  return { name, locals, body };
}
