/** The numbers that steer the search. This module imports nothing, so that a plot can read them. */

/** One component system of a consistent finding scores at most that finding's √χ², and mostly near 1. */
export const PLAUSIBLE_SIGMAS = 7;

/** In sigmas: above the optimisers' error even at the smallest sigmas, and below any difference that matters. */
export const SAME_POINT = 1e-2;

export const SEARCH = {
  /** In seconds of processor time. A platform or a loop takes a few at most. */
  timeLimit: 120,
  /** A first-order p-value can be off by this factor, so it rules a candidate out only below alpha times this. */
  benefitOfDoubt: 1e-3,
  /** A stacked condition must pass at this share of alpha by itself, or it could hide in the finding's slack. */
  ownShare: 0.1,
  /** For each structure, how many candidates may become separate findings. */
  findings: 4,
  /** How many landings may fail for each kind of condition, or for one step to a more special finding. */
  failures: 2,
  /** Where nothing of a structure is near, so many of its candidates are compared for the nearest. */
  compared: 4,
  /** As a shift. A finding beyond this would be another mechanism altogether, and only scores are reported. */
  reach: 0.3,
  /** How often a singular set is landed on from a distance, or a missed motion sought on new slices. About half succeed. */
  landings: 3,
  /** A singular value is tried as a zero if it is below `small` times the reach, and `gap` times below the one before. */
  hiddenZero: { small: 4, gap: 1.5 },
  /** How far off such a landing starts, as a shift: its cube stands clear of rounding, and a family is nearly flat across it. */
  displacement: 0.04,
  /** A family whose rank exceeds its singular part's by more than this is too much wider to be met by chance. */
  widening: 2,
  /**
   * The cap on one candidate's landings, in complex multiplications. The part in the cube of a component
   * system's unknowns is for those so large that a few hundred reductions would use the rest up. The homotopy
   * reduces every system once for each parameter, at each step, and is allowed more.
   */
  effort: { fixed: 2e8, perCube: 1000, homotopy: 5 },
} as const;
