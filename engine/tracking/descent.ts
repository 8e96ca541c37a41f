/**
 * The way down to a path's end. A root near a curve or near infinity looks singular or divergent until t is as
 * small as its distance from there, so no verdict is drawn early: the path is followed decade by decade, until
 * it lands or what is left of it is lost in the rounding of the data.
 *
 * Here and in the rest of the endgame, a generator yields whenever the walker has an order to carry out.
 */
import type { PathFailure } from './homotopy.ts';
import { NEGLIGIBLE_COORDINATE } from './layout.ts';
import { ERROR_MARGIN, RESOLUTION, type Target } from './target.ts';
import { HOPELESS_CONDITION, type Walker } from './walker.ts';
import {
  boundaryApproached,
  isPurePower,
  isSlowing,
  fallsSteadily,
  windingEstimate,
  type Waypoint,
} from './waypoints.ts';

/** Waypoints are taken from this position on, each at most this fraction of the one before. */
const FIRST_WAYPOINT = 0.01;
const WAYPOINT_RATIO = 0.125;
const MAX_STEPS = 20_000;
const MAX_STEPS_A_WAYPOINT = 3000;
const MAX_STEPS_AFTER_TURNING = 500;
/** A deep path that followed a power of t, and now needs more steps than this, has met the rounding of its point. */
const MAX_STEPS_WHEN_CALM = 40;
/** Between waypoints, a Jacobian that degenerates by more than this (a logarithm) is not worth a landing. */
const STEADY = Math.log(2);
/** Below this, the homotopy of a well-scaled system differs from its end by little more than rounding. */
const DEEP = 10 * RESOLUTION;
/** The predictor's products underflow soon after this. */
const DEEPEST = 1e-90;
/** A path that touches a boundary may still leave it, unless its pace is below the first; if it swerved, the second. */
const RESTING = 1e-10;
const STILL = RESOLUTION / 10;
/** Until the path is deep, its response must exceed its pace by this factor. */
const DROWNED = 10;
/**
 * A path that gathers pace is being turned aside by the data's distance from a special set. Below the first
 * distance, the root that it turns to has a condition beyond 1e12, and is not sought. Below the second it is
 * sought, but if it cannot be reached the data count as special.
 */
const NEGLIGIBLE_DISTANCE = 1e-12;
const TOLERABLE_DISTANCE = 1e-10;
/** Nearer to a boundary than this, the condition reflects coordinates of unlike size more than a near curve. */
const CLEAR_OF_BOUNDARIES = 1e-6;

/** The waypoints that lead to a singular limit, and how well the data define it. */
export interface Approach {
  readonly waypoints: readonly Waypoint[];
  /** How far a change of the data by their resolution moves the last waypoint. */
  readonly response: number;
  /** How far the data are from making the limit exact, if that showed. */
  readonly distance: number;
}

export class Descent {
  readonly waypoints: Waypoint[] = [];
  /** The path as it was when data a tolerable distance from special began to turn it aside. */
  beforeTurning: Approach | null = null;
  private readonly walker: Walker;
  private readonly target: Target;
  private lastProbe: { response: number; degeneracy: number } | null = null;

  constructor(walker: Walker, target: Target) {
    this.walker = walker;
    this.target = target;
  }

  approach(): Approach {
    return { waypoints: this.waypoints, response: this.lastProbe?.response ?? 0, distance: 0 };
  }

  /** Whether the path was followed through its turn, and on to a boundary. */
  hasTurnedToBoundary(): boolean {
    const { beforeTurning, waypoints } = this;
    if (!beforeTurning || beforeTurning.distance < NEGLIGIBLE_DISTANCE) return false;
    return isSlowing(waypoints) && boundaryApproached(waypoints)?.certain === true;
  }

  /** Null if the path landed, or went as far as is meaningful. */
  *run(): Generator<void, PathFailure | null> {
    const { walker, waypoints } = this;
    let leg = { goal: 0, pause: FIRST_WAYPOINT, land: true, maxSteps: MAX_STEPS };
    for (;;) {
      yield walker.walk(leg);
      if (walker.status === 'arrived') return null;
      if (walker.status === 'stalled' || walker.status === 'exhausted') {
        if (this.divergedIntoNoise()) return null;
        return walker.status === 'stalled' ? 'stepTooSmall' : 'tooManySteps';
      }
      if (walker.status === 'missedLanding') {
        leg = { ...leg, land: false };
        continue;
      }
      const previous = waypoints.at(-1);
      const here = this.mark();
      if (this.isAtRest(here)) return null;
      const land = !previous || here.degeneracy - previous.degeneracy < STEADY;
      if (!land && (yield* this.isLostInRounding(here, previous))) return null;
      if (!land) this.noteTurn(here, previous);
      walker.setRoot(windingEstimate(waypoints));
      const calm = here.position < DEEP && (isPurePower(waypoints) || boundaryApproached(waypoints)?.certain);
      const budget = this.beforeTurning ? MAX_STEPS_AFTER_TURNING : MAX_STEPS_A_WAYPOINT;
      const maxSteps = calm ? MAX_STEPS_WHEN_CALM : budget;
      leg = { goal: 0, pause: here.position * WAYPOINT_RATIO, land, maxSteps };
    }
  }

