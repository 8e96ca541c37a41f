/** Derivatives of expression graphs, as expression graphs that share the original's nodes. */
import { cos, ONE, sin, ZERO, type Expr } from './expression.ts';
import { assigned, fold, layOut, type Assignment } from './traversal.ts';

/** What a change `rate` of one operand contributes to the change of `node`. */
function chain(node: Expr, operand: number, rate: Expr): Expr {
  if (rate.is(0)) return ZERO;
  const [a, b] = node.operands;
  switch (node.kind) {
    case 'subtract':
      return operand === 0 ? rate : rate.negate();
    case 'negate':
      return rate.negate();
    case 'multiply':
      return rate.times(operand === 0 ? b : a);
    case 'divide':
      return operand === 0 ? rate.over(b) : rate.times(node.over(b)).negate();
    case 'sin':
      return rate.times(cos(a));
    case 'cos':
      return rate.times(sin(a)).negate();
    case 'exp':
      return rate.times(node);
    case 'log':
      return rate.over(a);
    case 'sqrt':
      return rate.over(node.plus(node));
    default:
      return rate;
  }
}

/** a + b, as a subtraction where that saves a negation. */
const accumulate = (a: Expr, b: Expr): Expr => (b.kind === 'negate' ? a.minus(b.operands[0]) : a.plus(b));

/** The rate of change of each root when variables and parameters change at the given rates (forward mode). */
export function directionalDerivative(roots: readonly Expr[], rates: Assignment): Expr[] {
  return fold<Expr>(
    roots,
    (node, operands) =>
      assigned(node, rates) ??
      operands.reduce((total, rate, k) => accumulate(total, chain(node, k, rate)), ZERO),
  );
}

/** The derivatives of `root` in the first variables, then in the first parameters (reverse mode). */
export function gradient(root: Expr, variableCount: number, parameterCount = 0): Expr[] {
  const result = new Array<Expr>(variableCount + parameterCount).fill(ZERO);
  const { nodes, left, right } = layOut([root]);
  const adjoints = nodes.map((node) => (node === root ? ONE : ZERO));
  for (let k = nodes.length - 1; k >= 0; k--) {
    const node = nodes[k];
    const adjoint = adjoints[k];
    if (node.kind === 'variable' && node.index < variableCount) {
      result[node.index] = accumulate(result[node.index], adjoint);
    } else if (node.kind === 'parameter' && node.index < parameterCount) {
      result[variableCount + node.index] = accumulate(result[variableCount + node.index], adjoint);
    }
    if (left[k] >= 0) adjoints[left[k]] = accumulate(adjoints[left[k]], chain(node, 0, adjoint));
    if (right[k] >= 0) adjoints[right[k]] = accumulate(adjoints[right[k]], chain(node, 1, adjoint));
  }
  return result;
}

/** One gradient a row. */
export const jacobian = (roots: readonly Expr[], variableCount: number, parameterCount = 0): Expr[][] =>
  roots.map((root) => gradient(root, variableCount, parameterCount));
