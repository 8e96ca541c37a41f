/** Verifies a recovered linkage on configurations that the optimiser never saw, and gives the paper's tables for it. */
import type { Random } from '../../../numeric/random.ts';
import { singularValuesOf } from '../../../recovery/evidence/evidence.ts';
import { stabilizationOf } from '../../../recovery/evidence/stabilization.ts';
import type { ParameterSpace } from '../../../recovery/uncertainty.ts';
import type { Candidate } from '../../candidate.ts';
import type { Piece } from '../kinematics/counts.ts';
import { nullSpace } from '../kinematics/mobility.ts';
import { randomIn, reversed, walk } from '../kinematics/walk.ts';
import type { Design } from './design.ts';

const FRESH = 6;
/** In radians. */
const STRIDE = { longest: 0.3, shortest: 0.005 };
/** The tables are dense in the parameters, and are left out for more than this. */
export const MOST_TABULATED = 80;

/** The misfits of poses along the motion, in a direction of their own. */
function freshMisfits({ piece }: Design, random: Random): number[] {
  const { mechanism, general, pose, mobility } = piece;
  if (mobility === 0) return [pose.misfit];
  const direction = randomIn(nullSpace(mechanism, general, random), random);
  const misfits: number[] = [];
  for (const toward of [direction, reversed(direction)]) {
    for (const { misfit } of walk(mechanism, general, toward, STRIDE))
      if (misfits.push(misfit) === FRESH) return misfits;
  }
  return misfits;
}

export function verificationOf(
  designs: readonly Design[],
  pieces: readonly Piece[],
  random: Random,
): Pick<Candidate, 'verified' | 'verification'> {
  const failed = (verification: string): Pick<Candidate, 'verified' | 'verification'> => ({
    verified: false,
    verification,
  });
  if (pieces.some(({ assembled }) => !assembled)) return failed('Its loops do not close to rounding level.');
  if (designs.some(({ piece, mobility }) => piece.mobility < mobility))
    return failed('A fresh count does not find the motion at rounding level.');
  const misfits = designs.map((design) => freshMisfits(design, random));
  if (designs.some(({ piece }, k) => piece.mobility > 0 && misfits[k].length < FRESH))
    return failed('Its real motion could not be traced.');
  const level = `to ${Math.max(...misfits.flat()).toExponential(0)} of its size, which is rounding level`;
  const shown = designs.some(({ piece }) => piece.mobility > 0)
    ? `A real motion was traced, and closes on ${FRESH} fresh configurations ${level}.`
    : `Assembled afresh, it closes ${level}.`;
  const doubt = designs.some(({ share }) => share > 0)
    ? ' Several families meet here, so a design that moves may be a little nearer, and the codimension is an estimate.'
    : ' The codimension is an estimate.';
  return {
    verified: true,
    verification: shown + (designs.some(({ approximate }) => approximate) ? doubt : ''),
  };
}

export function evidenceOf(
  { imposed }: Design,
  spaceOf: () => ParameterSpace | null,
  random: Random,
): Pick<Candidate, 'singularValues' | 'stabilization'> {
  const space = imposed && spaceOf();
  if (!imposed || !space || space.free.length > MOST_TABULATED)
    return { singularValues: { measured: [], recovered: [] } };
  return {
    singularValues: singularValuesOf(imposed, space),
    stabilization: stabilizationOf(imposed, space, [], random),
  };
}
