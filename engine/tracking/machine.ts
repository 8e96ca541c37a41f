/** A homotopy compiled for tracking: its program, the step kernels on the same memory, and access to a lane. */
import { directionalDerivative, jacobian } from '../algebra/derivative.ts';
import { ONE, variable, type Expr } from '../algebra/expression.ts';
import { substitute } from '../algebra/traversal.ts';
import { ENTRY_BYTES } from '../algebra/wasm/arithmetic.ts';
import { assemble, instantiate } from '../numeric/wasm/module.ts';
import { Program } from '../algebra/wasm/program.ts';
import type { Complex } from '../numeric/complex.ts';
import type { ComplexVector } from '../numeric/vector.ts';
import * as Vector from '../numeric/vector.ts';
import { GLOBALS, HISTORY, NEGLIGIBLE_COORDINATE, workspaceOf, type Layout } from './layout.ts';
import { newtonRoutine } from './newton-kernel.ts';
import { predictorRoutine } from './predictor-kernel.ts';
import type { ProjectiveSpace } from './projective-space.ts';

interface Kernels {
  readonly predict: () => void;
  readonly correct: () => void;
  readonly correctWithTangent: () => void;
}

let kernelModule: WebAssembly.Module | undefined;

function compileKernels(): WebAssembly.Module {
  const routines = [
    predictorRoutine('predict'),
    newtonRoutine('correct', false),
    newtonRoutine('correctWithTangent', true),
  ];
  return new WebAssembly.Module(assemble(routines, { globals: GLOBALS }));
}

export class Machine {
  readonly space: ProjectiveSpace;
  readonly program: Program;
  readonly layout: Layout;
  readonly kernels: Kernels;
  readonly numbers: Float64Array;
  private readonly integers: Int32Array;
  /** The kernels keep each group's coordinates together: group g has the entries from bounds[g] up to bounds[g + 1]. */
  private readonly bounds = [0];
  /** The entry of each coordinate. */
  private readonly places: number[] = [];

  /** The equations are homogeneous in the space's coordinates. */
  constructor(space: ProjectiveSpace, homogeneous: readonly Expr[], parameterCount: number) {
    space.factors.flat().forEach((coordinate, place) => (this.places[coordinate] = place));
    for (const factor of space.factors) this.bounds.push(this.bounds[this.bounds.length - 1] + factor.length);
    const equations = substitute(homogeneous, { variables: this.places.map(variable) });
    const workspace = workspaceOf(space);
    const timeRate = new Array<Expr | undefined>(parameterCount).concat(ONE);
    const program = new Program({
      variableCount: space.coordinateCount,
      parameterCount,
      values: equations,
      derivatives: jacobian(equations, space.coordinateCount).flat(),
      rates: directionalDerivative(equations, { parameters: timeRate }),
      reserved: workspace.end,
    });
    const { memory, outputs } = program;
    const derivatives = outputs + workspace.unknownBytes;
    this.space = space;
    this.program = program;
    this.layout = {
      ...workspace,
      point: program.variables,
      values: outputs,
      jacobian: derivatives,
      rates: derivatives + equations.length * workspace.pointBytes,
    };
    this.numbers = program.numbers;
    this.integers = new Int32Array(memory.buffer);
    this.integers.set(
      this.bounds.slice(1).map((end) => end * ENTRY_BYTES),
      workspace.groups >> 2,
    );
    this.kernels = instantiate<Kernels>((kernelModule ??= compileKernels()), { memory, ...this.layout });
  }

  read(address: number, lane: number): ComplexVector {
    const { numbers, places } = this;
    const x = Vector.zeros(places.length);
    for (let k = 0; k < x.length; k++)
      x[k] = numbers[(address >> 3) + lane + 4 * places[k >> 1] + 2 * (k & 1)];
    return x;
  }

  setPoint(lane: number, x: ComplexVector): void {
    const { numbers, places } = this;
    const first = (this.layout.point >> 3) + lane;
    for (let k = 0; k < x.length; k++) numbers[first + 4 * places[k >> 1] + 2 * (k & 1)] = x[k];
  }

  /** Makes every coordinate but the largest of each group an unknown of Newton's method. */
  chooseChart(lane: number): void {
    const { numbers, integers, bounds } = this;
    const address = this.layout.point;
    let column = this.layout.columns;
    for (let g = 1; g < bounds.length; g++) {
      let held = bounds[g - 1];
      let largest = 0;
      for (let k = held, at = (address >> 3) + lane + 4 * k; k < bounds[g]; k++, at += 4) {
        const size = numbers[at] * numbers[at] + numbers[at + 2] * numbers[at + 2];
        if (size > largest) {
          largest = size;
          held = k;
        }
      }
      for (let k = bounds[g - 1]; k < bounds[g]; k++) {
        if (k === held) continue;
        const at = (address >> 3) + lane + 4 * k;
        integers[(column >> 2) + lane] = k * ENTRY_BYTES;
        numbers[(column >> 3) + 2 + lane] =
          Math.abs(numbers[at]) + Math.abs(numbers[at + 2]) + NEGLIGIBLE_COORDINATE;
        column += ENTRY_BYTES;
      }
    }
  }

  /** Makes the corrected point the anchor, and files it in the history with dx/d(position) = −J⁻¹ ∂H/∂t · rate. */
  remember(lane: number, node: number, rate: Complex): void {
    const re = -rate.re;
    const im = -rate.im;
    const { numbers, layout } = this;
    const point = (layout.point >> 3) + lane;
    const tangent = (layout.tangent >> 3) + lane;
    const anchor = (layout.anchor >> 3) + lane;
    const end = layout.pointBytes >> 3;
    for (let k = 0, to = (layout.history >> 3) + 8 * node + lane; k < end; k += 4, to += 8 * HISTORY) {
      numbers[to] = numbers[anchor + k] = numbers[point + k];
      numbers[to + 2] = numbers[anchor + k + 2] = numbers[point + k + 2];
      numbers[to + 4] = re * numbers[tangent + k] - im * numbers[tangent + k + 2];
      numbers[to + 6] = re * numbers[tangent + k + 2] + im * numbers[tangent + k];
    }
  }

  /** The size of an equation's gradient at the last iterate. */
  rowSize(lane: number, row: number): number {
    return this.numbers[(this.layout.rowSizes >> 3) + 4 * row + lane];
  }

  addToValues(lane: number, offsets: ComplexVector): void {
    const start = (this.layout.values >> 3) + lane;
    for (let k = 0; k < offsets.length; k++) this.numbers[start + 2 * k] += offsets[k];
  }
}
