/** A user's own equations: scaled, and with what recovery needs to know. */
import { Evaluator, JacobianEvaluator } from '../../algebra/evaluator.ts';
import { ambientDimension, type PolynomialSystem } from '../../algebra/system.ts';
import { decomposeSystem } from '../../decomposition/decompose.ts';
import { SOLVES } from '../../decomposition/section.ts';
import { realMotion } from '../../motion/real-motion.ts';
import { counted } from '../../numeric/wording.ts';
import { checkPathLimit } from '../../solving/start/path-limit.ts';
import { solverFrom, startParameters } from './start.ts';
import { readSystem, type ParsedSystem } from './syntax/parse.ts';
import type { Measurement, Values } from '../measurement.ts';
import type { Instance, InstanceOptions, Kind, SolvedMember } from '../instance.ts';
import * as C from '../../numeric/complex.ts';
import { refuse } from '../../numeric/errors.ts';
import { notice, noticed, noticesOf, type Notice } from '../../numeric/notice.ts';
import { Random } from '../../numeric/random.ts';
import { singularSystem } from '../../numeric/svd.ts';
import * as Vector from '../../numeric/vector.ts';
import type { ComplexVector } from '../../numeric/vector.ts';
import { STRUCTURES } from '../../recovery/family.ts';
import { once } from '../../solving/cache.ts';
import { parameterScales } from '../../solving/parameter-scales.ts';
import { scaleSystem } from '../../solving/scaling.ts';
import { pathCountOf, solveSystem } from '../../solving/solve-system.ts';
import { ownVariables } from './variables.ts';

/** At a general point of a scaled system, a singular value is of order one or a rounded zero. */
const RANK_GAP = 1e-10;
/** Complex constants that cancel, as in (x + i)(x - i), leave this much of an imaginary part. */
const REAL_VALUE = 1e-12;

/**
 * Unknowns less independent equations, by the Jacobian's rank in the variables and the parameters together:
 * a surplus equation counts if it is a condition on the parameters, and not if it repeats the others.
 */
function expectedDimension(
  system: PolynomialSystem,
  parameters: ComplexVector,
  scales: readonly number[],
): number {
  const random = new Random('expected dimension');
  const [n, m] = [system.variables.length, scales.length];
  const x = random.phases(system.variables.length);
  const change = random.vector(m).map((value, k) => value * scales[k >> 1]);
  const { jacobian } = new JacobianEvaluator(system.equations, n, m).evaluate(
    x,
    Vector.add(parameters, change),
  );
  for (let i = 0; i < jacobian.rows; i++) {
    const row = jacobian.row(i);
    row.set(row.map((value, k) => (k < 2 * n ? value : value * scales[(k >> 1) - n])));
    row.set(Vector.scale(row, 1 / Math.max(1, Vector.norm(row))));
  }
  return (
    ambientDimension(system) -
    singularSystem(jacobian.adjoint()).values.filter((value) => value > RANK_GAP).length
  );
}

function hasRealCoefficients(system: PolynomialSystem, parameters: ComplexVector): boolean {
  const random = new Random('real coefficients');
  const x = Vector.fromReal(system.variables.map(() => random.uniform(0.5, 1)));
  const values = Vector.entries(new Evaluator(system.equations).evaluate(x, parameters));
  return values.every((value) => Math.abs(value.im) <= REAL_VALUE * Math.max(1, C.abs(value)));
}

/** A user's equations may be exact as they stand, where a template's zeros, such as cos 90°, are known to be rounded. */
function doubtsOf(merelyFar: number, noise: number): Notice[] {
  const digits = Math.max(0, Math.floor(-Math.log10(noise)));
  return [
    merelyFar > 0 &&
      notice(
        'merely-far',
        { merelyFar },
        `The count is in doubt: ${merelyFar} of the paths at infinity may end on finite solutions instead, over 1e14 times the scale of the variables.`,
      ),
    noise > SOLVES &&
      notice(
        'digits-cancel',
        { digits },
        `The equations are multiplied out far from the origin, and their long numbers look rounded. Near the solutions that leaves about ${counted(digits, 'good digit')}, and structure finer than that is in doubt.`,
      ),
  ].filter((doubt) => doubt !== false);
}

