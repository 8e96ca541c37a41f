/**
 * The real motions of a polynomial system: its mobility and its circuits. A complex curve need not have
 * real points, and a real point on one need not move, so both are established here in real arithmetic.
 * The search starts from hints, from random points and from each crossing. What it reports does move;
 * a circuit whose basin no start falls into is missed.
 */
import type { PolynomialSystem } from '../algebra/system.ts';
import { refuse } from '../numeric/errors.ts';
import type { Random } from '../numeric/random.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { holds, lengthOf, passes, type Arc } from './arc.ts';
import { toCircuit, type Circuit } from './circuit.ts';
import { holdAllBut, type Coordinates, type Frame } from './drive.ts';
import { displaced, freedomNear, nullSpace, randomDirections, type Freedom } from './freedom.ts';
import { descend } from './newton.ts';
import { CONVINCING_LENGTH, trace } from './trace.ts';
import { plane, RealVariety, type Point } from './variety.ts';

export interface RealMotionSettings {
  readonly random: Random;
  /** For each circuit. With 0, only the mobility is found. */
  readonly frames: number;
  /** Complex points on or near the motion. */
  readonly hints?: readonly ComplexVector[];
  /** Whether every circuit has a hint or crosses one that has, so that no random start is needed. */
  readonly isExhaustive?: boolean;
  /** Draws a real point to search from. Default: Gaussian. */
  readonly starts?: (random: Random) => number[];
  /** Curves are clipped where an affine variable reaches this size. */
  readonly bound?: number;
  /** What a frame shows. Names that start with "theta" are angles. Default: the variables. */
  readonly coordinates?: Coordinates;
  /** The coordinate, or an angle found from a frame, whose turning back marks the dead points. */
  readonly input?: string | ((frame: Frame) => number);
  /** Where mobility is above one, the coordinate that moves while others are held. Default: the input. */
  readonly drive?: string;
}

export interface RealMotion {
  /** The dimension of the real motion; 0 if rigid. */
  mobility: number;
  /** Those of the highest mobility first, then the longest. */
  circuits: Circuit[];
}

/** The system is scaled, so what happens beyond this is far from anything of interest. */
const DEFAULT_BOUND = 10;
/** The search ends after this many random starts in a row have found nothing new. */
const FRUITLESS_STARTS = 48;
/** Every start finds a new point of a surface. This many are examined for further circuits of its section. */
const SURFACE_VISITS = 8;
/** Roots closer than this are one, for the purpose of not examining a root twice. */
const SAME_ROOT = 1e-6;
/** A crossing is located this well even where the branches touch. */
const CROSSING = 3e-3;
/** Other branches are looked for this far from a crossing, in this many random directions. */
const BRANCHING = { reach: 0.05, trials: 8 };

interface Branch {
  readonly arc: Arc;
  readonly mobility: number;
}

class Search {
  readonly branches: Branch[] = [];
  /** Arcs that turned out to be play, kept so that they are not traced again. */
  private readonly play: Arc[] = [];
  private readonly roots: Point[] = [];
  /** For each mobility above one, the curves left when the spare freedoms are held. */
  private readonly sections = new Map<number, RealVariety>();
  /** How often the search has landed on a known surface, by the Jacobian's nullity there. */
  private readonly surfaceVisits = new Map<number, number>();
  private readonly variety: RealVariety;
  private readonly settings: RealMotionSettings;
  private readonly coordinates: Coordinates;

  constructor(variety: RealVariety, settings: RealMotionSettings, coordinates: Coordinates) {
    this.variety = variety;
    this.settings = settings;
    this.coordinates = coordinates;
  }

  /** Says whether the start led to a new branch. */
  startFrom(start: Point): boolean {
    const root = descend(this.variety, start);
    return root !== null && this.examine(root);
  }

  private isKnown(x: Point): boolean {
    return this.branches.some(({ arc }) => holds(arc, x)) || this.play.some((arc) => holds(arc, x));
  }

  private isNew(x: Point): boolean {
    return this.variety.extent(x) < this.variety.bound && !this.variety.isExcluded(x) && !this.isKnown(x);
  }

  private examine(root: Point): boolean {
    if (this.roots.some((known) => this.variety.separation(known, root) < SAME_ROOT)) return false;
    this.roots.push(root);
    if (!this.isNew(root)) return false;
    const nullity = nullSpace(this.variety, root).length;
    const visits = this.surfaceVisits.get(nullity) ?? 0;
    if (nullity === 0 || visits >= SURFACE_VISITS) return false;
    const freedom = freedomNear(this.variety, root, this.settings.random);
    if (!freedom) return false;
    const mobility = freedom.tangents.length;
    if (this.sections.has(mobility)) this.surfaceVisits.set(nullity, visits + 1);
    if (this.isSettled(mobility) || !this.isNew(freedom.point)) return false;
    return mobility === 1 ? this.follow(this.variety, freedom, 1) : this.followSection(freedom);
  }