  /**
   * Once the condition is hopeless, a deep path's pace shows the rounding of its point. It has still diverged if its
   * distance from a boundary followed one power of t to the last.
   */
  private divergedIntoNoise(): boolean {
    const { waypoints } = this;
    const last = waypoints.at(-1);
    if (!last || this.beforeTurning || !(last.position < DEEP && last.condition > HOPELESS_CONDITION))
      return false;
    const approached = boundaryApproached(waypoints);
    return (
      approached?.certain === true &&
      isPurePower(waypoints, ({ distances }) => distances[approached.boundary])
    );
  }

  private mark(): Waypoint {
    const { walker, target } = this;
    const { position, condition } = walker;
    const point = target.space.normalize(walker.point());
    const [degeneracy, distances] = [walker.degeneracy(), target.boundaryDistances(point)];
    const waypoint = { position, point, condition, degeneracy, distances, pace: position * walker.speed };
    this.waypoints.push(waypoint);
    return waypoint;
  }

  /** Equations may differ from special ones by a term that is tiny but exact, so that no probe of the data shows it. */
  private noteTurn({ pace, condition, distances }: Waypoint, previous: Waypoint): void {
    const distance = pace / condition;
    const negligible = pace > Math.max(previous.pace, RESTING) && distance < NEGLIGIBLE_DISTANCE;
    if (!negligible || distances.some((gap) => gap < CLEAR_OF_BOUNDARIES)) return;
    this.beforeTurning ??= { waypoints: [...this.waypoints], response: RESOLUTION * condition, distance };
  }

  /** A path that touches an excluded set, without having made for it steadily, may end just beside it. */
  private swervesBesideExcluded(): boolean {
    const { waypoints, target } = this;
    if (waypoints.length < 3) return false;
    return waypoints[waypoints.length - 1].distances.every(
      (distance, k) =>
        !(distance < RESOLUTION) ||
        (target.outcomeOn(k, 'failed') === 'excluded' && !fallsSteadily(waypoints, k)),
    );
  }

  private isAtRest({ position, condition, distances, pace }: Waypoint): boolean {
    const resting = pace < RESTING && (pace < STILL || !this.swervesBesideExcluded());
    const reached = resting ? RESOLUTION : NEGLIGIBLE_COORDINATE;
    if (position < DEEPEST || distances.some((distance) => distance < reached)) return true;
    return position < DEEP && condition > HOPELESS_CONDITION && isPurePower(this.waypoints);
  }

  /**
   * Whatever would turn the path further on already adds to its pace here. So once a change of the data by their
   * resolution moves the point by more than its pace, nothing larger than that resolution is left to find.
   */
  private *isLostInRounding(here: Waypoint, previous: Waypoint): Generator<void, boolean> {
    const { walker, target, lastProbe } = this;
    const { point, pace, degeneracy } = here;
    const deep = here.position < DEEP;
    // Where the target is flat, a path may rest for many decades before it moves on.
    if (pace < RESOLUTION) return deep && target.isSolvedBy(point, ERROR_MARGIN * RESOLUTION);
    const drowning = deep ? pace : pace * DROWNED;
    const turning = !this.beforeTurning && pace > previous.pace;

    // A probe costs several steps, so the last one's response is first extrapolated by the degeneracy.
    const expected = lastProbe
      ? lastProbe.response * Math.exp(degeneracy - lastProbe.degeneracy)
      : DROWNED * RESOLUTION * here.condition;
    const ofInterest = turning ? (pace * RESOLUTION) / TOLERABLE_DISTANCE : drowning;
    if (expected < ofInterest && (lastProbe || !deep)) return false;
    yield walker.probe(target.dataOffsets(point));
    const response = walker.firstCorrection;
    this.lastProbe = { response, degeneracy };

    const distance = (RESOLUTION * pace) / response;
    if (!turning || !(response > RESOLUTION && distance < TOLERABLE_DISTANCE)) return !(response < drowning);

    this.beforeTurning = {
      waypoints: [...this.waypoints],
      response,
      distance,
    };
    return distance < NEGLIGIBLE_DISTANCE;
  }
}
