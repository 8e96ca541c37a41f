/** Puts one design for each of some pieces together, as a candidate for the whole linkage. */
import { norm } from '../../../numeric/real-algebra.ts';
import * as Vector from '../../../numeric/vector.ts';
import { counted } from '../../../numeric/wording.ts';
import { misfitAt } from '../../../recovery/evidence/misfit.ts';
import { tangentsAt, type NearestPoint } from '../../../recovery/fiber-product/nearest-point.ts';
import type { Candidate, CandidateSettings } from '../../candidate.ts';
import type { Measurement, Values } from '../../measurement.ts';
import { displacementsAt } from '../circuits.ts';
import { withUnitAxes } from '../configuration.ts';
import type { Piece } from '../kinematics/counts.ts';
import { relationsOf } from '../relations.ts';
import { fits, type Design, type Fit, type Problem } from './design.ts';
import { evidenceOf, verificationOf } from './evidence.ts';
import type { Parts } from './part-lengths.ts';

export interface Choice {
  readonly problem: Problem;
  readonly design: Design;
}

/** Changes of the named parameters that span the family, orthonormal in sigmas. */
const tangentsOf = ({ set }: NearestPoint, names: readonly string[]): Values[] =>
  tangentsAt(set).map((tangent) => {
    const change = Vector.realParts(set.point.product.space.basis.apply(Vector.fromReal(tangent)));
    return Object.fromEntries(names.map((name, k) => [name, change[k]]));
  });

/** The pieces are independent, so their χ² and codimensions add up. */
const together = (designs: readonly Fit[]): Fit =>
  designs.reduce<Fit>(
    (sum, { values, sigma, chiSquared, codimension }) => ({
      values: { ...sum.values, ...values },
      sigma: { ...sum.sigma, ...sigma },
      chiSquared: sum.chiSquared + chiSquared,
      codimension: sum.codimension + codimension,
    }),
    { values: {}, sigma: {}, chiSquared: 0, codimension: 0 },
  );

/** `all` are the pieces as measured. With `parts`, they are those of its open linkage. */
export function candidateOf(
  chosen: readonly Choice[],
  all: readonly Piece[],
  measurement: Measurement,
  parts: Parts | null,
  { alpha, method, random, brief }: CandidateSettings,
): Candidate {
  const { parameters: measured, sigma } = measurement;
  const designs = chosen.map(({ design }) => design);
  const [{ problem, design }] = chosen;
  const { names } = problem.piece.mechanism.closure;
  const nearest = design.imposed?.nearest;
  const pieces = all.map(
    (piece) => chosen.find((choice) => choice.problem.piece === piece)?.design.piece ?? piece,
  );
  const sum = together(designs);
  const values = { ...(parts?.values ?? measured), ...sum.values };
  const poses = pieces.map(({ pose }) => pose.x);
  const parameters = withUnitAxes(parts ? parts.assembled(values, displacementsAt(pieces, poses)) : values);
  const fit = { ...sum, ...(parts && nearest && parts.fitOf(values, tangentsOf(nearest, names))) };

  const isWeighed = (name: string): boolean => sigma[name] > 0 && !parts?.isSketched(name);
  const changeOf = (name: string): number => (isWeighed(name) ? parameters[name] - measured[name] : 0);
  const each = (of: (name: string) => number): Values =>
    Object.fromEntries(Object.keys(measured).map((name) => [name, of(name)]));
  const named = designs.map(({ piece }) => {
    const { linkage, size } = piece.mechanism.closure;
    return relationsOf(parts ? measurement.linkage! : linkage, parameters, size);
  });
  const family = named.every(({ name }) => name === named[0].name) ? named[0].name : null;
  const mobility = pieces.reduce((total, piece) => total + piece.mobility, 0);
  const moves = designs.some((one) => one.mobility > 0);
  const explains = nearest && !parts && chosen.length === 1 && !fits(fit, alpha);
  return {
    structures: moves ? ['dimension'] : ['emergent'],
    source: 'search',
    name: family ?? (designs.every(({ share }) => share === 0) ? 'Overconstrained linkage' : null),
    description: moves ? `It moves, with ${counted(mobility, 'degree')} of freedom.` : 'Its loops close.',
    relations: named.flatMap(({ relations }) => relations),
    parameters,
    sigma: each((name) => fit.sigma[name] ?? (isWeighed(name) ? sigma[name] : 0)),
    shifts: each((name) => changeOf(name) / sigma[name] || 0),
    distance: norm(Object.values(each(changeOf))),
    chiSquared: fit.chiSquared,
    codimension: fit.codimension,
    share: parts
      ? norm(Object.values(each((name) => changeOf(name) / problem.scaleOf(name))))
      : Math.max(...designs.map(({ share }) => share)),
    ...(explains && { misfit: misfitAt(nearest, problem.space()!, names, alpha) }),
    ...(designs.some(({ approximate }) => approximate) && { approximate: true }),
    ...verificationOf(designs, pieces, random.fork('verify')),
    method: nearest?.method ?? method ?? 'newton',
    ...evidenceOf(design, () => (brief ? null : problem.space()), random.fork('table')),
    properties: [],
  };
}