  /** Where no frames are wanted, only a higher mobility is news. */
  private isSettled(mobility: number): boolean {
    return this.settings.frames === 0 && this.branches.some((branch) => branch.mobility >= mobility);
  }

  private followSection(freedom: Freedom): boolean {
    const { point, tangents } = freedom;
    const mobility = tangents.length;
    const { random, input, drive = typeof input === 'string' ? input : undefined } = this.settings;
    const enter = (section: RealVariety): boolean => {
      const root = descend(section, point);
      const curve = root && this.isNew(root) ? freedomNear(section, root, random) : null;
      if (curve?.tangents.length !== 1 || !this.isNew(curve.point)) return false;
      return this.follow(section, curve, mobility);
    };
    const known = this.sections.get(mobility);
    if (known) return enter(known);
    // Random planes serve where the coordinates do not cut the set down to a curve.
    const planes = randomDirections(tangents, mobility - 1, random).map((normal) => plane(normal, point));
    return [holdAllBut(drive, this.coordinates, freedom), planes].some((constraints) => {
      const section = this.variety.where(...constraints);
      this.sections.set(mobility, section);
      return enter(section) || !this.sections.delete(mobility);
    });
  }

  private follow(variety: RealVariety, curve: Freedom, mobility: number): boolean {
    const traced = trace(variety, curve, this.settings.frames > 0 ? Infinity : CONVINCING_LENGTH);
    if (!traced?.moves) {
      if (traced) this.play.push(traced.arc);
      return false;
    }
    this.branches.push({ arc: traced.arc, mobility });
    for (const singularity of traced.arc.singularities) this.branchOut(variety, singularity);
    return true;
  }

  private branchOut(variety: RealVariety, singularity: Point): void {
    const basis = nullSpace(variety, singularity, CROSSING);
    for (let trial = 0; trial < BRANCHING.trials && basis.length > 1; trial++) {
      const [direction] = randomDirections(basis, 1, this.settings.random);
      const root = displaced(variety, singularity, direction, BRANCHING.reach);
      if (root) this.examine(root);
    }
  }
}

/** For each branch, the arc lengths at which another real branch meets it. */
function crossingsOf(branches: readonly Branch[], variety: RealVariety): number[][] {
  const singularities = branches
    .flatMap(({ arc }) => arc.singularities)
    .filter((point, k, all) =>
      all.slice(0, k).every((other) => variety.separation(point, other) > 3 * CROSSING),
    );
  // A surface is traced along one section only, so a curve may well meet it elsewhere.
  const needed = branches.some(({ mobility }) => mobility > 1) ? 1 : 2;
  const meetings = singularities
    .map((point) => branches.map(({ arc }) => passes(arc, point, CROSSING)))
    .filter((meeting) => meeting.flat().length >= needed);
  return branches.map((_, k) => meetings.flatMap((meeting) => meeting[k]));
}

export function realMotion(
  system: PolynomialSystem,
  parameters: ComplexVector,
  settings: RealMotionSettings,
): RealMotion {
  const {
    random,
    drive,
    starts = () => system.variables.map(() => random.normal()),
    coordinates = (x) => Object.fromEntries(system.variables.map((name, k) => [name, x[k]])),
  } = settings;
  const variety = new RealVariety(system, parameters, settings.bound ?? DEFAULT_BOUND);
  const randomStart = (): Point => variety.realPart(Vector.fromReal(starts(random)));
  const names = Object.keys(coordinates(Vector.realParts(randomStart())));
  if (drive !== undefined && !names.includes(drive)) {
    refuse('unknown-drive', { drive, names }, `"${drive}" cannot drive the motion.`, {
      option: 'drive',
      advice: `Choose one of ${names.join(', ')}`,
    });
  }

  const search = new Search(variety, settings, coordinates);
  for (const hint of settings.hints ?? []) search.startFrom(variety.realPart(hint));
  for (let fruitless = 0; !settings.isExhaustive && fruitless < FRUITLESS_STARTS;) {
    fruitless = search.startFrom(randomStart()) ? 0 : fruitless + 1;
  }

  const branches = search.branches.toSorted(
    (a, b) => b.mobility - a.mobility || lengthOf(b.arc.stations) - lengthOf(a.arc.stations),
  );
  const mobility = branches[0]?.mobility ?? 0;
  if (settings.frames === 0) return { mobility, circuits: [] };
  const crossings = crossingsOf(branches, variety);
  return {
    mobility,
    circuits: branches.map(({ arc }, k) => toCircuit(arc, crossings[k], { ...settings, coordinates })),
  };
}
