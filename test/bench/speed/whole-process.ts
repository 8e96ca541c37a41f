/** The rows that time the built command line from its start to its exit. */
import { basename, join } from 'node:path';
import { ONE, variables } from '../../../engine/algebra/expression.ts';
import { oneGroup } from '../../../engine/algebra/system.ts';
import { substitute } from '../../../engine/algebra/traversal.ts';
import type { RecoverReport, SolveReport, StudyReport } from '../../../engine/analysis/reports.ts';
import { parseSystem } from '../../../engine/models/equations/syntax/parse.ts';
import { writePhcpack } from '../../../engine/models/equations/syntax/write-phcpack.ts';

import { SIX_JOINT_SYSTEM } from '../../../engine/models/closed-chain/six-joint-system.ts';
import { writeSystem } from '../../../engine/models/equations/syntax/write.ts';
import { LEG_SYSTEM } from '../../../engine/models/stewart-gough/equations.ts';
import { cyclic, katsura, range } from '../../engine/solving/benchmark-systems.ts';
import { drawSystem, KINEMATIC_SYSTEMS } from '../../engine/solving/kinematic-systems.ts';
import { csvOf, randomArm, randomPlatform, type Problem } from './problems.ts';
import { check, duration, ROOT, rounded, type Row, type Session, type Timing } from './session.ts';

const BATCH = 500;
/** A planted pose is found again to about its condition times rounding. */
const SAME_POSE = 1e-7;
/** Peak memory counts as flat if ten times the work needs no more than this times as much. */
const FLAT_MEMORY = 1.25;
/** And a time as the same, if it is no more than this times as long. */
const AS_FAST = 1.25;
const ONE_WORKER = ['--workers', '1'];

const example = (path: string) => join(ROOT, 'assets/examples', path);
const times = (ratio: number) => `${rounded(ratio)} ×`;

export interface Template {
  id: string;
  roots: number;
  draw: (index: number) => Problem;
  /** The first problem, as the peer gets it. */
  peerInput: () => string;
}

export const PLATFORM: Template = {
  id: 'stewart-gough',
  roots: 40,
  draw: randomPlatform,
  // In the chart e0 = 1, where the peer is several times faster than on a general patch.
  peerInput() {
    const equations = substitute(LEG_SYSTEM.equations, { variables: [ONE, ...variables(7)] });
    const names = LEG_SYSTEM.variables.slice(1);
    return writePhcpack(
      { ...LEG_SYSTEM, variables: names, equations, groups: oneGroup(7) },
      randomPlatform(0).member,
    );
  },
};
const ARM: Template = {
  id: 'serial-6r',
  roots: 16,
  draw: randomArm,
  peerInput: () => writePhcpack(SIX_JOINT_SYSTEM, randomArm(0).member),
};

function batch(session: Session, { id, roots, draw }: Template, count: number): Timing {
  const problems = range(count).map(draw);
  const files = problems.map((problem, k) => session.write(`${id}-${k}.csv`, csvOf(problem)));
  return session.shared<SolveReport>(['solve', id, ...files, ...ONE_WORKER], (reports) => {
    check(reports.length === count, `${reports.length} results for ${count} files`);
    reports.forEach(({ counts, solutions }, k) => {
      check(counts.finite === roots && counts.failed === 0, `${files[k]}: ${JSON.stringify(counts)}`);
      const planted = Object.entries(problems[k].planted);
      const found = solutions.some(
        ({ values, real }) =>
          real && planted.every(([name, value]) => Math.abs(values[name][0] - value) < SAME_POSE),
      );
      check(found, `${files[k]}: the planted pose is missing`);
    });
  });
}

function besidePeer(
  work: string,
  seconds: number,
  peer: Timing & { roots: number },
  roots: number,
  target: number,
): Row {
  const found = peer.roots === roots ? '' : `, reporting ${peer.roots} regular roots for ${roots}`;
  const ratio = peer.seconds / seconds;
  const beside = `phc -b: ${duration(peer.seconds)}${found}`;
  return {
    work,
    time: duration(seconds),
    beside,
    ratio: times(ratio),
    target: times(target),
    met: ratio >= target,
  };
}

const batchRow = (work: string, template: Template, target: number) => (session: Session) => [
  besidePeer(
    work,
    batch(session, template, BATCH).seconds / BATCH,
    session.phc(template.peerInput()),
    template.roots,
    target,
  ),
];

const solveText = (session: Session, name: string, text: string, roots: number, workers = ONE_WORKER) =>
  session.kinesnap<SolveReport>(['solve', session.write(`${name}.phc`, text), ...workers], ([{ counts }]) =>
    check(counts.finite === roots && counts.failed === 0, JSON.stringify(counts)),
  );

const systemRow = (name: string, text: string, roots: number) => (session: Session) => [
  besidePeer(
    `${name} from scratch`,
    solveText(session, name, text, roots).seconds,
    session.phc(text),
    roots,
    10,
  ),
];

/** Those with as many equations as unknowns: the peer treats the others as another job. */
const HARD_SYSTEMS = {
  sphere: 'Sphere through seven poses of a point',
  'five-points': 'Four-bar through five points',
  '6r': '6R, in its axes',
  cayley: 'Platform, in Cayley parameters',
  'three-points': 'Planar platform, in three points',
  matrix: 'Platform, in a rotation matrix',
} as const;

/** Both programs get the same equations, multiplied out. */
const hardSystemRow = (key: string, name: keyof typeof KINEMATIC_SYSTEMS) => (session: Session) => {
  const text = writePhcpack(parseSystem(drawSystem(name)).system, new Float64Array(0));
  const { roots } = KINEMATIC_SYSTEMS[name];
  return [besidePeer(name, solveText(session, key, text, roots).seconds, session.phc(text), roots, 10)];
};

