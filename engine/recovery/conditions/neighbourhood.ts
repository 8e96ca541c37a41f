/**
 * What the detectors share. They solve not the measured member but one a little way off it. That member is
 * generic even where the measurement is exactly special, and well enough conditioned where it is nearly so;
 * the candidates found there are then settled and scored at the measurement itself.
 */
import type { Random } from '../../numeric/random.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import type { SolveOutcome, SolveSettings } from '../../solving/outcome.ts';
import { residualOf, settle, type ComponentSystem } from '../fiber-product/component-system.ts';
import { isReal } from './solutions.ts';
import type { Condition } from '../fiber-product/condition.ts';
import type { Family } from '../family.ts';
import { ROUNDING_MARGIN } from '../fiber-product/fiber-product.ts';
import { dimensionOf, parametersAt, type ParameterSpace } from '../uncertainty.ts';

/** As a shift: far above rounding, and far below any feature of a scaled system. */
const DISPLACEMENT = 1e-5;
const ATTEMPTS = 3;
/** Noise moves f by at most about this many times its own size; more sensitive points are beyond a first-order score. */
const NOISE_GAIN = 30;

export class Neighbourhood {
  readonly family: Family;
  readonly space: ParameterSpace;
  readonly nearby: ComplexVector;
  /** Paths that failed while looking for candidates. Each may hide one. */
  failedPaths = 0;
  private readonly settings: SolveSettings;
  private solved?: SolveOutcome;

  constructor(family: Family, space: ParameterSpace, settings: SolveSettings) {
    const random = settings.random.fork('nearby');
    this.family = family;
    this.space = space;
    this.settings = settings;
    this.nearby = parametersAt(
      space,
      Array.from({ length: dimensionOf(space) }, () => DISPLACEMENT * random.normal()),
    );
  }

  /** How far a candidate may be from what it would be on the exceptional set, as a shift. */
  get noise(): number {
    return Math.max(this.space.noise, DISPLACEMENT);
  }

  /** Whether noise alone could have left this residual, and lifted a singular value from zero as at a double root. */
  isFlat(singularValue: number, residual = 0): boolean {
    return Math.max(singularValue ** 2, residual) <= NOISE_GAIN * this.noise;
  }

  /** A mechanism's singular assembly is a real one. */
  admits(point: ComplexVector): boolean {
    return !this.family.isMechanism || isReal(this.family.system, point);
  }

  random(label: string): Random {
    return this.settings.random.fork(label);
  }

  /** Runs a computation again with other random choices while paths fail, and counts those that still do. */
  persist<T extends { failedPaths: number }>(label: string, compute: (settings: SolveSettings) => T): T {
    const attempt = (count: number): T =>
      compute({
        random: this.random(`${label} ${count}`),
        maxPaths: this.settings.maxPaths,
        onProgress: this.space.effort.checkTime,
      });
    let best = attempt(0);
    for (let count = 1; count < ATTEMPTS && best.failedPaths > 0; count++) {
      const next = attempt(count);
      if (next.failedPaths < best.failedPaths) best = next;
    }
    this.failedPaths += best.failedPaths;
    return best;
  }

  /** The isolated solutions of the nearby member. */
  get outcome(): SolveOutcome {
    this.solved ??= this.persist('solve', (settings) => {
      const outcome = this.family.solve(this.nearby, settings);
      return { outcome, failedPaths: outcome.paths.failed };
    }).outcome;
    return this.solved;
  }

  /** Whether a component system, settled at the nearby member, holds there, and so for every member. */
  isGeneric(component: ComponentSystem): boolean {
    return residualOf(component, this.nearby) <= ROUNDING_MARGIN * this.space.rounding;
  }

  /** Settles a component system at the measurement. Null where that fails, or it holds for every member. */
  settleAtMeasurement(component: ComponentSystem): ComponentSystem | null {
    const there = settle(component, this.nearby);
    return there && !this.isGeneric(there) ? settle(there, this.space.origin) : null;
  }
}

/** What a search for one structure came up with. */
export interface Detection {
  readonly conditions: readonly Condition[];
  /** What was looked at, in a sentence. */
  readonly description: string;
}
