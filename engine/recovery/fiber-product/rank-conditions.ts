/**
 * Corollary 7.1, applied to a fiber product itself: besides r = 0, ask that the Jacobian A has no more than
 * a given rank. That picks out the part of a set where it is a multiple root, or where other families cross it,
 * and is regular there. A few random null vectors v stand for all, and A v = 0 is asked of each.
 *
 * The null vectors come from the singular value decomposition, so they need no unknowns of their own. The
 * residuals are exact. Their gradients are differences of Jacobians, and set only the speed of convergence.
 */
import { ComplexMatrix } from '../../numeric/matrix.ts';
import { addScaled, apply, combine, spectrumOf, type RealVector } from '../../numeric/real-algebra.ts';
import * as Vector from '../../numeric/vector.ts';
import { dimensionOf, parametersAt } from '../uncertainty.ts';
import { inShift, linearize } from './component-system.ts';
import { clearLeadingColumns, realConditions, rotationOf, type LinearConditions } from './elimination.ts';
import type { Reduction } from './fiber-product.ts';

export interface RankCondition {
  readonly rank: number;
  /** Random shifts, whose parts in the null space are the null vectors. */
  readonly directions: readonly RealVector[];
}

/** ∛ε balances a central difference's truncation against its rounding. */
const DIFFERENCE = Math.cbrt(Number.EPSILON);

export function rankConditions(
  { product, systems, rows }: Reduction,
  { rank, directions }: RankCondition,
): LinearConditions {
  const { space, shift } = product;
  const size = dimensionOf(space);
  const { left, right } = spectrumOf(rows, size);
  const nullSpace = right.slice(rank);
  const nullVectors = directions.map((direction) => combine(nullSpace, apply(nullSpace, direction), size));
  const sides = nullVectors.map((v) =>
    [1, -1].map((sign) => parametersAt(space, addScaled(shift, sign * DIFFERENCE, v))),
  );
  const parameters = parametersAt(space, shift);

  const derivatives = product.systems.map((system, k) => {
    const n = system.shape.unknownCount;
    const { jacobian } = linearize(system, parameters, true);
    const rotation = rotationOf(jacobian, n);
    const leftNull = rotation.part(n, rotation.rows);
    const difference = new ComplexMatrix(jacobian.rows, jacobian.columns);
    space.effort.spend(difference.rows * difference.columns * n);
    return nullVectors.map((v, j) => {
      const rate = systems[k].response(v, false);
      const jacobianAt = (sign: number): Float64Array => {
        const unknowns = Vector.addScaled(system.unknowns, sign * DIFFERENCE, rate);
        return linearize({ ...system, unknowns }, sides[j][sign > 0 ? 0 : 1], true).jacobian.data;
      };
      const { data } = difference;
      data.set(jacobianAt(1));
      const behind = jacobianAt(-1);
      for (let i = 0; i < data.length; i++) data[i] = (data[i] - behind[i]) / (2 * DIFFERENCE);
      const derivative = inShift(leftNull.times(difference), Vector.zeros(leftNull.rows), space);
      clearLeadingColumns(derivative, systems[k].triangle!);
      return derivative.part(0, derivative.rows, n);
    });
  });
  const range = left.slice(0, rank);
  const rangeRows = rows.map((_, i) => range.map((u) => u[i]));
  return {
    rows: nullVectors.flatMap((_, j) => {
      const gradients = realConditions(derivatives.map((own) => own[j])).rows;
      // What lies in the range of A is taken up by turning the null vector.
      const inRange = range.map((u) => combine(gradients, u, size));
      return gradients.map((row, i) => addScaled(row, -1, combine(inRange, rangeRows[i], size)));
    }),
    residuals: nullVectors.flatMap((v) => apply(rows, v)),
  };
}
