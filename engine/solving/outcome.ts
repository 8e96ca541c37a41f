/** What solving a system gives, and what it may be asked. */
import type { PolynomialSystem } from '../algebra/system.ts';
import type { Notice } from '../numeric/notice.ts';
import type { Random } from '../numeric/random.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import type { StartKind } from './start/start-system.ts';

export interface Progress {
  /** What is being done, in the user's words. */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** The member of each family that was last solved, where all its paths ended on simple roots. */
export type RecentMembers = WeakMap<PolynomialSystem, { parameters: ComplexVector; roots: ComplexVector[] }>;

export interface SolveSettings {
  readonly random: Random;
  /** Paths from there are short while a parameter is dragged. The last digits then depend on what was solved before. */
  readonly recent?: RecentMembers;
  /** Default a million. */
  readonly maxPaths?: number;
  /** Default: chosen by path count and cost. */
  readonly start?: StartKind | 'monodromy';
  /** For monodromy: the number of solutions of a general member, if it is known. */
  readonly expected?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Solution {
  /** In the system's variables. A projective group is scaled so that its largest entry is 1. */
  readonly point: ComplexVector;
  readonly multiplicity: number;
  readonly real: boolean;
  readonly singular: boolean;
  /** Relative to the size of the equations' terms. */
  readonly residual: number;
}

/** How the paths ended. All but `total` add up to `total`. */
export interface PathCounts {
  readonly total: number;
  readonly regular: number;
  /** On isolated singular solutions. */
  readonly singular: number;
  readonly atInfinity: number;
  /** On a curve or a set of higher dimension. */
  readonly nonIsolated: number;
  /** On solutions of the randomised system only. */
  readonly nonSolution: number;
  /** On artefacts of the formulation. */
  readonly excluded: number;
  readonly failed: number;
}

export interface SolveOutcome {
  /** Distinct, finite and isolated. */
  readonly solutions: readonly Solution[];
  /** Finite endpoints on sets of positive dimension. */
  readonly nonIsolated: readonly ComplexVector[];
  /** Finite endpoints that solve the randomisation of an overdetermined system, but not the system. */
  readonly nonSolutions: readonly ComplexVector[];
  readonly paths: PathCounts;
  /** How many of the paths at infinity may instead end on a solution too large to tell from it. */
  readonly merelyFar?: number;
  /** The start system, such as "total degree". */
  readonly method: string;
  /** Of a general member, where the paths came from one and that is known. No path need show it. */
  readonly positiveDimensional?: boolean;
  /** Why solutions may be missing, apart from failed paths. */
  readonly faults?: readonly Notice[];
  readonly remarks?: readonly Notice[];
}

export const ANOTHER_SEED = { option: 'seed', advice: 'Another seed may help' };

/** Of a system that was left alone. */
export const UNSOLVED: SolveOutcome = {
  solutions: [],
  nonIsolated: [],
  nonSolutions: [],
  paths: {
    total: 0,
    regular: 0,
    singular: 0,
    atInfinity: 0,
    nonIsolated: 0,
    nonSolution: 0,
    excluded: 0,
    failed: 0,
  },
  method: 'none',
};
