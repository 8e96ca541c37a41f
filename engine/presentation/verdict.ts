/** A recovery in an engineer's words. The command line, the report and the window all say the same. */
import { least, min } from 'd3-array';
import { hasStatedSigmas, isIndicated, isPossible } from '../analysis/ranking.ts';
import type { Finding, RecoverReport } from '../analysis/reports.ts';
import type { Description } from '../models/description.ts';
import type { Quantity } from '../models/measurement.ts';
import { capitalised, counted } from '../numeric/wording.ts';
import { FARTHEST_SHARE } from '../recovery/evidence/coincidence.ts';
import { changesOf } from './comparison.ts';
import { explanationsOf, type Explanation } from './explanations.ts';
import { formatNumber, formatPValue } from './format.ts';
import { describeBehaviour, describeComponents, designOf, traitOf } from './phrases.ts';
import { clearanceSentence } from './play.ts';
import { isAsGiven, standingOf, standingOfReport, type Standing } from './standing.ts';
import type { Units } from './units.ts';

export interface Verdict {
  standing: Standing;
  headline: string;
  details: string[];
  /** What would make the design fit. */
  explanations: Explanation[];
}

export interface FindingSummary {
  standing: Standing;
  title: string;
  /** Such as "0.04 mm, p = 0.69". */
  distance: string;
  facts: string[];
}

interface Subject {
  readonly model: Description;
  readonly report: RecoverReport;
  readonly units: Units;
}

/** Of the largest change in sigmas. A kind of quantity that changes by less is not worth a mention. */
const NEGLIGIBLE = 1e-3;

/** The largest change of each kind of quantity, such as "0.04 mm and 0.02°". */
function extentOf({ model, report, units }: Subject, finding: Finding): string {
  const changes = changesOf(model, report, finding);
  const most = changes.reduce((largest, { shift }) => Math.max(largest, Math.abs(shift)), 0);
  const extents = new Map<Quantity, number>();
  for (const { quantity, change } of changes.filter(({ shift }) => Math.abs(shift) > NEGLIGIBLE * most)) {
    // A mechanism's plain numbers are the parts of unit vectors, whose small changes are tilts.
    const kind = quantity === 'plain' && model.scene ? 'angle' : quantity;
    extents.set(kind, Math.max(extents.get(kind) ?? 0, Math.abs(change)));
  }
  const amounts = [...extents]
    .sort(([a], [b]) => Number(b === 'length') - Number(a === 'length'))
    .map(([quantity, extent]) => units.amount(extent, quantity, 2));
  return amounts.join(' and ') || formatNumber(finding.distance, 2);
}

const sigmasTo = ({ chiSquared }: Finding): string => `${formatNumber(Math.sqrt(chiSquared), 2)} σ`;

export function findingSummary(
  model: Description,
  report: RecoverReport,
  finding: Finding,
  units: Units,
): FindingSummary {
  const { consistent, verified, codimension, pValue, relations } = finding;
  const sets = describeComponents(finding.components);
  const extent = isAsGiven(finding) ? 'as given' : `${extentOf({ model, report, units }, finding)} away`;
  const odds = consistent ? formatPValue(pValue) : sigmasTo(finding);
  const distance = hasStatedSigmas(report.measured) ? `${extent}, ${odds}` : extent;
  const facts = [
    `It meets ${counted(codimension, 'condition')}: ${distance}.`,
    `It has ${describeBehaviour(model, finding)}.`,
    sets.length > 0 && `Its solutions include ${sets.join(', ')}.`,
    relations.length > 0 && `Relations: ${relations.join('; ')}.`,
    !verified && `Not verified: ${finding.verification}`,
  ];
  return {
    standing: standingOf(report, finding),
    title: finding.name ?? capitalised(`${model.noun} ${traitOf(model, report.measured, finding)}`),
    distance,
    facts: facts.filter((fact) => fact !== false),
  };
}

/** What the design does that the mechanism as measured does not. That is known only if none of its paths failed. */
function gainOf({ model, report: { measured }, units }: Subject, finding: Finding): string | false {
  const { mobility, counts } = measured;
  if (!model.scene || counts.failed > 0) return false;
  if (finding.mobility > mobility) {
    const play = finding.play?.clearance ? ` ${clearanceSentence(finding.play, units)}` : '';
    const state =
      mobility > 0
        ? `has ${counted(mobility, 'degree')} of freedom`
        : counts.real > 0
          ? 'is rigid'
          : 'cannot be assembled exactly';
    return `As measured it ${state}. The exact design moves, with ${counted(finding.mobility, 'degree')} of freedom.${play}`;
  }
  if (finding.gruebler !== undefined && finding.structures.includes('dimension'))
    return `It moves, with ${counted(mobility, 'degree')} of freedom, only because its dimensions are special: the Grübler-Kutzbach count is ${finding.gruebler}.`;
  return finding.name !== null && `It is a design ${traitOf(model, measured, finding)}.`;
}