/** The template's equations, given as a user's own. Their family is solved once, within the time. */
function ownEquationsRow(session: Session): Row[] {
  const model = session.write('legs.input', writeSystem('bertini', LEG_SYSTEM));
  const files = range(BATCH).map((k) => {
    const problem = randomPlatform(k);
    const parameters = Object.fromEntries(
      LEG_SYSTEM.parameters.map((name, j) => [name, problem.member[2 * j]]),
    );
    return session.write(`legs-${k}.csv`, csvOf({ ...problem, parameters }));
  });
  const { seconds } = session.kinesnap<SolveReport>(['solve', model, ...files, ...ONE_WORKER], (reports) =>
    check(
      reports.filter(({ counts, complete }) => complete && counts.finite === PLATFORM.roots).length === BATCH,
      'a pose is missing',
    ),
  );
  const template = batch(session, PLATFORM, BATCH).seconds;
  return [
    {
      work: `A platform as own equations, in a batch of ${BATCH}`,
      time: duration(seconds / BATCH),
      beside: `the template: ${duration(template / BATCH)}`,
      ratio: times(template / seconds),
      target: 'about 1 ×',
      met: seconds < AS_FAST * template,
    },
  ];
}

const RECOVERIES = [
  {
    name: 'a Griffis-Duffy platform',
    model: 'stewart-gough',
    file: 'stewart-gough/griffis-duffy.csv',
    codimension: 11,
  },
  {
    name: 'a translating platform',
    model: 'stewart-gough',
    file: 'stewart-gough/translating.csv',
    codimension: 9,
  },
  {
    name: "the paper's platform",
    model: example('paper/stewart-gough.input'),
    file: 'paper/stewart-gough.csv',
    codimension: 9,
  },
  {
    name: "the paper's 6R family",
    model: example('paper/six-r.input'),
    file: 'paper/six-r.csv',
    codimension: 23,
  },
];

const recoveryRow =
  ({ name, model, file, codimension }: (typeof RECOVERIES)[number]) =>
  (session: Session) => {
    const { seconds } = session.kinesnap<RecoverReport>(
      ['recover', model, example(file), ...ONE_WORKER],
      ([{ findings }]) =>
        check(
          findings.some(
            (finding) => finding.verified && finding.consistent && finding.codimension === codimension,
          ),
          `${name}: no verified finding of codimension ${codimension}`,
        ),
    );
    return [besidePeer(`recover ${name}`, seconds, session.phc(PLATFORM.peerInput()), PLATFORM.roots, 3)];
  };

const study = (session: Session, samples: number, workers = ONE_WORKER) =>
  session.shared<StudyReport>(
    [
      'study',
      example('paper/stewart-gough.input'),
      example('paper/stewart-gough.csv'),
      '--samples',
      String(samples),
      ...workers,
    ],
    ([{ recovered }]) => check(recovered === samples, `${recovered} of ${samples} samples recovered`),
  );

/** Always on the wall clock. */
function workersRow(work: string, run: (workers: string[]) => Timing): Row {
  const [one, two] = ['1', '2'].map((count) => run(['--workers', count]).wallSeconds);
  const beside = `one worker: ${duration(one)}`;
  return {
    work,
    time: duration(two),
    beside,
    ratio: times(one / two),
    target: times(1.7),
    met: one / two >= 1.7,
  };
}

export function tenfoldRow(what: string, count: number, small: number, large: number): Row {
  const [ratio, beside] = [large / small, `${count}: ${duration(small)}`];
  return {
    work: `${10 * count} ${what}`,
    time: duration(large),
    beside,
    ratio: times(ratio),
    target: 'at most 12 ×',
    met: ratio <= 12,
  };
}

function scalingRows(session: Session): Row[] {
  const [small, large] = [BATCH, 10 * BATCH].map((count) => batch(session, PLATFORM, count));
  const growth = large.megabytes / small.megabytes;
  return [
    tenfoldRow('files in a batch', BATCH, small.seconds, large.seconds),
    {
      work: `Memory for ${10 * BATCH} files`,
      time: `${large.megabytes.toFixed(0)} MB`,
      beside: `${BATCH}: ${small.megabytes.toFixed(0)} MB`,
      ratio: times(growth),
      target: 'flat',
      met: growth <= FLAT_MEMORY,
    },
    tenfoldRow('samples in a study', 50, study(session, 50).seconds, study(session, 500).seconds),
  ];
}

export const WHOLE_PROCESS: Record<string, (session: Session) => Row[]> = {
  platforms: batchRow(`A platform in a batch of ${BATCH}`, PLATFORM, 700),
  arms: batchRow(`A general 6R arm in a batch of ${BATCH}`, ARM, 100),
  'own-platforms': ownEquationsRow,
  ...Object.fromEntries(
    Object.entries(HARD_SYSTEMS).map(([key, name]) => [`kinematics-${key}`, hardSystemRow(key, name)]),
  ),
  'cyclic-7': systemRow('cyclic-7', cyclic(7), 924),
  'katsura-8': systemRow('katsura-8', katsura(8), 256),
  ...Object.fromEntries(
    RECOVERIES.map((recovery) => [`recover-${basename(recovery.file, '.csv')}`, recoveryRow(recovery)]),
  ),
  workers: (session) => [
    workersRow('katsura-10, two workers', (workers) =>
      solveText(session, 'katsura-10', katsura(10), 1024, workers),
    ),
    workersRow('A study of 500 samples, two workers', (workers) => study(session, 500, workers)),
  ],
  scaling: scalingRows,
};
