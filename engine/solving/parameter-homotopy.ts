/** Carries solutions of a square system along a straight line in its parameters. */
import { parameter, parameters } from '../algebra/expression.ts';
import type { PolynomialSystem } from '../algebra/system.ts';
import { substitute } from '../algebra/traversal.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import type { PathResult, TrackOptions } from '../tracking/homotopy.ts';
import { Tracker } from '../tracking/tracker.ts';
import { perObject } from './cache.ts';

const compiled = perObject((_: PolynomialSystem): ParameterHomotopy[] => []);

export class ParameterHomotopy {
  /** Its parameters are those of the start, then those of the end. */
  readonly tracker: Tracker;

  /** The first `fixed` parameters are the same at both ends, so what depends on them alone is computed once. */
  private constructor(system: PolynomialSystem, fixed: number) {
    const count = system.parameters.length;
    const [from, to, t] = [parameters(count), parameters(count, count), parameter(2 * count)];
    // Written from the end, so that the end's parameters are exact and t keeps its digits near it.
    const between = to.map((end, k) => (k < fixed ? end : end.plus(t.times(from[k].minus(end)))));
    this.tracker = new Tracker({
      equations: substitute(system.equations, { parameters: between }),
      groups: system.groups,
      parameterCount: 2 * count,
      excluded: substitute(system.excluded ?? [], { parameters: to }),
    });
  }

  /** Compiled once for each system object. */
  static of(system: PolynomialSystem, fixed = 0): ParameterHomotopy {
    return (compiled(system)[fixed] ??= new ParameterHomotopy(system, fixed));
  }

  /**
   * One result for each of the distinct solutions at `from`. The line misses every singular member, but
   * perhaps its last, if either end is generic and complex. Paths that fail or jump are tracked again.
   */
  move(
    points: readonly ComplexVector[],
    from: ComplexVector,
    to: ComplexVector,
    options: TrackOptions = {},
  ): PathResult[] {
    return this.tracker.trackDistinct(points, Vector.concat(from, to), options);
  }
}
