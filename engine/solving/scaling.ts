/**
 * Scaling of variables and equations, so that millimetres and metres give the same answer. The logarithms of
 * each equation's coefficients are levelled by least squares (Meintjes and Morgan), reweighted so that a term
 * far below the others, which is usually noise on a zero, has no say. Scales are powers of two, hence exact.
 */
import { expand, survives, type Term } from '../algebra/expansion.ts';
import { variable } from '../algebra/expression.ts';
import { Rounding } from '../algebra/rounding.ts';
import type { PolynomialSystem } from '../algebra/system.ts';
import { substitute } from '../algebra/traversal.ts';
import * as C from '../numeric/complex.ts';
import { refuse } from '../numeric/errors.ts';
import { ComplexMatrix } from '../numeric/matrix.ts';
import { leastSquares } from '../numeric/qr.ts';
import { singularSystem } from '../numeric/svd.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import type { Polynomial } from './centre.ts';
import { shiftSystem } from './shift.ts';

export interface ScaledSystem {
  readonly system: PolynomialSystem;
  /** Original x = origin + scale · scaled x. */
  readonly variableScales: readonly number[];
  readonly origin?: ComplexVector;
  /** See `Shifted`. */
  readonly noise?: number;
}

/** A term, with the binary logarithm of its coefficient's size. */
interface LogTerm {
  readonly exponents: readonly number[];
  readonly bits: number;
}

/** A term's say in the fit, given how many bits it lies below its equation's largest. */
type Weighting = (deficit: number) => number;

/** A term a hundred times below the largest has half the say, and one a million times below has none. */
const [HALF_SAY, NO_SAY] = [6.6, 20];
/** Holds still the directions that no term determines, such as the scale of a homogeneous system. */
const RIDGE = 1e-6;
/** Scales are rounded to whole bits, so a tenth of a bit is converged. */
const SETTLED = 0.1;
const MAX_ROUNDS = 30;
/** A round costs the cube of the number of variables, and takes seconds at a few times this many. */
const MAX_VARIABLES = 200;
/** A variable within this many bits of order one is left as it is. */
const NEAR_ONE = 1.5;
/** Keeps a scale and its reciprocal within the range of doubles. */
const MAX_BITS = 1000;
/** The normal matrices hold sums of small whole numbers, so anything below this is a rounded zero. */
const RANK_GAP = 1e-11;

const equalSay: Weighting = () => 1;
/** Reweighting by the reciprocal minimises the sum of the deficits, in which a minority of terms is outvoted. */
const majoritySay: Weighting = (deficit) => 1 / Math.max(1, deficit);
const largeTermsSay: Weighting = (deficit) => (deficit > NO_SAY ? 0 : 1 / (1 + (deficit / HALF_SAY) ** 4));

const levelOf = (exponents: readonly number[], bits: number, scales: readonly number[]): number =>
  exponents.reduce((total, exponent, j) => total + exponent * scales[j], bits);
const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The normal equations for the change of scales that best levels each equation's terms. */
function normalEquations(
  equations: readonly LogTerm[][],
  scales: readonly number[],
  weighting: Weighting,
): { matrix: ComplexMatrix; right: ComplexVector } {
  const n = scales.length;
  const [matrix, right] = [new ComplexMatrix(n, n), Vector.zeros(n)];
  const addOuter = (weight: number, exponents: readonly number[], level: number): void => {
    const present = exponents.flatMap((exponent, j) => (exponent === 0 ? [] : [j]));
    for (const i of present) {
      right[2 * i] -= weight * exponents[i] * level;
      for (const j of present) matrix.data[2 * (i * n + j)] += weight * exponents[i] * exponents[j];
    }
  };
  for (const terms of equations.filter((equation) => equation.length > 1)) {
    const levels = terms.map((term) => levelOf(term.exponents, term.bits, scales));
    const top = largest(levels);
    const exponentSums = new Array<number>(n).fill(0);
    let [totalWeight, levelSum] = [0, 0];
    terms.forEach(({ exponents }, k) => {
      const weight = weighting(top - levels[k]);
      addOuter(weight, exponents, levels[k] - top);
      exponents.forEach((exponent, j) => (exponentSums[j] += weight * exponent));
      totalWeight += weight;
      levelSum += weight * (levels[k] - top);
    });
    // Each equation has a scale of its own, which takes out its mean.
    addOuter(-1 / totalWeight, exponentSums, levelSum);
  }
  return { matrix, right };
}

function level(equations: readonly LogTerm[][], start: readonly number[], weighting: Weighting): number[] {
  let scales = [...start];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { matrix, right } = normalEquations(equations, scales, weighting);
    const step = leastSquares(matrix, right, RIDGE * Math.max(1, Vector.norm(matrix.data) * RIDGE));
    scales = scales.map((scale, j) => scale + step[2 * j]);
    if (Vector.norm(step) < SETTLED) break;
  }
  return scales;
}

