/** Walks over expression graphs. None recurses, since a long sum is a deep graph. */
import { Expr } from './expression.ts';

export interface Layout {
  /** Every node under the roots, once, each after its operands. */
  readonly nodes: readonly Expr[];
  /** The places of each node's operands, or -1. */
  readonly left: readonly number[];
  readonly right: readonly number[];
  readonly roots: readonly number[];
}

let walks = 0;

/** It marks the nodes themselves, which is faster than keeping a Map of them. */
export function layOut(roots: readonly Expr[]): Layout {
  const walk = ++walks;
  const nodes: Expr[] = [];
  const [left, right]: number[][] = [[], []];
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const { operands } = node;
    if (node.walk === walk) stack.pop();
    else if (operands.length > 0 && operands[0].walk !== walk) stack.push(operands[0]);
    else if (operands.length > 1 && operands[1].walk !== walk) stack.push(operands[1]);
    else {
      node.walk = walk;
      node.place = nodes.push(node) - 1;
      left.push(operands.length > 0 ? operands[0].place : -1);
      right.push(operands.length > 1 ? operands[1].place : -1);
    }
  }
  return { nodes, left, right, roots: roots.map((root) => root.place) };
}

export const nodesOf = (roots: readonly Expr[]): readonly Expr[] => layOut(roots).nodes;

/** Gives each node a value made from its operands' values, and returns those of the roots. */
export function fold<T>(roots: readonly Expr[], visit: (node: Expr, operands: T[]) => T): T[] {
  const { nodes, left, right, roots: places } = layOut(roots);
  const values: T[] = [];
  for (let k = 0; k < nodes.length; k++) {
    const operands =
      left[k] < 0 ? [] : right[k] < 0 ? [values[left[k]]] : [values[left[k]], values[right[k]]];
    values.push(visit(nodes[k], operands));
  }
  return places.map((place) => values[place]);
}

/** The same operation as `node`, on other operands. */
export function rebuild(node: Expr, operands: readonly Expr[]): Expr {
  if (operands.every((operand, k) => operand === node.operands[k])) return node;
  const [a, b] = operands;
  switch (node.kind) {
    case 'add':
      return a.plus(b);
    case 'subtract':
      return a.minus(b);
    case 'multiply':
      return a.times(b);
    case 'negate':
      return a.negate();
    default:
      return new Expr(node.kind, operands);
  }
}

/** One expression for each variable or parameter, by index. Those left out are not affected. */
export interface Assignment {
  readonly variables?: readonly (Expr | undefined)[];
  readonly parameters?: readonly (Expr | undefined)[];
}

export function assigned(node: Expr, assignment: Assignment): Expr | undefined {
  if (node.kind === 'variable') return assignment.variables?.[node.index];
  return node.kind === 'parameter' ? assignment.parameters?.[node.index] : undefined;
}

export function substitute(roots: readonly Expr[], assignment: Assignment): Expr[] {
  return fold<Expr>(roots, (node, operands) => assigned(node, assignment) ?? rebuild(node, operands));
}
