/** One member of a family in one dimension: its points on any slice can be tested, polished and moved. */
import type { PolynomialSystem } from '../algebra/system.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import { leastSquares } from '../numeric/qr.ts';
import type { Random } from '../numeric/random.ts';
import { singularSystem } from '../numeric/svd.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { deflate, type Stage } from '../solving/deflation.ts';
import { DAMPING, Germ, HOPELESS } from '../solving/germ.ts';
import { ParameterHomotopy } from '../solving/parameter-homotopy.ts';
import type { PathResult } from '../tracking/homotopy.ts';
import type { Slice } from './component.ts';
import { SlicedSystem } from './sliced-system.ts';

/**
 * A point solves the equations if its residual, relative to their terms, is below this. Data that are special
 * to 1e-14 leave at most that, and data that are 1e-9 off leave 1e-11 or more.
 */
export const SOLVES = 3e-13;
/** Of a singular point as the endgame leaves it, with room to spare. */
const ENDGAME_ACCURACY = 1e-9;
/** A solution whose Jacobian's singular values are all above this is simple, whatever the data's last digits. */
const PLAINLY_SIMPLE = 1e-5;
/** Data that are 1e-14 off bring a solution back from infinity to beyond this; data 1e-9 off, to well within. */
const FAR = 3e11;
/** Two computations of one simple point agree to this. */
const SAME_POINT = 1e-8;
/** An error of 1e-14 in the data scatters a fourfold point about this far. */
const CLUSTER_RADIUS = 1e-3;
/** The golden section. At a simple fraction of the way, a third of some evenly spaced solutions may lie. */
const BETWEEN = (3 - Math.sqrt(5)) / 2;

export const separation = (a: ComplexVector, b: ComplexVector): number =>
  Vector.distance(a, b) / Math.max(1, Vector.norm(a));

export class Section {
  readonly system: SlicedSystem;
  readonly patches: Slice;
  /** Tracker steps taken by `move` so far. */
  steps = 0;
  private readonly parameters: ComplexVector;
  private readonly random: Random;
  private readonly mixing: ComplexVector;
  private readonly sparing: boolean;
  private readonly deflations = new Map<Stage, Section>();

  static of(
    system: PolynomialSystem,
    parameters: ComplexVector,
    dimension: number,
    patches: Slice,
    random: Random,
  ): Section {
    return new Section(SlicedSystem.of(system, dimension), parameters, patches, random);
  }

  private constructor(
    system: SlicedSystem,
    parameters: ComplexVector,
    patches: Slice,
    random: Random,
    { sparing = false, near = Vector.zeros(system.stage.unknownCount) } = {},
  ) {
    this.sparing = sparing;
    this.system = system;
    this.parameters = parameters;
    this.patches = patches;
    this.random = random.fork('mixing');
    const { evaluator, equations, cuts } = system.stage;
    const anyCuts = Vector.zeros(cuts.length * (system.original.variables.length + 1));
    const sizes = evaluator.rounding.at(near, Vector.concat(parameters, anyCuts)).termSizes();
    const weights = Vector.fromReal(equations.map((_, k) => 1 / sizes[k]));
    this.mixing = Vector.concat(weights, this.random.vector(system.shareCount));
  }

  /**
   * A point of a multiple component as a simple point of a larger system, so that it can be moved. The equations are
   * weighted at such a point: far out, they would otherwise outweigh their derivatives, and their mixture would have
   * a second branch close beside the component.
   */
  deflate(
    start: ComplexVector,
    slice: Slice,
    multiplicity: number,
  ): { section: Section; point: ComplexVector } | null {
    const { system, parameters, patches, random } = this;
    const deflated = deflate(system.stage, start, this.valuesOn(slice), {
      multiplicity,
      accuracy: ENDGAME_ACCURACY,
    });
    if (!deflated) return null;
    const { stage, point } = deflated;
    if (stage === system.stage) return { section: this, point };
    const section =
      this.deflations.get(stage) ??
      new Section(system.deflatedTo(stage), parameters, patches, random, { near: point });
    this.deflations.set(stage, section);
    return { section, point };
  }

