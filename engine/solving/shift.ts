/**
 * Moves the origin to a system's features, where they lie far from it for their size, as in site coordinates. Start
 * systems and slices are on the scale of that distance, and from there any system looks like a cone.
 *
 * The new equations are the old ones exactly. They keep their form, but for the parts whose terms would cancel.
 */
import { Evaluator } from '../algebra/evaluator.ts';
import { expandExactly, type ExactTerm } from '../algebra/exact-expansion.ts';
import { constant, product, sum, variable, variables as unknowns, type Expr } from '../algebra/expression.ts';
import { degrees } from '../algebra/homogenize.ts';
import { openParameters } from '../algebra/open-parameters.ts';
import { Rounding } from '../algebra/rounding.ts';
import { projectiveGroups, type PolynomialSystem } from '../algebra/system.ts';
import { fold, nodesOf, rebuild, substitute } from '../algebra/traversal.ts';
import * as C from '../numeric/complex.ts';
import * as Exact from '../numeric/exact.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import { centringStep, type Polynomial } from './centre.ts';

export interface Shifted {
  /** In x - origin. Unless the parameters were to vary, they hold for the given values alone. */
  readonly equations: readonly Expr[];
  readonly origin: ComplexVector;
  /** Of the features, in each variable. */
  readonly sizes: readonly number[];
  /** The share of its terms by which rounded numbers leave an equation open, once its large terms have cancelled. */
  readonly noise: number;
}

/** A variable is shifted if its centre lies this many times its size from the origin. */
const FAR = 8;
/** A linear factor whose zero lies within this many sizes of the centre gives the origin: the writer's own, as a rule. */
const NEAR = 4;
/** The centre is rounded to these, which finds one that is a short decimal. Its error is below the second. */
const [CENTRE_DIGITS, CENTRE_ERROR] = [15, 2e-14];
/** An equation is multiplied out if its terms as written are this much larger than the result. */
const CANCELLATION = 1e3;
/** Terms this far below the highest degree are the last that are asked for the centre. */
const MAX_DEPTH = 3;
/** Exact numbers grow with the degree, and a step costs the cube of the number of variables. */
const [MAX_DEGREE, MAX_VARIABLES] = [60, 100];

const sizeOf = (value: Exact.Exact): number => C.abs(Exact.rounded(value));
const significant = (terms: readonly ExactTerm[]): ExactTerm[] =>
  terms.filter(({ exact, noise }) => sizeOf(exact) > noise);
const approximate = (terms: readonly ExactTerm[]): Polynomial =>
  significant(terms).map(({ exponents, exact }) => ({ exponents, coefficient: Exact.rounded(exact) }));

/** Without the terms that the centre's own error explains. Equations that have no others are a cone, of no size. */
function beyondError(terms: Polynomial, centre: readonly number[]): Polynomial {
  const sizes = new Map(terms.map(({ exponents, coefficient }) => [exponents.join(), C.abs(coefficient)]));
  return terms.filter(({ exponents, coefficient }) => {
    const slope = (power: number, j: number): number =>
      (power + 1) * (sizes.get(exponents.with(j, power + 1).join()) ?? 0);
    return (
      C.abs(coefficient) >
      CENTRE_ERROR * exponents.reduce((total, power, j) => total + centre[j] * slope(power, j), 0)
    );
  });
}

const expression = (terms: readonly ExactTerm[], leaves: readonly Expr[]): Expr =>
  sum(
    significant(terms).map(({ exponents, exact }) =>
      constant(Exact.rounded(exact), Exact.lowPart(exact)).times(
        product(exponents.map((power, j) => leaves[j].power(power))),
      ),
    ),
  );

/** The largest subexpressions of degree 1. */
function linearParts({ equations, variables }: PolynomialSystem): Expr[] {
  const nodes = nodesOf(equations);
  const found = degrees(nodes, [...variables.keys()]);
  const degree = new Map(nodes.map((node, k) => [node, found[k]]));
  const operands = nodes.flatMap((node, k) => (found[k] > 1 ? node.operands : []));
  return [...new Set([...equations, ...operands])].filter((node) => degree.get(node) === 1);
}

const axes = (n: number): ComplexVector[] => {
  const identity = ComplexMatrix.identity(n);
  return Array.from({ length: n }, (_, j) => identity.row(j));
};

type Sizing = (equations: readonly Polynomial[]) => number[];

/** The centre, and the size of the features round it. Least squares need the variables' units, so it is found twice. */
function locate(
  system: PolynomialSystem,
  parameters: ComplexVector,
  expanded: readonly Polynomial[],
  sizesOf: Sizing,
): { centre: Exact.Exact[]; sizes: number[] } | null {
  const n = system.variables.length;
  let [equations, centre, sizes] = [expanded, Vector.zeros(n), new Array<number>(n).fill(1)];
  const rounded = (): Exact.Exact[] =>
    Vector.entries(centre).map((entry) => Exact.asTyped(entry, CENTRE_DIGITS));
  for (let round = 0; round < 2; round++) {
    for (
      let depth = 1, directions: readonly ComplexVector[] = axes(n);
      depth <= MAX_DEPTH && directions.length > 0;
      depth++
    ) {
      const { step, open, telling } = centringStep(equations, sizes, depth, directions);
      directions = open;
      if (round === 0 && equations === expanded && !telling) continue;
      centre = centre.map((part, k) => part + step[k] * sizes[k >> 1]);
      const about = centre.every(Number.isFinite) && expandExactly(system.equations, rounded(), parameters);
      if (!about) return null;
      equations = about.map(approximate);
      centre = Vector.fromEntries(rounded().map(Exact.rounded));
    }
    if (equations === expanded) return null;
    const distances = Vector.entries(centre).map(C.abs);
    sizes = sizesOf(equations.map((terms) => beyondError(terms, distances)));
  }
  const far = rounded().map((entry, j) => (sizeOf(entry) > FAR * sizes[j] ? entry : Exact.ZERO));
  return far.some((entry) => entry !== Exact.ZERO) ? { centre: far, sizes } : null;
}