function aboutDesign(subject: Subject, finding: Finding): Omit<Verdict, 'standing'> {
  const { model, report, units } = subject;
  const design = designOf(model, report.measured, finding);
  const isStated = hasStatedSigmas(report.measured);
  const extent = extentOf(subject, finding);
  const complex = finding.imaginary !== undefined && 'The recovered values are complex.';
  const about = (headline: string, ...details: (string | false)[]): Omit<Verdict, 'standing'> => ({
    headline,
    details: [...details, complex].filter((detail) => detail !== false),
    explanations:
      finding.verified && !isAsGiven(finding) && (finding.near || (finding.share ?? 1) <= FARTHEST_SHARE)
        ? explanationsOf(model, report, finding, units)
        : [],
  });
  const misses =
    isStated && !finding.consistent && `It lies ${sigmasTo(finding)} away, outside your uncertainty.`;
  if (!isPossible(finding, report.measured))
    return about(
      `${capitalised(design)} would take changes of up to ${extent}.`,
      misses,
      !finding.verified && 'It could not be verified.',
    );
  if (!finding.verified)
    return about(
      `This may be ${design}, to ${extent}, but that could not be verified.`,
      finding.verification,
    );
  if (!isIndicated(finding, report.measured))
    return about(
      `This may be ${design}, to ${extent}.`,
      misses
        ? `${misses} That could be chance, or one wrong value.`
        : 'That could be chance: your uncertainty decides.',
      gainOf(subject, finding),
    );
  if (isAsGiven(finding)) return about(`This is ${design}, exactly as given.`, gainOf(subject, finding));
  if (isStated && finding.consistent)
    return about(
      `This is ${design}, to ${extent}.`,
      `That is within your uncertainty (${formatPValue(finding.pValue)}).`,
      gainOf(subject, finding),
    );
  return about(
    `This is ${isStated ? 'nearly ' : ''}${design}, to ${extent}.`,
    isStated
      ? `That is outside your uncertainty (${sigmasTo(finding)}), but far too near to be chance.`
      : !finding.consistent && 'That is far too near to be chance.',
    gainOf(subject, finding),
  );
}

/** Where no finding is indicated. A distance is then that of what was found, and bounds nothing. */
function aboutNoDesign(subject: Subject, standing: Standing): Omit<Verdict, 'standing'> {
  const { model, report } = subject;
  const found = report.findings.filter(({ verified }) => verified);
  const nearest = least(found, ({ share, chiSquared }) => share ?? chiSquared);
  const aboutNearest = nearest && aboutDesign(subject, nearest);
  return {
    headline:
      standing === 'ordinary'
        ? `This is an ordinary ${model.noun}: nothing special was found near it.`
        : `This ${model.noun} may be special: the search could not settle it.`,
    details: [
      ...(standing === 'ordinary'
        ? []
        : ['There is a sign of a special design that it could not reach, or it did not finish.']),
      ...(nearest
        ? [
            `The nearest found is ${designOf(model, report.measured, nearest)}, ${findingSummary(model, report, nearest, subject.units).distance}.`,
          ]
        : []),
    ],
    // Any design fits with sigmas that are large enough, so that alone is no lead here.
    explanations: aboutNearest?.explanations.filter(({ trial }) => !trial || 'sigma' in trial) ?? [],
  };
}

/** What the answer must not hide: values out of tolerance, and findings and signs that would change it if they held. */
function doubtsOf({ model, report }: Subject, standing: Standing, shown?: Finding): string[] {
  const mobility = Math.max(report.measured.mobility, shown?.mobility ?? 0);
  const rival = report.findings.find(
    (other) =>
      other !== shown &&
      !other.verified &&
      isPossible(other, report.measured) &&
      (other.mobility > mobility || (other.consistent && shown?.consistent === false)),
  );
  const isUnreached = standing !== 'undecided' && report.notices?.some(({ code }) => code === 'not-reached');
  return [
    report.notices?.find(({ code }) => code === 'out-of-tolerance')?.text,
    rival && `It may also be ${designOf(model, report.measured, rival)}, which could not be verified.`,
    isUnreached && 'There is a sign of another special design, which could not be reached.',
    !report.complete && 'The computation is incomplete, so something may have been missed.',
  ].filter((doubt) => typeof doubt === 'string');
}

/** About the whole recovery or, with an `index` above zero, about that other finding. */
export function verdictOf(model: Description, report: RecoverReport, units: Units, index = 0): Verdict {
  const subject = { model, report, units };
  const finding =
    index > 0 ? report.findings[index] : report.findings.find((each) => isPossible(each, report.measured));
  const standing = finding && index > 0 ? standingOf(report, finding) : standingOfReport(report);
  const { details, ...said } = finding ? aboutDesign(subject, finding) : aboutNoDesign(subject, standing);
  return { standing, ...said, details: [...details, ...doubtsOf(subject, standing, finding)] };
}

/** How far a design that moves seems to be, where one was looked for and none was reached. */
function distanceToMotion({ findings, searched, measured }: RecoverReport): string[] {
  const signs = searched
    .filter(({ structure }) => structure === 'dimension')
    .flatMap(({ suspects }) => suspects);
  const nearest = min(signs, ({ score }) => score) ?? Infinity;
  const isAnswered = findings.some(({ structures }) => structures.includes('dimension'));
  return nearest < Infinity && !isAnswered && hasStatedSigmas(measured)
    ? [
        `No design with more freedom was reached. The nearest sign of one lies about ${formatNumber(nearest, 2)} σ away: a first-order estimate, not a proven bound.`,
      ]
    : [];
}

/** What was looked for, a sentence each. */
export const searchedOf = (report: RecoverReport): string[] => [
  ...report.searched.map(({ description }) => description),
  ...distanceToMotion(report),
  'The search is local: it starts from the measurement, so a nearer design may exist.',
];