  /** The same section, with the best conditioned way of moving the components of these points. */
  suitedTo(points: readonly ComplexVector[], slice: Slice): Section {
    const { simplest } = this.system;
    const independent = (point: ComplexVector): boolean => {
      const { jacobian } = this.germ(point, slice);
      const rows = ComplexMatrix.fromRows(simplest.map((k) => jacobian.row(k)));
      return singularSystem(rows.adjoint()).values.every((value) => value > PLAINLY_SIMPLE);
    };
    if (simplest.length === 0 || !points.every(independent)) return this;
    return new Section(this.system, this.parameters, this.patches, this.random, { sparing: true });
  }

  /** The parameters of `system` on a slice. */
  valuesOn({ normals, offsets }: Slice): ComplexVector {
    const { parameters, patches, mixing } = this;
    return Vector.concat(parameters, patches.normals.data, normals.data, patches.offsets, offsets, mixing);
  }

  /** A point without the unknowns that deflation added. */
  coordinates(point: ComplexVector): ComplexVector {
    return Vector.part(point, 0, this.system.original.variables.length);
  }

  germ(point: ComplexVector, slice: Slice, noise?: Random): Germ {
    return new Germ(this.system.stage.evaluator, point, this.valuesOn(slice), noise);
  }

  isPlainlySimple(point: ComplexVector, slice: Slice): boolean {
    return singularSystem(this.germ(point, slice).jacobian).values.every((value) => value > PLAINLY_SIMPLE);
  }

  /** Whether a change of the data at the level of their errors would send a solution to infinity. */
  isAtInfinity(point: ComplexVector, slice: Slice): boolean {
    if (Vector.norm(point) < FAR) return false;
    return singularSystem(this.germ(point, slice).jacobian).values.some((value) => value < SOLVES);
  }

  /** Whether a solution also solves, as nearly as it solves the others, one of the equations that are excluded. */
  isExcluded(point: ComplexVector, slice: Slice): boolean {
    const { jacobian, values } = this.germ(point, slice);
    const excluded = new Germ(this.system.excluded, point, this.parameters);
    return Vector.entries(excluded.values).some((value, k) => {
      const matrix = jacobian.stack(excluded.jacobian.part(k, k + 1));
      const residual = Vector.concat(values, Vector.fromEntries([value]));
      const step = leastSquares(matrix, residual, DAMPING);
      return Math.hypot(Vector.distance(matrix.apply(step), residual), DAMPING * Vector.norm(step)) <= SOLVES;
    });
  }

  /** Whether the equations cannot tell two solutions apart: they are close, and so is all between them. */
  coincide(a: ComplexVector, b: ComplexVector, slice: Slice): boolean {
    const distance = separation(a, b);
    if (!(distance < CLUSTER_RADIUS)) return false;
    if (distance < SAME_POINT) return true;
    return this.germ(Vector.addScaled(a, BETWEEN, Vector.subtract(b, a)), slice).solves(SOLVES);
  }

  /** Follows regular points from one slice to another. Only the endgame reaches special points. */
  move(points: readonly ComplexVector[], from: Slice, to: Slice, endgame = false): PathResult[] {
    const homotopy = ParameterHomotopy.of(this.system.square(this.sparing), Vector.size(this.parameters));
    const ends = homotopy.move(points, this.valuesOn(from), this.valuesOn(to), { endgame });
    this.steps += ends.reduce((total, end) => total + end.steps, 0);
    return ends;
  }

  /** The polished ends of `move`. Null stands for a point that was lost, on the way or before. */
  carry(points: readonly (ComplexVector | null)[], from: Slice, to: Slice): (ComplexVector | null)[] {
    const ends = this.move(
      points.filter((point) => point !== null),
      from,
      to,
    ).reverse();
    return points.map((point) => {
      const end = point && ends.pop();
      const polished = end?.outcome === 'regular' ? this.germ(end.point, to).polished() : null;
      return polished && polished.residual < HOPELESS ? polished.point : null;
    });
  }
}
