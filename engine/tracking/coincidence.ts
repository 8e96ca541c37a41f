/** Finds regular ends that are the same point. A simple root ends one path, so all others there have jumped. */
import { scatteredPhase } from '../algebra/scatter.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import type { PathResult } from './homotopy.ts';
import type { ProjectiveSpace } from './projective-space.ts';
import { ERROR_MARGIN } from './target.ts';

/** The sum over the groups of |c·x|² / |x|², for a fixed c: it ignores scale, and no symmetry makes it tie. */
function fingerprint(space: ProjectiveSpace, x: ComplexVector, c: ComplexVector): number {
  let total = 0;
  for (let g = 1; g < space.bounds.length; g++) {
    let re = 0;
    let im = 0;
    let squares = 0;
    for (let k = 2 * space.bounds[g - 1]; k < 2 * space.bounds[g]; k += 2) {
      re += c[k] * x[k] - c[k + 1] * x[k + 1];
      im += c[k] * x[k + 1] + c[k + 1] * x[k];
      squares += x[k] * x[k] + x[k + 1] * x[k + 1];
    }
    total += (re * re + im * im) / squares;
  }
  return total;
}

/** Pairs of indices, the lower first. Sorting by fingerprint leaves few pairs to compare. */
export function coincidences(space: ProjectiveSpace, results: readonly PathResult[]): [number, number][] {
  const c = Vector.normalize(
    Vector.fromEntries(Array.from({ length: space.size }, (_, k) => scatteredPhase(k * k, k + 1))),
  );
  const x = Vector.zeros(space.size);
  const ends: { index: number; key: number; radius: number }[] = [];
  results.forEach(({ outcome, homogeneous, accuracy }, index) => {
    if (outcome !== 'regular') return;
    ends.push({
      index,
      key: fingerprint(space, space.place(homogeneous, x), c),
      radius: ERROR_MARGIN * accuracy,
    });
  });
  ends.sort((a, b) => a.key - b.key);
  const window = 4 * space.bounds.length * ends.reduce((largest, end) => Math.max(largest, end.radius), 0);
  const pairs: [number, number][] = [];
  ends.forEach((a, k) => {
    for (let next = k + 1; next < ends.length && ends[next].key - a.key <= window; next++) {
      const b = ends[next];
      const [first, second] = [a, b].map(({ index }) => space.lift(results[index].homogeneous));
      if (space.distance(first, second) <= a.radius + b.radius) {
        pairs.push([Math.min(a.index, b.index), Math.max(a.index, b.index)]);
      }
    }
  });
  return pairs;
}
