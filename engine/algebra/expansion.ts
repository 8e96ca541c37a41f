/**
 * Expansion of expression graphs into monomials. Nothing is evaluated in this form: it serves to read off
 * supports and the sizes of coefficients.
 */
import * as C from '../numeric/complex.ts';
import * as Vector from '../numeric/vector.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import type { Expr } from './expression.ts';
import { Evaluator } from './evaluator.ts';
import { layOut } from './traversal.ts';

export interface Term {
  readonly exponents: readonly number[];
  readonly coefficient: C.Complex;
  /** The size that the coefficient would have if nothing had cancelled. */
  readonly magnitude: number;
}

type Coefficient = Pick<Term, 'coefficient' | 'magnitude'>;
/** By monomial, its exponents packed so that multiplying monomials adds their keys. */
type Polynomial = Map<bigint, Coefficient>;

const NOTHING: Polynomial = new Map();
const EXPONENT_BITS = 16n;
/** A Map hashes a bigint by its lowest word alone, so that word holds a sum that depends on every exponent. */
const HASH_BITS = 64n;
/** Operations on terms before giving up: about a tenth of a second. */
const MAX_WORK = 400_000;
/** A coefficient this far below its parts is what rounding left of a zero. */
const CANCELLED = 8 * Number.EPSILON;

export const survives = (term: Term): boolean => C.abs(term.coefficient) > CANCELLED * term.magnitude;

function addTerm(target: Polynomial, key: bigint, coefficient: C.Complex, magnitude: number): void {
  const known = target.get(key);
  target.set(key, {
    coefficient: known ? C.add(known.coefficient, coefficient) : coefficient,
    magnitude: magnitude + (known?.magnitude ?? 0),
  });
}

function addMultiple(target: Polynomial, source: Polynomial, factor: C.Complex): Polynomial {
  for (const [key, { coefficient, magnitude }] of source) {
    addTerm(target, key, C.multiply(coefficient, factor), magnitude * C.abs(factor));
  }
  return target;
}

function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const result: Polynomial = new Map();
  for (const [left, s] of a) {
    for (const [right, t] of b) {
      addTerm(result, left + right, C.multiply(s.coefficient, t.coefficient), s.magnitude * t.magnitude);
    }
  }
  return result;
}

const monomial = (key: bigint, coefficient: C.Complex): Polynomial =>
  new Map([[key, { coefficient, magnitude: C.abs(coefficient) }]]);

const keyOfVariable = (index: number): bigint =>
  (1n << (HASH_BITS + EXPONENT_BITS * BigInt(index))) +
  BigInt(Math.imul(index + 1, 0x9e3779b1) ** 2 % (2 ** 31 - 1));

function exponentsOf(key: bigint, variableCount: number): number[] {
  const exponents = new Array<number>(variableCount).fill(0);
  const digits = (key >> HASH_BITS).toString(16);
  const width = Number(EXPONENT_BITS) / 4;
  for (let k = 0, end = digits.length; end > 0; k++, end -= width) {
    const exponent = parseInt(digits.slice(Math.max(0, end - width), end), 16);
    if (exponent > 0) exponents[k] = exponent;
  }
  return exponents;
}

/** The terms of each root at these parameters, or null where there are too many. */
export function expand(
  roots: readonly Expr[],
  variableCount: number,
  parameters: ComplexVector,
): Term[][] | null {
  const graph = layOut(roots);
  // Each operation costs at least one unit of work, and there are no more leaves than operands.
  if (graph.nodes.length > 3 * MAX_WORK + roots.length) return null;
  const uses = new Int32Array(graph.nodes.length);
  for (const places of [graph.roots, graph.left, graph.right]) for (const k of places) if (k >= 0) uses[k]++;
  const polynomials: Polynomial[] = [];
  /** Lets go of what is not needed again. */
  const take = (place: number): Polynomial => {
    if (place < 0) return NOTHING;
    const polynomial = polynomials[place];
    if (--uses[place] === 0) polynomials[place] = NOTHING;
    return polynomial;
  };
  const valueOf = (node: Expr): C.Complex =>
    Vector.get(new Evaluator([node]).evaluate(Vector.zeros(0), parameters), 0);
  let work = 0;

  for (const [k, node] of graph.nodes.entries()) {
    // A long sum grows in place, or it would cost the square of its length.
    const growsInPlace = (node.kind === 'add' || node.kind === 'subtract') && uses[graph.left[k]] === 1;
    const a = take(graph.left[k]);
    const b = take(graph.right[k]);
    work += node.kind === 'multiply' ? a.size * b.size : (growsInPlace ? 0 : a.size) + b.size;
    if (work > MAX_WORK) return null;
    const expanded = (): Polynomial => {
      switch (node.kind) {
        case 'variable':
          return monomial(keyOfVariable(node.index), C.complex(1));
        case 'constant':
          return monomial(0n, node.value);
        case 'parameter':
          return monomial(0n, Vector.get(parameters, node.index));
        case 'add':
        case 'subtract':
          return addMultiple(growsInPlace ? a : new Map(a), b, C.complex(node.kind === 'add' ? 1 : -1));
        case 'negate':
          return addMultiple(new Map(), a, C.complex(-1));
        case 'multiply':
          return multiply(a, b);
        case 'divide':
          return addMultiple(new Map(), a, C.divide(C.complex(1), (b.get(0n) as Coefficient).coefficient));
        default:
          return monomial(0n, valueOf(node));
      }
    };
    polynomials.push(expanded());
  }
  return graph.roots.map((root) =>
    Array.from(polynomials[root], ([key, term]) => ({
      exponents: exponentsOf(key, variableCount),
      ...term,
    })),
  );
}
