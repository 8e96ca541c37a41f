/** A linkage's source of candidates: each piece is searched by itself, and the designs are put together. */
import { notice } from '../../../numeric/notice.ts';
import * as Vector from '../../../numeric/vector.ts';
import { counted, listed } from '../../../numeric/wording.ts';
import { chanceOf, isTooNearForChance, ROUGHEST_SHARE } from '../../../recovery/evidence/coincidence.ts';
import { Effort } from '../../../recovery/fiber-product/effort.ts';
import { SEARCH } from '../../../recovery/search/options.ts';
import { parameterSpace, type ParameterSpace } from '../../../recovery/uncertainty.ts';
import type { CandidateSearch, CandidateSettings, CandidateSource } from '../../candidate.ts';
import { correlationOf } from '../../correlation.ts';
import type { Measurement, Values } from '../../measurement.ts';
import { checkedLinkage } from '../checks.ts';
import { analysePieces, type Piece } from '../kinematics/counts.ts';
import { parseName } from '../structure.ts';
import { Parts } from './part-lengths.ts';
import { designAsGiven } from './as-given.ts';
import { candidateOf, type Choice } from './candidate.ts';
import { fits, type Design, type Problem } from './design.ts';
import { searchPiece, type PieceSearch } from './piece-search.ts';

/** The fiber product is dense in the parameters, so its cost grows as the cube of their number. */
const MOST_PARAMETERS = 480;
const MOST_CANDIDATES = 5;
/** A share of χ² that is negligible, and the most times that a sketch is replaced to get there. */
const SKETCH_WEIGHT = 1e-2;
const MOST_SKETCHES = 4;

/** The owners of each two coordinates that are correlated. */
function tiesOf({ covariance }: Measurement): string[][] {
  const owners = covariance?.names.map((name) => parseName(name)?.owner ?? name) ?? [];
  return owners.map((_, i) => [...new Set(owners.filter((__, j) => covariance!.matrix[i][j] !== 0))]);
}

function problemOf(
  piece: Piece,
  measurement: Measurement,
  settings: CandidateSettings & { effort: Effort; isLinearised: boolean },
  noiseOf: (scaleOf: Problem['scaleOf']) => number,
): Problem {
  const { names, size } = piece.mechanism.closure;
  const scaleOf = (name: string): number => (parseName(name)?.feature ? 1 : size);
  const sigmas = names.map((name) => measurement.sigma[name]);
  const isOpen = names.length <= MOST_PARAMETERS && sigmas.some((sigma) => sigma > 0);
  let space: ParameterSpace | undefined;
  const build = (): ParameterSpace =>
    parameterSpace({
      values: Vector.fromReal(piece.mechanism.closure.parametersOf(measurement.parameters)),
      scales: names.map(scaleOf),
      sigmas,
      correlation: correlationOf(measurement, names),
    });
  return {
    ...settings,
    piece,
    measurement,
    scaleOf,
    noise: noiseOf(scaleOf),
    floor: noiseOf(scaleOf) || names.reduce((most, name, k) => Math.max(most, sigmas[k] / scaleOf(name)), 0),
    space: () => (isOpen ? (space ??= { ...build(), effort: settings.effort }) : null),
  };
}

/** Whether the verdict could be about it. */
const isLikely =
  ({ noise, alpha }: Problem) =>
  (design: Design): boolean =>
    isTooNearForChance(design.share, design.codimension) ||
    (noise > 0 ? fits(design, alpha) : design.share <= ROUGHEST_SHARE);

