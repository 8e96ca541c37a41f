/**
 * A joint's frame may sit anywhere on its axis. DH tables put it hundreds of metres out where two axes are
 * nearly parallel; drawing and solving want it near the links.
 */
import { dampedSolver } from '../../numeric/reflections.ts';
import type { Chain } from './chain.ts';
import { axisOf, type Transform } from './transform.ts';
import * as V3 from './vector3.ts';

/** A chain this many times longer than it need be has frames that are far from its links. */
const SPRAWLING = 4;
/** Where all axes are parallel, the frames could slide together for ever; this keeps them where they are. */
const DAMPING = 1e-6;

/** Slides the frames at the two ends of a link along their own z axes. */
function slid(link: Transform, near: number, far: number): Transform {
  const position = V3.addScaled(V3.subtract(link.position, [0, 0, near]), far, axisOf(link, 2));
  return { rotation: link.rotation, position };
}

/**
 * The same links with the least sum of squared lengths. A joint lies between each link and the next, and in
 * a loop also between the last and the first.
 */
export function shortened(links: readonly Transform[], shape: 'open' | 'loop'): Transform[] {
  const joints = shape === 'loop' ? links.length : links.length - 1;
  const before = (k: number): number => (k + links.length - 1) % links.length;
  const effect = Array.from({ length: 3 * links.length }, () => new Array<number>(joints).fill(0));
  const add = (row: number, joint: number, rate: number): void => {
    if (joint < joints) effect[row][joint] += rate;
  };
  links.forEach((link, k) => {
    add(3 * k + 2, before(k), 1);
    axisOf(link, 2).forEach((rate, row) => add(3 * k + row, k, -rate));
  });
  const positions = links.flatMap((link) => link.position);
  const slides = dampedSolver(effect, joints)(positions, DAMPING);
  return links.map((link, k) => slid(link, slides[before(k)] ?? 0, slides[k] ?? 0));
}

/** The length of the path from the first joint's frame to the tool. */
export const reachOf = ({ origins, tool }: Chain): number =>
  [...origins.slice(1), tool].reduce((total, step) => total + V3.norm(step.position), 0);

export function shortestChain({ origins, tool }: Chain): Chain {
  const links = shortened([...origins, tool], 'open');
  return { origins: links.slice(0, -1), tool: links[origins.length] };
}

/** The chain as it is, unless its frames sprawl. */
export function compactChain(chain: Chain): Chain {
  const shortest = shortestChain(chain);
  return reachOf(chain) > SPRAWLING * reachOf(shortest) ? shortest : chain;
}
