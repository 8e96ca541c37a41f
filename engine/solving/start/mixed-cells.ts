/**
 * The mixed cells of randomly lifted supports, by tropical homotopy with regeneration (Jensen, "Tropical
 * homotopy continuation", 2016). Each support starts as a simplex that contains it, where there is one cell.
 * Then, a support at a time, the simplex's corners are lifted from far below to far above the true points, and
 * each cell is followed through the walls where it splits, merges or changes. No linear program is solved.
 */
import type { Random } from '../../numeric/random.ts';
import { degreeOf, type Support } from './supports.ts';

export interface MixedCell {
  /** For each support, the two points that are lowest, by index. */
  readonly edges: readonly (readonly [number, number])[];
  /** How many solutions the cell's binomial system has. */
  readonly volume: number;
  /** For each support and point, how far the lifted point lies above the cell. */
  readonly heights: readonly number[][];
}

export interface CellLimits {
  /** In multiplications, roughly. */
  readonly work: number;
  readonly volume: number;
}

/** Up to this total degree, the whole numbers of the search are exact in double precision. */
export const MAX_DETERMINANT = 2 ** 46;

/** The search takes a step for each support at the least. */
export const leastCellWork = (n: number): number => 4 * n ** 3;

/** A cell on its way. The matrix of its edges, one a row, has the inverse `adjugate / determinant`. */
interface State {
  /** The support whose simplex is being lifted. */
  stage: number;
  /** Both ends of each edge, as indices into the table of points. */
  readonly ends: Int32Array;
  /** Column after column. Whole numbers, so that the signs which steer the search are exact. */
  readonly adjugate: Float64Array;
  determinant: number;
}

/** For each support in turn, the n + 1 corners of its simplex and then its own points. Rows are sparse. */
class PointTable {
  readonly first: number[] = [];
  readonly lifts: number[] = [];
  private readonly rowStart = [0];
  private readonly columns: number[] = [];
  private readonly exponents: number[] = [];

  constructor(supports: readonly Support[], degrees: readonly number[], random: Random) {
    const n = supports.length;
    supports.forEach((support, i) => {
      this.first.push(this.lifts.length);
      // The corners 0 and i + 1 lie lowest, and make the one cell of the simplices.
      this.add([], 0);
      for (let j = 0; j < n; j++) this.add([[j, degrees[i]]], j === i ? 0 : random.uniform(1, 2));
      for (const point of support) {
        const entries: [number, number][] = [];
        point.forEach((exponent, j) => exponent !== 0 && entries.push([j, exponent]));
        this.add(entries, random.uniform());
      }
    });
    this.first.push(this.lifts.length);
  }

  get entryCount(): number {
    return this.columns.length;
  }

  dot(point: number, vector: Float64Array, offset = 0): number {
    let total = 0;
    for (let k = this.rowStart[point]; k < this.rowStart[point + 1]; k++) {
      total += this.exponents[k] * vector[offset + this.columns[k]];
    }
    return total;
  }

  private add(entries: readonly (readonly [number, number])[], lift: number): void {
    for (const [column, exponent] of entries) {
      this.columns.push(column);
      this.exponents.push(exponent);
    }
    this.rowStart.push(this.columns.length);
    this.lifts.push(lift);
  }
}

class CellSearch {
  private readonly n: number;
  private readonly table: PointTable;
  /** The cell's inner normal, times the determinant, is `normal + t · drift` with the corners lifted by t. */
  private readonly normal: Float64Array;
  private readonly drift: Float64Array;
  private readonly pending: State[];

  constructor(supports: readonly Support[], degrees: readonly number[], random: Random) {
    const n = (this.n = supports.length);
    this.table = new PointTable(supports, degrees, random);
    [this.normal, this.drift] = [new Float64Array(n), new Float64Array(n)];
    const determinant = degrees.reduce((a, b) => a * b, 1);
    const [ends, adjugate] = [new Int32Array(2 * n), new Float64Array(n * n)];
    degrees.forEach((degree, i) => {
      ends.set([this.table.first[i], this.table.first[i] + i + 1], 2 * i);
      adjugate[i * n + i] = determinant / degree;
    });
    this.pending = [{ stage: 0, ends, adjugate, determinant }];
  }

  run(limits: CellLimits): MixedCell[] | null {
    const cells: MixedCell[] = [];
    const stepWork = 2 * this.table.entryCount + 4 * this.n ** 2;
    let [work, volume] = [0, 0];
    for (let state = this.pending.pop(); state; state = this.pending.pop()) {
      work += stepWork;
      if (work > limits.work) return null;
      this.findNormal(state);
      if (state.stage < this.n) {
        this.advance(state);
        continue;
      }
      cells.push(this.finished(state));
      volume += state.determinant;
      if (volume > limits.volume) return null;
    }
    return cells;
  }

  private isRising(point: number, stage: number): number {
    const corner = point - this.table.first[stage];
    return corner >= 0 && corner <= this.n ? 1 : 0;
  }

