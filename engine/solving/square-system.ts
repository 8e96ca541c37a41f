/**
 * A square system with the same isolated solutions as a given one. Surplus equations are added to the others
 * in random multiples, which brings in non-solutions; missing ones are made up by random slices, and then no
 * solution is isolated. The random numbers are parameters, so one compiled program serves every draw.
 */
import { dot, ONE, parameter, product, sum, variable, type Expr } from '../algebra/expression.ts';
import { degrees } from '../algebra/homogenize.ts';
import { ambientDimension, projectiveGroups, type PolynomialSystem } from '../algebra/system.ts';
import type { Random } from '../numeric/random.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { perObject } from './cache.ts';

export interface SquareSystem {
  readonly original: PolynomialSystem;
  /** Its parameters are the original's, then the random numbers. */
  readonly system: PolynomialSystem;
  /** Whether it can have solutions that the original has not. */
  readonly randomized: boolean;
  /** How many slices were added. */
  readonly slices: number;
}

export const squareOf = perObject((original: PolynomialSystem): SquareSystem => {
  const n = ambientDimension(original);
  const totalDegrees = degrees(original.equations, [...original.variables.keys()]);
  const involved = [...original.equations.keys()].filter((i) => totalDegrees[i] > 0);
  const randomized = original.equations.length > Math.min(n, involved.length);
  if (!randomized && involved.length === n) return { original, system: original, randomized, slices: 0 };

  const parameters = [...original.parameters];
  const draw = (): Expr => parameter(parameters.push(`random ${parameters.length}`) - 1);
  const randomForm = (terms: readonly Expr[]): Expr => dot(terms, terms.map(draw));
  const projective = projectiveGroups(original).map((group) => ({
    coordinates: group.variables.map(variable),
    degrees: degrees(original.equations, group.variables),
  }));

  // Keeping the equations of highest degree means that adding the others raises no degree.
  involved.sort((i, j) => totalDegrees[j] - totalDegrees[i]);
  const surplus = involved.slice(n);
  const equations = involved.slice(0, n).map((kept) => {
    const members = [kept, ...surplus];
    const terms = members.map((i) =>
      i === kept ? original.equations[i] : original.equations[i].times(draw()),
    );
    for (const group of projective) {
      const top = Math.max(...members.map((i) => group.degrees[i]));
      members.forEach((i, k) => {
        if (group.degrees[i] < top)
          terms[k] = terms[k].times(randomForm(group.coordinates).power(top - group.degrees[i]));
      });
    }
    return sum(terms);
  });

  const slices = n - equations.length;
  const affine = original.groups.flatMap((group) =>
    group.kind === 'affine' ? group.variables.map(variable) : [],
  );
  const spaces = [
    ...projective.map((group) => group.coordinates),
    ...(affine.length > 0 ? [[...affine, ONE]] : []),
  ];
  for (let k = 0; k < slices; k++) equations.push(product(spaces.map(randomForm)));
  return { original, system: { ...original, parameters, equations }, randomized, slices };
});

/** The random numbers that follow the original's parameters. */
export const drawRandomization = ({ original, system }: SquareSystem, random: Random): ComplexVector =>
  random.phases(system.parameters.length - original.parameters.length);
