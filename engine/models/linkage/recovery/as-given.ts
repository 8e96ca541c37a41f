/** A linkage that moves as it is given may be special already: overconstrained, so that any small error would lock it. */
import { ROUGHEST_SHARE } from '../../../recovery/evidence/coincidence.ts';
import { pieceOf } from '../kinematics/counts.ts';
import { freedomsOf, type Design, type Problem } from './design.ts';
import { MOST_TABULATED } from './evidence.ts';
import { searchPiece } from './piece-search.ts';

/** As a share of the size: what is left of no change, on a multiple root. */
const UNCHANGED = 1e-7;

/** Redundancy alone does not show it: a rigid part may be braced twice over, whatever its dimensions. */
function locksWithErrors({ piece, measurement, scaleOf, random }: Problem): boolean {
  const { linkage, names, size } = piece.mechanism.closure;
  const values = { ...measurement.parameters };
  for (const name of names.filter((each) => measurement.sigma[each] > 0))
    values[name] += ROUGHEST_SHARE * scaleOf(name) * random.normal();
  return freedomsOf(pieceOf(linkage, values, size, random)) < piece.mobility;
}

/** Its codimension comes from the fiber product where that is small, and is else estimated by its redundant constraints. */
export function designAsGiven(problem: Problem): Design | null {
  const { piece } = problem;
  const { mobility, mechanism } = piece;
  const { equations, unknownCount, names } = mechanism.closure;
  const redundant = equations.length - unknownCount + mobility;
  if (mobility === 0 || redundant <= 0 || !locksWithErrors(problem)) return null;
  // Taken as having a freedom less, it is its own nearest design.
  const locked = { ...problem, piece: { ...piece, mobility: mobility - 1 } };
  const designs = names.length <= MOST_TABULATED ? searchPiece(locked).designs : [];
  const fit = designs.find((design) => design.mobility === mobility && design.share < UNCHANGED) ?? {
    sigma: {},
    codimension: redundant,
    approximate: true,
  };
  return { ...fit, values: {}, chiSquared: 0, share: 0, piece, mobility };
}
