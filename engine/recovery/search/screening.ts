/** Tests candidates on further slices, to first order, which is far cheaper than landing on their sets. */
import type { Random } from '../../numeric/random.ts';
import { isTooNearForChance } from '../evidence/coincidence.ts';
import { isAboutSet, type Condition } from '../fiber-product/condition.ts';
import { atMeasurement, reduce, scorerOf } from '../fiber-product/fiber-product.ts';
import { furtherSystems, systemsWanted, type FiberSystem } from '../fiber-product/imposition.ts';
import { chiSquaredTail } from '../statistics.ts';
import type { ParameterSpace } from '../uncertainty.ts';
import { PLAUSIBLE_SIGMAS, SEARCH } from './options.ts';

/** A condition with the component systems that it has so far. */
export interface Screened extends FiberSystem {
  /** The first-order distance at which they all hold. */
  readonly sigmas: number;
  /** That distance for each independent condition, which more systems leave about the same if the set is there. */
  readonly misfit: number;
  readonly fits: boolean;
  /** Whether it fits the sigmas, or is too near to be chance whatever they are. */
  readonly isIndicated: boolean;
  /** Whether it has all the systems that a landing starts with. */
  readonly isComplete: boolean;
}

/** A surface is stronger than a double curve, and that than a curve. Conditions of one strength are of one kind. */
export const strengthOf = ({ dimension, multiplicity = 1 }: Condition): number =>
  dimension - 1 / multiplicity;

export class Screening {
  private readonly known = new Map<Condition, Screened | null>();
  private readonly space: ParameterSpace;
  private readonly alpha: number;
  private readonly random: Random;

  constructor(space: ParameterSpace, alpha: number, random: Random) {
    this.space = space;
    this.alpha = alpha;
    this.random = random;
  }

  /** The linearisation's error grows with the true distance, so sigmas that are too small are doubled until they fit. */
  private scored({ condition, systems }: FiberSystem): Screened {
    const { space, alpha } = this;
    const scoreWith = scorerOf(space, reduce(atMeasurement(space, systems)));
    const fitsWith = (factor: number): boolean => {
      const { sigmas, rank } = scoreWith(factor);
      return systems.length === 1
        ? sigmas / factor <= PLAUSIBLE_SIGMAS
        : chiSquaredTail((sigmas / factor) ** 2, Math.max(1, rank)) >= alpha * SEARCH.benefitOfDoubt;
    };
    let factor = 1;
    while (factor * space.noise < 1 && !fitsWith(factor)) factor *= 2;
    const { sigmas, rank } = scoreWith(factor);
    return {
      condition,
      systems,
      sigmas,
      misfit: sigmas / Math.sqrt(Math.max(1, rank)),
      fits: fitsWith(1),
      isIndicated: fitsWith(1) || isTooNearForChance(sigmas * space.noise, rank),
      isComplete: !isAboutSet(condition) || systems.length >= systemsWanted(space),
    };
  }

  /** Null once its slices could not be followed. */
  of(condition: Condition): Screened | null {
    if (!this.known.has(condition))
      this.known.set(condition, this.scored({ condition, systems: [condition.first] }));
    return this.known.get(condition) ?? null;
  }

  /** With twice as many component systems, or all if that is nearly so. */
  extended(screened: Screened): Screened | null {
    const { space, random } = this;
    const [has, wanted] = [screened.systems.length, systemsWanted(space)];
    const count = 3 * has > wanted ? wanted - has : has;
    const { condition } = screened;
    const further = furtherSystems(screened, count, space.origin, random);
    const next =
      further.length < count
        ? null
        : this.scored({ ...screened, systems: [...screened.systems, ...further] });
    this.known.set(condition, next);
    return next;
  }

  /** With all its component systems. Null unless it passes `test` at every stage. */
  completed(condition: Condition, test: (screened: Screened) => boolean): Screened | null {
    let screened = this.of(condition);
    while (screened && test(screened)) {
      if (screened.isComplete) return screened;
      screened = this.extended(screened);
    }
    return null;
  }
}