  private findNormal({ stage, ends, adjugate }: State): void {
    const { n, normal, drift, table } = this;
    normal.fill(0);
    for (let i = 0; i < n; i++) {
      const drop = table.lifts[ends[2 * i]] - table.lifts[ends[2 * i + 1]];
      for (let j = 0; j < n; j++) normal[j] += drop * adjugate[i * n + j];
    }
    if (stage === n) return;
    const rate = this.isRising(ends[2 * stage], stage) - this.isRising(ends[2 * stage + 1], stage);
    for (let j = 0; j < n; j++) drift[j] = rate * adjugate[stage * n + j];
  }

  /** Moves on to the next wall, where a third point of one support comes level with the cell's two. */
  private advance(state: State): void {
    const { n, normal, drift, table } = this;
    const { stage, ends, determinant } = state;
    const rising = this.isRising(ends[2 * stage], stage) + this.isRising(ends[2 * stage + 1], stage);
    let [soonest, support, entering] = [Infinity, -1, -1];
    // The normal moves only while one end of the edge is a corner, and only then are other supports affected.
    for (let i = rising === 1 ? 0 : stage; i < (rising === 1 ? n : stage + 1); i++) {
      const base = ends[2 * i];
      const baseRate = table.dot(base, drift) + determinant * this.isRising(base, stage);
      const baseHeight = table.dot(base, normal) + determinant * table.lifts[base];
      const from = table.first[i] + (i < stage ? n + 1 : 0);
      const to = i > stage ? table.first[i] + n + 1 : table.first[i + 1];
      for (let point = from; point < to; point++) {
        const rate = table.dot(point, drift) + determinant * this.isRising(point, stage) - baseRate;
        if (rate > -0.5 || point === ends[2 * i + 1]) continue;
        const time = (table.dot(point, normal) + determinant * table.lifts[point] - baseHeight) / -rate;
        if (time < soonest) [soonest, support, entering] = [time, i, point];
      }
    }
    if (entering >= 0) this.cross(state, support, entering);
    else if (rising === 0) this.pending.push({ ...state, stage: stage + 1 });
  }

  /**
   * Along the line that the other edges leave free, the edge's ends have slopes 0 and 1. If the entering
   * point's slope lies between, the cell splits in two; if outside, it merges with a neighbour, and only one of
   * the pair goes on.
   */
  private cross(state: State, support: number, entering: number): void {
    const { n, table } = this;
    const { ends, adjugate, determinant } = state;
    const [first, second] = [ends[2 * support], ends[2 * support + 1]];
    const slopes = new Float64Array(n);
    for (let i = 0; i < n; i++)
      slopes[i] = table.dot(entering, adjugate, i * n) - table.dot(first, adjugate, i * n);
    const slope = slopes[support];
    const keepsSecond = slope < determinant && (slope >= 0 || second < entering);
    if (slope > 0 && (slope <= determinant || first < entering)) {
      const own = keepsSecond ? { ...state, ends: ends.slice(), adjugate: adjugate.slice() } : state;
      this.pending.push(this.exchanged(own, support, [first, entering], slopes));
    }
    if (keepsSecond) {
      const reversed = slopes.map((value, i) => (i === support ? determinant : 0) - value);
      this.pending.push(this.exchanged(state, support, [entering, second], reversed));
    }
  }

  /** Replaces an edge by the one that is `slopes / determinant` times the present edges. It uses up the state. */
  private exchanged(state: State, support: number, edge: readonly number[], slopes: Float64Array): State {
    const { n } = this;
    const determinant = slopes[support];
    const { ends, adjugate } = state;
    ends.set(edge, 2 * support);
    for (let i = 0; i < n; i++) {
      if (i === support || (slopes[i] === 0 && determinant === state.determinant)) continue;
      for (let j = 0; j < n; j++) {
        const minor = adjugate[i * n + j] * determinant - adjugate[support * n + j] * slopes[i];
        adjugate[i * n + j] = Math.round(minor / state.determinant);
      }
    }
    return { stage: state.stage, ends, adjugate, determinant };
  }

  private finished({ ends, determinant }: State): MixedCell {
    const { n, normal, table } = this;
    const heightOf = (point: number): number => table.dot(point, normal) / determinant + table.lifts[point];
    const own = table.first.slice(0, n).map((first) => first + n + 1);
    return {
      edges: own.map((first, i) => [ends[2 * i] - first, ends[2 * i + 1] - first]),
      volume: determinant,
      heights: own.map((first, i) =>
        Array.from({ length: table.first[i + 1] - first }, (_, k) =>
          first + k === ends[2 * i + 1] ? 0 : heightOf(first + k) - heightOf(ends[2 * i]),
        ),
      ),
    };
  }
}

/** The cells' volumes add up to the mixed volume. Null where a limit is passed. */
export function mixedCells(
  supports: readonly Support[],
  random: Random,
  limits: CellLimits,
): MixedCell[] | null {
  const degrees = supports.map((support) =>
    support.reduce((top, point) => Math.max(top, degreeOf(point)), 1),
  );
  if (degrees.reduce((a, b) => a * b, 1) > MAX_DETERMINANT) return null;
  return new CellSearch(supports, degrees, random).run(limits);
}
