/** The Bézout number of a system on a product of projective spaces, and a numbering of what it counts. */
import { degrees } from '../../algebra/homogenize.ts';
import type { PolynomialSystem, VariableGroup } from '../../algebra/system.ts';

/** One linear factor of an equation: the group that it lies in, and which of that group's it is. */
export interface Factor {
  readonly group: number;
  readonly root: number;
}

/** With many groups the count is a permanent; past this many steps, a tenth of a second, it is taken as infinite. */
const MAX_STEPS = 500_000;
/** Each costs two frames of the call stack. */
const MAX_EQUATIONS = 1500;

export const dimensionOf = (group: VariableGroup): number =>
  group.variables.length - (group.kind === 'projective' ? 1 : 0);

export class BezoutCount {
  /** By group, then by equation. */
  readonly degrees: readonly number[][];
  readonly total: number;
  private readonly dimensions: readonly number[];
  private readonly partialCounts = new Map<string, number>();
  private steps = 0;

  static of(
    { equations }: Pick<PolynomialSystem, 'equations'>,
    groups: readonly VariableGroup[],
  ): BezoutCount {
    return new BezoutCount(groups, (group) => degrees(equations, group.variables));
  }

  /** There must be as many equations as the groups have dimensions. */
  constructor(groups: readonly VariableGroup[], degreesIn: (group: VariableGroup) => number[]) {
    this.dimensions = groups.map(dimensionOf);
    const equations = this.dimensions.reduce((a, b) => a + b, 0);
    const countable = equations <= MAX_EQUATIONS && equations * groups.length <= MAX_STEPS;
    this.degrees = countable ? groups.map(degreesIn) : [];
    this.total = countable ? this.count(0, this.dimensions) : Infinity;
  }

  /** Choice number `index` of one factor from each equation, with as many in each group as its dimension. */
  factors(index: number): Factor[] {
    let [open, rest] = [this.dimensions, index];
    return this.degrees[0].map((_, equation) => {
      for (let group = 0; ; group++) {
        const degree = open[group] > 0 ? this.degrees[group][equation] : 0;
        const next = open.with(group, open[group] - 1);
        const choices = degree && degree * this.count(equation + 1, next);
        if (rest < choices) {
          const root = rest % degree;
          [open, rest] = [next, (rest - root) / degree];
          return { group, root };
        }
        rest -= choices;
      }
    });
  }

  /** The ways in which the equations from `first` on can fill the dimensions that are still open. */
  private count(first: number, open: readonly number[]): number {
    if (first === this.degrees[0].length) return 1;
    const key = String.fromCharCode(...open);
    let total = this.partialCounts.get(key);
    if (total !== undefined) return total;
    if ((this.steps += open.length) > MAX_STEPS) return Infinity;
    total = open.reduce((ways, dimension, group) => {
      const degree = dimension > 0 ? this.degrees[group][first] : 0;
      return ways + (degree && degree * this.count(first + 1, open.with(group, dimension - 1)));
    }, 0);
    this.partialCounts.set(key, total);
    return total;
  }
}
