/** Where the step kernels keep their data. They read the layout from globals, so one module serves every system. */
import { ENTRY_BYTES } from '../algebra/wasm/arithmetic.ts';
import { global, type Code } from '../numeric/wasm/instructions.ts';
import type { ProjectiveSpace } from './projective-space.ts';

/** Accepted points that the predictor interpolates. A third saves no steps, as its error constant is large. */
export const HISTORY = 2;
/** After the Jacobian, a row of the work matrix holds three right-hand sides, and its scale for pivoting. */
export const Extra = {
  residual: 0,
  probe: ENTRY_BYTES,
  rate: 2 * ENTRY_BYTES,
  scale: 3 * ENTRY_BYTES,
  end: 4 * ENTRY_BYTES,
};

/** Beside a largest coordinate of 1, one this small is as good as zero. */
export const NEGLIGIBLE_COORDINATE = 1e-22;

/** Byte addresses that are the same for every system. */
export const Fixed = {
  /** Real pairs: the norms of the correction, of the condition probe and of the tangent. */
  correction: 0,
  condition: 16,
  speed: 32,
  /** The squared norm of the correction, with each coordinate's taken relative to that coordinate. */
  relativeCorrection: 48,
  /** For each point of the history, an entry: the weight of the point, then of its tangent. */
  weights: 64,
  end: 64 + HISTORY * ENTRY_BYTES,
};

const FIELDS = [
  // Lengths in bytes: of a vector of coordinates, and of one of unknowns.
  'pointBytes',
  'unknownBytes',
  // The work matrix.
  'matrix',
  'matrixEnd',
  // For each unknown, an entry: two integers, the offset of its coordinate in each lane; and as the
  // imaginary part, that coordinate's size.
  'columns',
  // An entry for each unknown, for each extra column.
  'solutions',
  // An entry for each equation, whose real part is the size of its gradient.
  'rowSizes',
  // Integers: the offset at which each group ends.
  'groups',
  'groupsEnd',
  'tangent',
  // The last accepted point.
  'anchor',
  // For each coordinate, a point's entry and its tangent's, HISTORY times over.
  'history',
  // The program's own.
  'point',
  'values',
  'jacobian',
  'rates',
] as const;

export type Layout = Record<(typeof FIELDS)[number], number>;
export const GLOBALS: readonly string[] = FIELDS;
export const At = Object.fromEntries(FIELDS.map((name, k) => [name, global(k)])) as Record<
  keyof Layout,
  Code
>;

export type Workspace = Omit<Layout, 'point' | 'values' | 'jacobian' | 'rates'> & { end: number };

export function workspaceOf(space: ProjectiveSpace): Workspace {
  const pointBytes = space.coordinateCount * ENTRY_BYTES;
  const unknownBytes = space.dimension * ENTRY_BYTES;
  let top = Fixed.end;
  const allocate = (bytes: number): number => (top += bytes) - bytes;
  return {
    pointBytes,
    unknownBytes,
    matrix: allocate(space.dimension * (unknownBytes + Extra.end)),
    matrixEnd: top,
    columns: allocate(unknownBytes),
    solutions: allocate(space.dimension * Extra.end),
    rowSizes: allocate(unknownBytes),
    tangent: allocate(pointBytes),
    anchor: allocate(pointBytes),
    history: allocate(2 * HISTORY * pointBytes),
    groups: allocate(4 * space.factors.length),
    groupsEnd: top,
    end: Math.ceil(top / 64) * 64,
  };
}
