/** An expression graph laid out as a straight-line program, with equal subexpressions merged. */
import type { Expr, Kind } from './expression.ts';
import { layOut } from './traversal.ts';

export const Op = {
  constant: 0,
  variable: 1,
  parameter: 2,
  add: 3,
  subtract: 4,
  multiply: 5,
  divide: 6,
  negate: 7,
  sin: 8,
  cos: 9,
  exp: 10,
  log: 11,
  sqrt: 12,
} as const satisfies Record<Kind, number>;

/** Instruction k writes slot k. */
export interface Tape {
  readonly ops: Uint8Array;
  /** The first operand's slot; for a leaf, its index among the constants, variables or parameters. */
  readonly left: Int32Array;
  /** The second operand's slot, or -1. */
  readonly right: Int32Array;
  readonly constants: readonly Expr[];
  /** The slot of each root. */
  readonly outputs: Int32Array;
}

const partsOf = new Float64Array(4);
const wordsOf = new Int32Array(partsOf.buffer);

const mixed = (hash: number, word: number): number => {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
};

/** Adding zero makes -0 the same as 0. */
function hashOf({ value, low }: Expr): number {
  partsOf[0] = value.re + 0;
  partsOf[1] = value.im + 0;
  partsOf[2] = low.re + 0;
  partsOf[3] = low.im + 0;
  return wordsOf.reduce(mixed, 0);
}

const isSameConstant = (a: Expr, b: Expr): boolean =>
  a.value.re === b.value.re && a.value.im === b.value.im && a.low.re === b.low.re && a.low.im === b.low.im;

export function toTape(roots: readonly Expr[]): Tape {
  const graph = layOut(roots);
  const { length } = graph.nodes;
  const ops = new Uint8Array(length);
  const [left, right, slotOfNode] = [0, 1, 2].map(() => new Int32Array(length));
  const constants: Expr[] = [];
  // An open hash table of slots plus one, at most half full. A Map would need an object for each key.
  const buckets = new Int32Array(2 ** (33 - Math.clz32(length)));
  const mask = buckets.length - 1;
  let count = 0;

  graph.nodes.forEach((node, k) => {
    const op = Op[node.kind];
    const first = graph.left[k] < 0 ? node.index : slotOfNode[graph.left[k]];
    const second = graph.right[k] < 0 ? -1 : slotOfNode[graph.right[k]];
    const swap = (op === Op.add || op === Op.multiply) && first > second;
    const a = swap ? second : first;
    const b = swap ? first : second;
    let bucket = (op === Op.constant ? hashOf(node) : mixed(mixed(mixed(0, op), a), b)) & mask;
    for (; buckets[bucket] > 0; bucket = (bucket + 1) & mask) {
      const slot = buckets[bucket] - 1;
      if (ops[slot] !== op) continue;
      if (
        op === Op.constant
          ? isSameConstant(constants[left[slot]], node)
          : left[slot] === a && right[slot] === b
      )
        break;
    }
    if (buckets[bucket] === 0) {
      ops[count] = op;
      left[count] = op === Op.constant ? constants.push(node) - 1 : a;
      right[count] = b;
      buckets[bucket] = ++count;
    }
    slotOfNode[k] = buckets[bucket] - 1;
  });
  return {
    ops: ops.slice(0, count),
    left: left.slice(0, count),
    right: right.slice(0, count),
    constants,
    outputs: Int32Array.from(graph.roots, (place) => slotOfNode[place]),
  };
}
