/**
 * The multihomogeneous start system (Morgan and Sommese). An equation of degree d in a group
 * gets the factor Lᵈ - Mᵈ, with L and M linear in that group, which splits into the d hyperplanes L = ωM.
 */
import { constant, dot, ONE, product, variable, type Expr } from '../../algebra/expression.ts';
import type { PolynomialSystem, VariableGroup } from '../../algebra/system.ts';
import * as C from '../../numeric/complex.ts';
import { ComplexMatrix } from '../../numeric/matrix.ts';
import { leastSquares } from '../../numeric/qr.ts';
import { Random } from '../../numeric/random.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { once } from '../cache.ts';
import { BezoutCount, dimensionOf } from './bezout.ts';
import type { StartSystem } from './start-system.ts';

/** The coefficients of L and M in a group's coordinates, of which an affine group's last is 1. */
type Forms = readonly [ComplexVector, ComplexVector];

function randomForms(dimension: number, random: Random): Forms {
  return [Vector.normalize(random.vector(dimension + 1)), Vector.normalize(random.vector(dimension + 1))];
}

function factorOf(forms: Forms, group: VariableGroup, degree: number): Expr {
  if (degree === 0) return ONE;
  const coordinates = [...group.variables.map(variable), ...(group.kind === 'affine' ? [ONE] : [])];
  const [l, m] = forms.map((form) =>
    dot(
      coordinates,
      Vector.entries(form).map((entry) => constant(entry)),
    ),
  );
  return l.power(degree).minus(m.power(degree));
}

/** The point with last coordinate 1 on all the hyperplanes. */
function intersection(hyperplanes: readonly ComplexVector[]): ComplexVector {
  const n = hyperplanes.length;
  const matrix = ComplexMatrix.fromRows(hyperplanes, n + 1);
  const point = leastSquares(matrix.part(0, n, 0, n), Vector.scale(matrix.column(n), -1));
  return Vector.concat(point, Vector.fromReal([1]));
}

export function multihomogeneousStart(
  system: PolynomialSystem,
  groups: readonly VariableGroup[],
): StartSystem {
  const bezout = BezoutCount.of(system, groups);
  const forms = once(() => {
    const random = new Random('multihomogeneous');
    return groups.map((group) => system.equations.map(() => randomForms(dimensionOf(group), random)));
  });

  const pointAt = (index: number): ComplexVector => {
    const hyperplanes = groups.map((): ComplexVector[] => []);
    bezout.factors(index).forEach(({ group, root }, i) => {
      const [l, m] = forms()[group][i];
      hyperplanes[group].push(
        Vector.addScaled(l, C.polar(-1, (2 * Math.PI * root) / bezout.degrees[group][i]), m),
      );
    });
    const point = Vector.zeros(system.variables.length);
    groups.forEach((group, g) => {
      const coordinates = intersection(hyperplanes[g]);
      group.variables.forEach((j, k) => Vector.set(point, j, Vector.get(coordinates, k)));
    });
    return point;
  };

  return {
    method: 'multihomogeneous',
    pathCount: bezout.total,
    groups,
    equations: () =>
      system.equations.map((_, i) =>
        product(groups.map((group, g) => factorOf(forms()[g][i], group, bezout.degrees[g][i]))),
      ),
    points: (indices) => indices.map(pointAt),
    mend: (points) => points,
  };
}