/** Moves each shifted variable on to the nearest zero of a linear part in it alone, which keeps the equations sparse. */
function snapped(
  centre: readonly Exact.Exact[],
  sizes: readonly number[],
  linear: readonly ExactTerm[][],
): Exact.Exact[] {
  return centre.map((entry, j) => {
    const zeros = linear.flatMap((terms) => {
      const slopes = terms.filter(({ exponents }) => exponents.includes(1));
      if (
        entry === Exact.ZERO ||
        slopes.length !== 1 ||
        slopes[0].exponents[j] !== 1 ||
        !sizeOf(slopes[0].exact)
      )
        return [];
      const level = terms.find((term) => term !== slopes[0])?.exact ?? Exact.ZERO;
      return Exact.negate(Exact.multiply(level, Exact.reciprocal(slopes[0].exact)));
    });
    const [nearest] = zeros
      .filter((zero) => sizeOf(zero) < NEAR * sizes[j])
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    return nearest ? Exact.add(entry, nearest) : entry;
  });
}

/** Multiplied out about the centre, and about the given values of the parameters, which stay symbolic. */
function inChanges(
  roots: readonly Expr[],
  centre: readonly Exact.Exact[],
  parameters: ComplexVector,
): Expr[] | null {
  const opened = openParameters(roots, centre.length);
  const values = Vector.entries(new Evaluator(opened.atoms).evaluate(Vector.zeros(0), parameters));
  const leaves = [
    ...unknowns(centre.length),
    ...opened.atoms.map((atom, k) => atom.minus(constant(values[k]))),
  ];
  const terms = expandExactly(
    opened.roots,
    [...centre, ...values.map((value) => Exact.asTyped(value))],
    parameters,
  );
  return terms && terms.map((each) => expression(each, leaves));
}

/**
 * Null where the origin is near enough. `termsAt` gives the equations' terms, and `sizesOf` scales their variables.
 * Where the parameters are to vary, `other` is another member: features that are far larger there, as the gap of
 * a nearly double root is, are no mechanism's size.
 */
export function shiftSystem(
  system: PolynomialSystem,
  parameters: ComplexVector,
  termsAt: (parameters: ComplexVector) => readonly Polynomial[],
  sizesOf: Sizing,
  other?: ComplexVector,
): Shifted | null {
  const { equations: given, variables } = system;
  const tooLarge =
    variables.length > MAX_VARIABLES ||
    degrees(given, [...variables.keys()]).some((degree) => degree > MAX_DEGREE);
  const located =
    tooLarge || system.excluded || projectiveGroups(system).length > 0
      ? null
      : locate(system, parameters, termsAt(parameters), sizesOf);
  if (!located) return null;
  const { sizes } = located;
  const there = other ? locate(system, other, termsAt(other), sizesOf) : located;
  if (!there?.sizes.every((size, j) => size < NEAR * sizes[j])) return null;
  const parts = linearParts(system);
  const zeros = snapped(located.centre, sizes, expandExactly(parts, located.centre, parameters) ?? []);
  // A general member is complex, and real ones must stay real.
  const centre = other ? zeros.map((entry) => ({ ...entry, im: 0n })) : zeros;
  const terms = expandExactly([...given, ...parts], centre, parameters);
  const multipliedOut = (roots: readonly Expr[], own: readonly ExactTerm[][]): Expr[] | null =>
    other
      ? inChanges(roots, centre, parameters)
      : own.map((each) => expression(each, unknowns(sizes.length)));
  const linear = terms && multipliedOut(parts, terms.slice(given.length));
  if (!terms || !linear) return null;

  const replacements = new Map(parts.map((part, k) => [part, linear[k]]));
  const inForm = fold<Expr>(given, (node, operands) => replacements.get(node) ?? rebuild(node, operands));
  const scaled = substitute(inForm, { variables: sizes.map((size, j) => variable(j).times(size)) });
  const termSizes = new Rounding(scaled).at(Vector.fromReal(sizes.map(() => 1)), parameters).termSizes();
  let noise = 0;
  const equations = inForm.map((equation, i) => {
    const total = (of: (term: ExactTerm) => number): number =>
      terms[i].reduce(
        (sum, term) => sum + term.exponents.reduce((size, power, j) => size * sizes[j] ** power, of(term)),
        0,
      );
    const size = total(({ exact }) => sizeOf(exact));
    if (termSizes[i] <= CANCELLATION * size) return equation;
    noise = Math.max(noise, total((term) => term.noise) / size || 0);
    return multipliedOut([given[i]], [terms[i]])?.[0];
  });
  if (!equations.every((equation) => equation !== undefined)) return null;
  return { equations, origin: Vector.fromEntries(centre.map(Exact.rounded)), sizes, noise };
}
