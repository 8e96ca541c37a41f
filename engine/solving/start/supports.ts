/** The monomials that a system's equations have for general parameters, and what follows from them cheaply. */
import { expand, survives } from '../../algebra/expansion.ts';
import type { PolynomialSystem } from '../../algebra/system.ts';
import { Random } from '../../numeric/random.ts';

/** Exponent vectors. */
export type Support = readonly (readonly number[])[];

/** Comparisons of a term with a set of variables before giving up: some hundredths of a second. */
const MAX_CHECKS = 1e7;
/** Sets of variables are the bits of a small integer. */
const MASK_BITS = 30;

export const degreeOf = (exponents: readonly number[]): number => exponents.reduce((a, b) => a + b, 0);

/** Each with the origin first. Null where the equations are too large to expand. */
export function supportsOf(system: PolynomialSystem): Support[] | null {
  const random = new Random('supports');
  const parameters = random.phases(system.parameters.length);
  const origin = system.variables.map(() => 0);
  return (
    expand(system.equations, origin.length, parameters)?.map((terms) => [
      origin,
      ...terms.filter((term) => degreeOf(term.exponents) > 0 && survives(term)).map((term) => term.exponents),
    ]) ?? null
  );
}

/**
 * Whether a general system with these supports has no solution at infinity, so that no start system has fewer
 * paths than the total degree. That is so when, for each set of variables, at least as many equations have a
 * term of their full degree in those variables alone. False where that is too costly to tell.
 */
export function fillsTotalDegree(supports: readonly Support[], degrees: readonly number[]): boolean {
  const n = supports.length;
  if (n > MASK_BITS) return false;
  const maskOf = (exponents: readonly number[]): number =>
    exponents.reduce((mask, e, j) => (e > 0 ? mask | (1 << j) : mask), 0);
  const leading = supports.map((support, i) =>
    support.filter((point) => degreeOf(point) === degrees[i]).map(maskOf),
  );
  let checksLeft = MAX_CHECKS / leading.flat().length;
  const holdsFrom = (chosen: number, first: number, size: number): boolean => {
    const equations = leading.filter((masks) => masks.some((mask) => (mask & ~chosen) === 0)).length;
    if (equations < size || --checksLeft < 0) return false;
    // Larger sets keep these equations, and may have enough in them already.
    for (let j = first; j < n && equations < size + n - j; j++) {
      if (!holdsFrom(chosen | (1 << j), j + 1, size + 1)) return false;
    }
    return true;
  };
  return holdsFrom(0, 0, 0);
}