function search(
  measurement: Measurement,
  settings: CandidateSettings,
  sketch?: Values,
  round = 1,
): CandidateSearch {
  const { random, alpha } = settings;
  const given = checkedLinkage(measurement);
  const inferred = new Set(settings.inferred);
  const isStated = (name: string): boolean => name in measurement.sigma && !inferred.has(name);
  const parts = given.lengths?.length ? new Parts(given, measurement, isStated, sketch) : null;
  const isSmall = parts && Object.keys(parts.values).length <= MOST_PARAMETERS;
  const posed = isSmall
    ? parts.correlated()
    : { ...measurement, ...(parts && { linkage: parts.linkage, parameters: parts.values }) };
  const stated = Object.fromEntries(Object.entries(measurement.sigma).filter(([name]) => isStated(name)));
  const ties = parts ? [given.joints.map(({ name }) => name)] : tiesOf(measurement);
  const pieces = analysePieces(posed.linkage!, { ...posed, sigma: stated }, random.fork('measured'), ties);
  // A traced point at the end of a length changes with that length.
  if (parts) for (const { name } of given.points ?? []) pieces[0].mechanism.closure.vector(name);

  const effort = new Effort();
  const searches: (PieceSearch & { problem: Problem })[] = [];
  const asGiven: Choice[] = [];
  const isFinished = effort.inTime(settings.timeLimit ?? SEARCH.timeLimit, () => {
    for (const [k, piece] of pieces.entries()) {
      const own = parts ? Object.keys(stated) : piece.mechanism.closure.names;
      const problem = problemOf(
        piece,
        posed,
        { ...settings, effort, isLinearised: parts !== null, random: random.fork(k) },
        (scaleOf) => own.reduce((most, name) => Math.max(most, (stated[name] ?? 0) / scaleOf(name)), 0),
      );
      searches.push({ problem, ...searchPiece(problem) });
    }
    if (searches.some((each) => each.unreached.length > 0 || each.designs.some(isLikely(each.problem))))
      return;
    for (const { problem } of searches) {
      const design = designAsGiven(problem);
      if (design) asGiven.push({ problem, design });
    }
  });

  const chance = (design: Design): number =>
    fits(design, alpha) ? 0 : chanceOf(design.share, design.codimension);
  const options = searches
    .map(({ problem, designs }) =>
      designs
        .sort((a, b) => chance(a) - chance(b) || b.mobility - a.mobility || b.codimension - a.codimension)
        .map((design) => ({ problem, design })),
    )
    .filter(({ length }) => length > 0);
  const best = options.map(([first]) => first);
  const fitting = best.filter(({ problem, design }) => fits(design, alpha) || !problem.piece.assembled);
  const choices = [
    ...(fitting.length < best.length ? [fitting] : []),
    best,
    ...options.flatMap(([, ...others], k) => others.map((other) => best.with(k, other))),
  ].filter(({ length }) => length > 0);
  const candidates = choices
    .slice(0, MOST_CANDIDATES)
    .concat(asGiven.length > 0 ? [asGiven] : [])
    .map((chosen) => candidateOf(chosen, pieces, measurement, parts, settings));
  // Where the sketch or the linearisation has held the design back, the search is repeated about that design.
  if (
    parts &&
    best.length > 0 &&
    round < MOST_SKETCHES &&
    Math.abs(best[0].design.chiSquared - candidates[0].chiSquared) >
      SKETCH_WEIGHT * Math.max(1, candidates[0].chiSquared)
  ) {
    const again = search(measurement, settings, best[0].design.values, round + 1);
    if (again.candidates[0]?.verified) return again;
  }

  const jointsOf = ({ piece }: Problem): string[] => [
    ...new Set(piece.mechanism.closure.linkage.joints.map(({ name }) => name)),
  ];
  return {
    description:
      'The motions through the given pose were followed, to see whether a design that is near moves more.',
    suspects: [],
    candidates,
    timedOut: !isFinished,
    unresolved: searches.flatMap(({ problem, unreached }) =>
      problem.space() === null && problem.piece.mechanism.closure.names.length <= MOST_PARAMETERS
        ? []
        : unreached.map(
            (mobility) =>
              `the near-motion of ${listed(jointsOf(problem), 3)} with ${counted(mobility, 'freedom')}`,
          ),
    ),
    notices: searches.flatMap(({ problem, isShaky, unreached }) => {
      const joints = jointsOf(problem);
      const count = problem.piece.mechanism.closure.names.length;
      if (unreached.length > 0 && count > MOST_PARAMETERS) {
        const text = `The loops of ${listed(joints)} have ${count} coordinates. Beyond ${MOST_PARAMETERS}, only designs with parallel axes are looked for.`;
        return [notice('too-large-to-recover', { joints, count }, text)];
      }
      const text = `It is shaky, or nearly so, at ${listed(joints)}: it gives a little in this pose, but no design near it moves that way.`;
      return isShaky ? [notice('nearly-shaky', { joints }, text)] : [];
    }),
  };
}

export const motionSource: CandidateSource = { structure: 'dimension', search };