/** Whether the large terms alone fix every scale that all the terms fix. */
function isBalanced(equations: readonly LogTerm[][], scales: readonly number[]): boolean {
  const [all, large] = [equalSay, (deficit: number): number => (deficit > NO_SAY ? 0 : 1)].map(
    (weighting) => normalEquations(equations, scales, weighting).matrix,
  );
  if (Vector.distance(all.data, large.data) === 0) return true;
  const zero = RANK_GAP * Vector.norm(all.data);
  const rank = (matrix: ComplexMatrix): number =>
    singularSystem(matrix).values.filter((v) => v > zero).length;
  return rank(large) === rank(all);
}

/** At a solution no term stands alone. This adds up how far each equation's largest term lies above its next. */
function isolation(equations: readonly LogTerm[][], scales: readonly number[]): number {
  return equations.reduce((total, terms) => {
    const levels = terms.map((term) => levelOf(term.exponents, term.bits, scales)).sort((a, b) => b - a);
    return levels.length > 1 ? total + levels[0] - levels[1] : total;
  }, 0);
}

/** The units as given are believed where they balance the equations; only otherwise are small terms heard. */
function variableBits(expanded: readonly Polynomial[], variableCount: number): number[] {
  const equations = expanded.map((terms) =>
    terms.map(({ exponents, coefficient }) => ({ exponents, bits: Math.log2(C.abs(coefficient)) })),
  );
  const given = new Array<number>(variableCount).fill(0);
  let scales = level(equations, given, largeTermsSay);
  if (!isBalanced(equations, scales)) {
    const byMajority = level(equations, level(equations, scales, equalSay), majoritySay);
    scales = level(equations, byMajority, largeTermsSay);
  }
  if (isolation(equations, scales) > isolation(equations, given) + HALF_SAY) return given;
  return scales.map((bits) => (Math.abs(bits) <= NEAR_ONE ? 0 : Math.round(bits)));
}

const powerOfTwo = (bits: number): number =>
  Number.isFinite(bits) ? 2 ** Math.max(-MAX_BITS, Math.min(MAX_BITS, Math.round(bits))) : 1;

/** The parameters keep their values. The result holds for other members too if one is given as `other`, or the origin stays. */
export function scaleSystem(
  given: PolynomialSystem,
  parameters: ComplexVector,
  other?: ComplexVector,
): ScaledSystem {
  const n = given.variables.length;
  const sizes = new Rounding(given.equations).at(Vector.zeros(n), parameters).termSizes();
  const broken = sizes.findIndex((size) => !Number.isFinite(size));
  if (broken >= 0) {
    refuse(
      'coefficient-not-finite',
      { equation: broken + 1 },
      `Equation ${broken + 1} has a coefficient that is not a finite number: it divides by zero or overflows.`,
    );
  }
  const scalesOf = (equations: readonly Polynomial[]): number[] => variableBits(equations, n).map(powerOfTwo);
  const terms = expand(given.equations, n, parameters);
  const surviving = n <= MAX_VARIABLES ? terms?.map((each) => each.filter(survives)) : undefined;
  const termsAt = (at: ComplexVector): readonly Polynomial[] =>
    at === parameters ? surviving! : expand(given.equations, n, at)!.map((each) => each.filter(survives));
  const shifted = surviving ? shiftSystem(given, parameters, termsAt, scalesOf, other) : null;
  const system = shifted ? { ...given, equations: shifted.equations } : given;
  const expanded = shifted ? expand(system.equations, n, parameters) : terms;
  const variableScales = shifted?.sizes ?? (surviving ? scalesOf(surviving) : new Array<number>(n).fill(1));
  const bits = variableScales.map(Math.log2);
  // After a shift, a parameter appears less its own value, and those two cancel exactly.
  const sizeOf = (term: Term): number => (shifted && other ? C.abs(term.coefficient) : term.magnitude);
  const equationBits =
    expanded?.map((terms) => largest(terms.map((t) => levelOf(t.exponents, Math.log2(sizeOf(t)), bits)))) ??
    sizes.map(Math.log2);
  const variables = variableScales.map((scale, j) => variable(j).times(scale));
  return {
    system: {
      ...system,
      equations: substitute(system.equations, { variables }).map((f, i) =>
        f.times(powerOfTwo(-equationBits[i])),
      ),
      excluded: system.excluded && substitute(system.excluded, { variables }),
    },
    variableScales,
    origin: shifted?.origin,
    noise: shifted?.noise,
  };
}