function scaledAt(
  read: ParsedSystem,
  parameters: ComplexVector,
  other?: ComplexVector,
  from?: SolvedMember,
): Instance {
  const scaled = scaleSystem(read.system, parameters, other);
  const { system, noise = 0 } = scaled;
  const own = ownVariables(read, scaled);
  // Only recovery asks for these two.
  const scales = once(() => parameterScales(system, parameters));
  const dimension = once(() => expectedDimension(system, parameters, scales()));

  return {
    own,
    parameters,
    family: {
      system,
      get parameterScales() {
        return scales();
      },
      get expectedDimension() {
        return dimension();
      },
      structures: STRUCTURES,
      solve: from
        ? solverFrom(system, own, from)
        : (values, settings) => solveSystem(system, values, settings),
    },
    configuration: own.named,
    doubts: ({ merelyFar = 0 }) => doubtsOf(merelyFar, noise),
    decompose: (values, settings) => decomposeSystem(system, values, settings),
    motion: (values, settings) =>
      hasRealCoefficients(system, values)
        ? realMotion(system, values, {
            ...settings,
            coordinates: own.frame,
          })
        : { mobility: 0, circuits: [] },
  };
}

/** As a share of a value, and in sigmas: far beyond the noise, and yet no change of a mechanism's scale. */
const BEYOND_NOISE = { share: 0.3, sigmas: 1000 };

/** One that differs by more than any error of measurement would. */
function anotherMember(
  parameters: ComplexVector,
  sigmas: readonly (number | undefined)[] = [],
): ComplexVector {
  const random = new Random('another member');
  return parameters.map((part, k) => {
    const change = Math.min(
      BEYOND_NOISE.share * Math.abs(part),
      BEYOND_NOISE.sigmas * (sigmas[k >> 1] ?? Infinity),
    );
    return part + change * (k & 2 ? -1 : 1) * random.uniform(0.5, 1);
  });
}

let started: { read: ParsedSystem; member: string; instance: Instance } | undefined;

/** In the scale of the member to start from. It is kept, so that the members of a batch share one compiled homotopy. */
function startingFrom(read: ParsedSystem, from: SolvedMember): Instance {
  const member = JSON.stringify(from);
  if (started?.read !== read || started.member !== member) {
    const parameters = startParameters(read.system, from);
    started = { read, member, instance: scaledAt(read, parameters, anotherMember(parameters), from) };
  }
  return started.instance;
}

/** In sigmas. A value this near to zero may be nothing but noise. */
const MAY_BE_ZERO = 7;

function instantiate(
  given: Measurement,
  { file, limit = {}, recovering, varying, from }: InstanceOptions = {},
): Instance {
  if (typeof file?.text !== 'string')
    refuse(
      'no-model',
      {},
      "The model must be a template's id, or { text } with a Bertini or PHCpack system.",
    );
  const read = readSystem(file);
  const { system } = read;
  if (!from) checkPathLimit(system, limit);
  const imaginary = new Map(Object.entries(given.imaginary ?? {}));
  const stated = Object.entries(given.parameters).map(
    ([key, re]) => [key, C.complex(re, imaginary.get(key))] as const,
  );
  const known = new Map([...Object.entries(read.values), ...stated]);
  const missing = system.parameters.filter((key) => !known.has(key));
  if (missing.length > 0)
    refuse('values-missing', { missing }, `No value is given for ${missing.join(', ')}.`);
  const unused = Object.keys(given.parameters).filter((key) => !system.parameters.includes(key));

  const entries = system.parameters.map((key) => known.get(key) ?? C.complex(0));
  const byName = (part: 're' | 'im'): Values =>
    Object.fromEntries(system.parameters.map((key, k) => [key, entries[k][part]]));
  // Noise on a zero must not set the scale of a system: in x² = a, it would make the double root look far away.
  const typical = entries.map(({ re, im }, k) =>
    C.complex(recovering && Math.abs(re) < MAY_BE_ZERO * given.sigma[system.parameters[k]] ? 0 : re, im),
  );
  const sigmas = recovering ? system.parameters.map((key) => given.sigma[key]) : [];
  const at = Vector.fromEntries(typical);
  const other = recovering || varying || limit.start === 'monodromy' ? anotherMember(at, sigmas) : undefined;
  const instance: Instance = {
    ...(from ? startingFrom(read, from) : scaledAt(read, at, other)),
    parameters: Vector.fromEntries(entries),
    measurement: {
      ...given,
      parameters: byName('re'),
      ...(entries.some((entry) => entry.im !== 0) && { imaginary: byName('im') }),
      ...noticed([
        ...noticesOf(read),
        unused.length > 0 &&
          notice(
            'values-unused',
            { unused },
            `Ignored, as the system has no such parameter: ${unused.join(', ')}.`,
          ),
        ...noticesOf(given),
      ]),
    },
  };
  // A recovery begins with smaller systems, and must not find out only after those that this one is too large.
  if (recovering) pathCountOf(instance.family.system, limit);
  return instance;
}

export const kind: Kind = { instantiate };
