/** Turns parameters into further variables, so that equations can be expanded in them too. */
import { ONE, variable, type Expr } from './expression.ts';
import { fold, rebuild } from './traversal.ts';

export interface Opened {
  /** Polynomials with constant coefficients. */
  readonly roots: Expr[];
  /** What each further variable stands for: a parameter, or a function or reciprocal of some. */
  readonly atoms: Expr[];
}

export function openParameters(roots: readonly Expr[], variableCount: number): Opened {
  const atoms: Expr[] = [];
  const places = new Map<Expr | number, Expr>();
  const standIn = (key: Expr | number, atom: Expr): Expr => {
    if (!places.has(key)) places.set(key, variable(variableCount + atoms.push(atom) - 1));
    return places.get(key)!;
  };
  const opened = fold<Expr>(roots, (node, operands) => {
    const { kind } = node;
    if (kind === 'parameter') return standIn(node.index, node);
    const last = node.operands.at(-1);
    if (operands.at(-1) === last || ['add', 'subtract', 'multiply', 'negate'].includes(kind))
      return rebuild(node, operands);
    return kind === 'divide' ? operands[0].times(standIn(last!, ONE.over(last!))) : standIn(node, node);
  });
  return { roots: opened, atoms };
}
