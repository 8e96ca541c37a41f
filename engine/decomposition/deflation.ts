/** Makes a point of a multiple component a simple solution of a larger system, so that it can be moved. */
import { leastSquares } from '../numeric/qr.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import { singularSystem } from '../numeric/svd.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { stableRank, type Germ } from '../solving/germ.ts';
import type { Slice } from './component.ts';
import { HOPELESS, type Section } from './section.ts';

/** Each stage can double the unknowns. Beyond this many, one path takes seconds. */
const MAX_UNKNOWNS = 80;
/** Of a singular point as the endgame leaves it, with room to spare. */
const ACCURACY = 1e-9;
/** A wrong rank leaves a residual of order one; a right one, about the point's error. */
const CONSISTENT = 1e-4;

export interface Deflated {
  readonly section: Section;
  readonly point: ComplexVector;
}

function rankOfRows(germ: Germ, rows: number): number {
  const [clean, noisy] = [germ, germ.disturbed(ACCURACY)].map(
    ({ jacobian }) => singularSystem(jacobian.part(0, rows)).values,
  );
  return stableRank(clean, noisy);
}

/** Null where the system would grow too large, or the ranks cannot be read. */
export function deflate(
  start: Section,
  startPoint: ComplexVector,
  slice: Slice,
  multiplicity: number,
): Deflated | null {
  let [section, point] = [start, startPoint];
  // Each stage lowers the multiplicity.
  for (let stage = 1; stage < multiplicity; stage++) {
    const { equations, unknownCount } = section.system;
    const germ = section.germ(point, slice);
    if (stage > 1 && rankOfRows(germ, germ.jacobian.rows) === unknownCount) break;
    const rank = rankOfRows(germ, equations.length);
    if (unknownCount + rank > MAX_UNKNOWNS || rank === unknownCount) return null;
    const { system, directions } = section.system.deflated(rank);
    const inUnits = germ.units.map((unit, j) => Vector.scale(directions.row(j), 1 / unit));
    const images = germ.jacobian.part(0, equations.length).times(ComplexMatrix.fromRows(inUnits));
    const lambda = leastSquares(images.part(0, images.rows, 0, rank), Vector.scale(images.column(rank), -1));
    const extended = Vector.concat(point, lambda);
    section = section.deflatedTo(system, extended);
    const polished = section.polish(extended, slice, CONSISTENT);
    if (!(polished.residual < HOPELESS)) return null;
    point = polished.point;
  }
  return { section, point };
}
