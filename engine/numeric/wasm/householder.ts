/** Householder reflections of a complex matrix in WebAssembly. The matrix starts at address zero, row after row. */
import { UNDERFLOWING } from '../complex.ts';
import { Int, Lanes, local, loop, set, when, type Code, type Local } from './instructions.ts';
import { Locals } from './module.ts';
import { Kernel, PACKED_BYTES, product, timesI, TURN } from './packed.ts';

/** Columns that are reflected together share the loads of the mirror. */
const BLOCKS = [4, 2, 1];

/** `run` takes lengths in bytes: of a row, of the matrix, and of the rows whose columns are to be cleared. */
export function householderKernel(): Kernel {
  const locals = new Locals(3);
  const [stride, matrixEnd, diagonalEnd] = [0, 1, 2].map(local);
  const [diagonal, remaining, end, row, offset, at] = locals.many('int', 6);
  const [turn, entry, squares, length, pivot, unit, factor, re, im] = locals.many('lanes', 9);
  const [sums, turned] = [0, 1].map(() => locals.many('lanes', BLOCKS[0]));
  const ZERO = Lanes.of(0);
  const total = (value: Local): Code => Lanes.add(value, Lanes.swap(value));
  const isNonzero = (value: Code): Code => Lanes.any(Lanes.differ(value, ZERO));

  /** The mirror is the pivot column, down to its last entry that is not zero. */
  const reflect = (count: number): Code => {
    const each = (code: (k: number, place: number) => Code): Code =>
      Array.from({ length: count }, (_, k) => code(k, k * PACKED_BYTES));
    const down = (body: Code): Code =>
      loop(
        row,
        diagonal,
        end,
        stride,
        [set(re, Lanes.loadTwice(row)), set(im, Lanes.loadTwice(row, 8)), set(at, Int.add(row, offset))],
        body,
      );
    return loop(
      offset,
      offset,
      Int.plus(remaining, (1 - count) * PACKED_BYTES),
      Int.of(count * PACKED_BYTES),
      each((k) => [set(sums[k], ZERO), set(turned[k], ZERO)]),
      down(
        each((k, place) => [
          set(entry, Lanes.load(at, place)),
          set(sums[k], Lanes.add(sums[k], Lanes.multiply(re, entry))),
          set(turned[k], Lanes.add(turned[k], Lanes.multiply(im, entry))),
        ]),
      ),
      each((k) => [
        set(sums[k], Lanes.multiply(factor, Lanes.subtract(sums[k], timesI(turned[k], turn)))),
        set(turned[k], timesI(sums[k], turn)),
      ]),
      down(
        each((k, place) =>
          Lanes.store(at, place, Lanes.subtract(Lanes.load(at, place), product(re, im, sums[k], turned[k]))),
        ),
      ),
    );
  };

  const clearColumn = [
    [set(length, Lanes.sqrt(total(squares))), set(entry, Lanes.load(diagonal))],
    [set(pivot, Lanes.multiply(entry, entry)), set(pivot, Lanes.sqrt(total(pivot)))],
    set(
      unit,
      Lanes.select(Lanes.greater(pivot, Lanes.of(UNDERFLOWING)), Lanes.divide(entry, pivot), Lanes.of(1, 0)),
    ),
    Lanes.store(diagonal, 0, Lanes.add(entry, Lanes.multiply(unit, length))),
    set(factor, Lanes.divide(Lanes.of(1), Lanes.multiply(length, Lanes.add(length, pivot)))),
    set(offset, Int.of(PACKED_BYTES)),
    BLOCKS.map((count) => when(Int.below(Int.of(count * PACKED_BYTES), remaining), reflect(count))),
    loop(row, diagonal, end, stride, Lanes.store(row, 0, ZERO)),
    Lanes.store(diagonal, 0, Lanes.negate(Lanes.multiply(unit, length))),
  ];
  const body = [
    [set(turn, TURN), set(remaining, stride)],
    loop(
      diagonal,
      Int.of(0),
      diagonalEnd,
      Int.plus(stride, PACKED_BYTES),
      set(squares, ZERO),
      loop(
        row,
        diagonal,
        matrixEnd,
        stride,
        set(entry, Lanes.load(row)),
        set(squares, Lanes.add(squares, Lanes.multiply(entry, entry))),
        when(isNonzero(entry), set(end, Int.add(row, stride))),
      ),
      when(Lanes.any(Lanes.greater(squares, Lanes.of(UNDERFLOWING ** 2))), clearColumn),
      set(remaining, Int.plus(remaining, -PACKED_BYTES)),
    ),
  ];
  return new Kernel({ locals, body });
}
