/**
 * One Newton step in WebAssembly: Gaussian elimination with scaled partial pivoting, each lane choosing its
 * own pivots. The largest coordinate of each group is held still, so no patch equation enlarges the matrix.
 * The same elimination can also give the path's tangent and an estimate of the condition number.
 */
import { GOLDEN_ANGLE } from '../algebra/scatter.ts';
import * as A from '../algebra/wasm/arithmetic.ts';
import { ENTRY_BYTES, IMAGINARY, LANES } from '../algebra/wasm/arithmetic.ts';
import { Int, Lanes, loop, repeat, set, when, type Code, type Local } from '../numeric/wasm/instructions.ts';
import { Locals, type Routine } from '../numeric/wasm/module.ts';
import { At, Extra, Fixed, NEGLIGIBLE_COORDINATE } from './layout.ts';

const ENTRY = Int.of(ENTRY_BYTES);
const START = Int.of(0);
const ONE = Lanes.of(1);

/** The locals that all phases share. */
interface Frame {
  readonly locals: Locals;
  readonly withTangent: boolean;
  /** Lengths in bytes: of a row's unknowns, and of a whole row. */
  readonly width: Local;
  readonly stride: Local;
  readonly matrixEnd: Local;
}

/**
 * Copies each lane's columns into the work matrix. A row is scaled by its largest derivative times coordinate:
 * Skeel's scaling, which suits coordinates of unlike size. The probe is a right-hand side as large as each row,
 * with scattered phases, so the size of its solution estimates the condition number.
 */
function gather({ locals, withTangent, width, stride, matrixEnd }: Frame): Code {
  const [row, source, equation, column, columns, extras] = locals.many('int', 6);
  const [entry, phase] = A.registers(locals, 2);
  const turn = { re: Lanes.of(Math.cos(GOLDEN_ANGLE)), im: Lanes.of(Math.sin(GOLDEN_ANGLE)) };
  const [size, largest, weighted] = locals.many('lanes', 3);
  const [first, second] = locals.many('int', 2);
  return [
    [set(source, At.jacobian), set(equation, START), set(columns, At.columns), A.assign(phase, turn)],
    loop(
      row,
      At.matrix,
      matrixEnd,
      stride,
      [set(largest, A.ZERO.re), set(weighted, A.ZERO.re)],
      loop(
        column,
        START,
        width,
        ENTRY,
        [first, second].map((at, lane) =>
          set(at, Int.add(source, Int.load(Int.add(columns, column), 4 * lane))),
        ),
        A.assign(entry, A.blend(A.load(first), A.load(second))),
        A.store(Int.add(row, column), 0, entry),
        set(size, A.size(entry)),
        set(largest, Lanes.max(largest, size)),
        set(
          weighted,
          Lanes.max(weighted, Lanes.multiply(size, Lanes.load(Int.add(columns, column), IMAGINARY))),
        ),
      ),
      set(extras, Int.add(row, width)),
      A.store(extras, Extra.residual, A.load(Int.add(At.values, equation))),
      Lanes.store(extras, Extra.scale, Lanes.divide(ONE, weighted)),
      withTangent
        ? [
            A.store(extras, Extra.probe, A.scaled(phase, largest)),
            A.assign(phase, A.times(phase, turn)),
            A.store(extras, Extra.rate, A.load(Int.add(At.rates, equation))),
            Lanes.store(Int.add(At.rowSizes, equation), 0, largest),
          ]
        : [],
      [set(source, Int.add(source, At.pointBytes)), set(equation, Int.plus(equation, ENTRY_BYTES))],
    ),
  ];
}

/** Brings each lane's best pivot to `diagonal`. All addresses are of entries in the pivot column. */
function pivot({ locals, stride, matrixEnd }: Frame, diagonal: Local, remaining: Local, end: Local): Code {
  const [at, first, second, offset] = locals.many('int', 4);
  const [merit, best, where, better, upper, lower] = locals.many('lanes', 6);
  const reciprocal = Lanes.load(Int.add(at, remaining), Extra.scale);
  const [home, ...others] = [diagonal, first, second].map((row) => Int.add(row, offset));
  const exchange = (part: number): Code => [
    set(upper, Lanes.load(home, part)),
    set(lower, Lanes.blend(Lanes.load(others[0], part), Lanes.load(others[1], part))),
    Lanes.store(others[0], part, Lanes.blend(upper, Lanes.load(others[0], part))),
    Lanes.store(others[1], part, Lanes.blend(Lanes.load(others[1], part), upper)),
    Lanes.store(home, part, lower),
  ];
  return [
    [set(best, A.ZERO.re), set(where, Lanes.fromInt(diagonal))],
    loop(
      at,
      diagonal,
      matrixEnd,
      stride,
      set(merit, Lanes.multiply(A.size(A.load(at)), reciprocal)),
      set(better, Lanes.greater(merit, best)),
      set(best, Lanes.max(best, merit)),
      set(where, Lanes.select(better, Lanes.fromInt(at), where)),
    ),
    [first, second].map((row, lane) => set(row, Lanes.toInt(where, lane))),

    when(Int.or(Int.differ(first, diagonal), Int.differ(second, diagonal)), [
      loop(offset, START, end, ENTRY, exchange(0), exchange(IMAGINARY)),
      set(offset, remaining),
      exchange(Extra.scale),
    ]),
  ];
}

