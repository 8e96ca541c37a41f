/** Special mechanisms that a model proposes itself, lands on and verifies, as an arm's catalogue does. */
import type { Notice } from '../numeric/notice.ts';
import type { Random } from '../numeric/random.ts';
import type { Misfit } from '../recovery/evidence/misfit.ts';
import type { StabilizationRow } from '../recovery/evidence/stabilization.ts';
import type { Structure } from '../recovery/family.ts';
import type { Method } from '../recovery/fiber-product/nearest-point.ts';
import type { ParameterSpace } from '../recovery/uncertainty.ts';
import type { Measurement, Property, Values } from './measurement.ts';
import type { Refit } from './refit.ts';

/** What a candidate and the finding that is made of it have in common. */
export interface SpecialDesign {
  structures: Structure[];
  /** Of a known family, such as "Parallelogram linkage". */
  name: string | null;
  /** What is special, in a sentence. */
  description: string;
  relations: string[];
  /** Every parameter of the measurement. */
  parameters: Values;
  /** Standard uncertainty of the recovered parameters. */
  sigma: Values;
  /** Recovered less measured, in sigmas of the measurement. */
  shifts: Values;
  /** Euclidean, in the parameters' own units. */
  distance: number;
  chiSquared: number;
  codimension: number;
  /** Its distance, as a share of the mechanism's size. This and the next two are absent from what format 1 stored. */
  share?: number;
  /** Whether it is far too near to be chance, whatever the sigmas. */
  near?: boolean;
  /** What would make it fit, where it does not. */
  misfit?: Misfit;
  /** The optimisers failed where families meet: a design of its kind may be nearer, and the codimension is an estimate. */
  approximate?: true;
  verified: boolean;
  /** What was checked, or why it is not verified. */
  verification: string;
  /** The optimiser that found it. */
  method: Method;
  /** Of its conditions' Jacobian in the parameters, relative to the largest. */
  singularValues: { measured: number[]; recovered: number[] };
  /** For an arm: the one of the same structure whose tool stays nearest to the measured arm's. */
  refit?: Refit;
}

/** Where it gives no `share`, `near` or `misfit`, they follow from its shifts, sigmas and codimension. */
export interface Candidate extends SpecialDesign {
  /** By default it comes from a catalogue. */
  source?: 'search' | 'catalogue';
  stabilization?: StabilizationRow[];
  /** What the change costs, beside the recovered mechanism's own properties. */
  properties: Property[];
}

export interface CandidateSettings {
  readonly random: Random;
  /** Of the instance's family, with the measurement's sigmas and correlations. */
  space(): ParameterSpace;
  /** A candidate is consistent when its p-value is at least this. */
  readonly alpha: number;
  readonly method?: Method;
  /** In seconds of processor time. */
  readonly timeLimit?: number;
  /** The parameters whose sigma was not stated. */
  readonly inferred?: readonly string[];
  /** Where an arm's tool is to be accurate. */
  readonly postures?: readonly Values[];
  /** Leave out the refit, as a study's many samples do. */
  readonly brief?: boolean;
  /** Impose exactly these conditions together, by their ids. There is no candidate unless all are its own. */
  readonly points?: readonly string[];
}

export interface CandidateSearch {
  /** What was looked at, in a sentence. */
  description: string;
  /** Each single condition with its distance in sigmas, nearest first. */
  suspects: { id: string; score: number }[];
  candidates: Candidate[];
  /** Signs of a special design that could not be reached. */
  unresolved?: string[];
  notices?: Notice[];
  timedOut?: boolean;
}

export interface CandidateSource {
  readonly structure: Structure;
  /** Null where it has nothing to look for. */
  search(measurement: Measurement, settings: CandidateSettings): CandidateSearch | null;
}