/** Leaves U in the matrix, with reciprocals on its diagonal, and the right-hand sides carried along. */
function eliminate(frame: Frame): Code {
  const { locals, withTangent, width, stride, matrixEnd } = frame;
  const [diagonal, remaining, row, offset, target, end] = locals.many('int', 6);
  const [inverse, factor, entry] = A.registers(locals, 3);
  const scale = locals.lanes();
  const reduce = [
    set(target, Int.add(row, offset)),
    A.assign(entry, A.load(Int.add(diagonal, offset))),
    A.store(target, 0, A.minusTimes(A.load(target), factor, entry)),
  ];
  return [
    set(remaining, width),
    loop(
      diagonal,
      At.matrix,
      matrixEnd,
      Int.plus(stride, ENTRY_BYTES),
      set(end, Int.plus(remaining, withTangent ? Extra.scale : Extra.probe)),
      pivot(frame, diagonal, remaining, end),
      // Dividing by the row's size first keeps the square in range.
      set(scale, Lanes.load(Int.add(diagonal, remaining), Extra.scale)),
      A.assign(entry, A.scaled(A.load(diagonal), scale)),
      set(scale, Lanes.divide(scale, A.squaredModulus(entry))),
      A.assign(inverse, A.scaled({ re: entry.re, im: Lanes.negate(entry.im) }, scale)),
      A.store(diagonal, 0, inverse),

      loop(
        row,
        Int.add(diagonal, stride),
        matrixEnd,
        stride,
        A.assign(entry, A.load(row)),
        A.assign(factor, A.times(entry, inverse)),
        loop(offset, ENTRY, end, ENTRY, reduce),
      ),
      set(remaining, Int.plus(remaining, -ENTRY_BYTES)),
    ),
  ];
}

/** Back substitution; then the point is corrected, and J⁻¹ ∂H/∂t is stored as the tangent. */
function substitute({ locals, withTangent, width, stride, matrixEnd }: Frame): Code {
  const [row, unknown, column, solved] = locals.many('int', 4);
  const offsets = locals.many('int', LANES.length);
  const sides = (
    [
      { extra: Extra.residual, norm: Fixed.correction },
      { extra: Extra.probe, norm: Fixed.condition },
      { extra: Extra.rate, norm: Fixed.speed },
    ] as const
  )
    .slice(0, withTangent ? 3 : 1)
    .map((side) => ({ ...side, sum: A.register(locals), squares: locals.lanes() }));
  const [correction, , tangent] = sides;
  const [entry, known] = A.registers(locals, 2);
  const relative = locals.lanes();
  const extras = Int.add(row, width);
  const scatter = (base: Code, value: A.Value): Code =>
    LANES.map((lane) => [
      Lanes.storeLane(lane, Int.add(base, offsets[lane]), 0, value.re),
      Lanes.storeLane(lane, Int.add(base, offsets[lane]), IMAGINARY, value.im),
    ]);
  const relativeSquare = Lanes.divide(
    A.squaredModulus(correction.sum),
    Lanes.add(A.squaredModulus(known), Lanes.of(NEGLIGIBLE_COORDINATE ** 2)),
  );
  const solveRow = [
    set(row, Int.subtract(row, stride)),
    set(unknown, Int.plus(unknown, -ENTRY_BYTES)),
    sides.map((side) => A.assign(side.sum, A.load(extras, side.extra))),
    // The unknowns are stored in the order they are found, so the newest is needed last.
    [set(column, width), set(solved, At.solutions)],
    when(
      Int.below(Int.plus(unknown, ENTRY_BYTES), column),
      repeat(
        [
          set(column, Int.plus(column, -ENTRY_BYTES)),
          A.assign(entry, A.load(Int.add(row, column))),
          sides.map(({ extra, sum }) => [
            A.assign(known, A.load(solved, extra)),
            A.assign(sum, A.minusTimes(sum, entry, known)),
          ]),
          set(solved, Int.plus(solved, Extra.end)),
        ],
        Int.below(Int.plus(unknown, ENTRY_BYTES), column),
      ),
    ),

    A.assign(entry, A.load(Int.add(row, unknown))),
    sides.map(({ extra, sum, squares }) => [
      A.assign(sum, A.times(sum, entry)),
      A.store(solved, extra, sum),
      set(squares, Lanes.add(squares, A.squaredModulus(sum))),
    ]),
    offsets.map((offset, lane) => set(offset, Int.load(Int.add(At.columns, unknown), 4 * lane))),
    A.assign(known, A.blend(A.load(Int.add(At.point, offsets[0])), A.load(Int.add(At.point, offsets[1])))),
    A.assign(known, A.minus(known, correction.sum)),
    scatter(At.point, known),
    withTangent ? [scatter(At.tangent, tangent.sum), set(relative, Lanes.add(relative, relativeSquare))] : [],
  ];
  return [
    withTangent
      ? loop(column, START, At.pointBytes, ENTRY, A.store(Int.add(At.tangent, column), 0, A.ZERO))
      : [],
    [set(row, matrixEnd), set(unknown, width)],
    repeat(solveRow, unknown),
    sides.map(({ norm, squares }) => Lanes.store(START, norm, Lanes.sqrt(squares))),
    Lanes.store(START, Fixed.relativeCorrection, relative),
  ];
}

export function newtonRoutine(name: string, withTangent: boolean): Routine {
  const locals = new Locals();
  const [width, stride, matrixEnd] = locals.many('int', 3);
  const frame = { locals, withTangent, width, stride, matrixEnd };
  const body = [
    [set(width, At.unknownBytes), set(stride, Int.plus(width, Extra.end)), set(matrixEnd, At.matrixEnd)],
    gather(frame),
    eliminate(frame),
    substitute(frame),
  ];
  return { name, locals, body };
}
