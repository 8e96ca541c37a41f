/** A measured mechanism: plain data, as stored and as sent between processes. */
import type { Noticed } from '../numeric/notice.ts';
import type { Linkage } from './linkage/structure.ts';

export type Values = Record<string, number>;

export interface Tolerance {
  lower: number;
  upper: number;
}

/** Its notices are the assumptions made and the rows left out while reading. */
export interface Measurement extends Noticed {
  /** Lengths are in `unit`, angles in radians. */
  parameters: Values;
  /** Standard uncertainties. Zero holds a parameter exact; one that is absent is inferred from its digits. */
  sigma: Values;
  /** The unit of length, or null where no file named one. */
  unit: string | null;
  /** The place value of the last digit that was given for each parameter. */
  resolution?: Values;
  /** The design values, where an inspection report gave them. */
  nominal?: Values;
  /** The deviations from nominal that are allowed, with their signs: `{ lower: -0.1, upper: 0.1 }`. */
  tolerance?: Record<string, Tolerance>;
  /** Imaginary parts, for systems with complex parameters. */
  imaginary?: Values;
  /** Replaces `sigma` for the parameters that it names. */
  covariance?: { names: string[]; matrix: number[][] };
  /** Of a DH table. Standard where absent. */
  convention?: 'standard' | 'modified';
  /** The joints and links of a linkage, whose coordinates are the parameters. */
  linkage?: Linkage;
}

export type Quantity = 'length' | 'angle' | 'plain';

export interface ParameterSpec {
  readonly name: string;
  /** Such as "base joint 3, x". */
  readonly label: string;
  readonly quantity: Quantity;
  /** Must be above zero, as the length of a link or leg must. */
  readonly positive?: boolean;
  /** A component of a direction. Its sigma is an angle: that of the direction's tilts. */
  readonly direction?: boolean;
  readonly optional?: boolean;
  /** So seldom given that a table to fill in has no row for it. */
  readonly rare?: boolean;
  /** Not a measured dimension, so never changed by recovery: a target pose, a coupler point, a joint's zero. */
  readonly exact?: boolean;
}

/** Something an engineer wants to know, such as the Grashof class. */
export interface Property {
  name: string;
  label: string;
  value: string | number;
  quantity?: Quantity;
}

/** The place value of a parameter's last digit: as it was written, or else as the number shows it. */
export function lastPlaceOf({ parameters, resolution }: Measurement, name: string): number {
  const [digits, exponent] = Math.abs(parameters[name]).toExponential().split('e');
  return resolution?.[name] ?? 10 ** Math.min(0, Number(exponent) - (digits.replace('.', '').length - 1));
}
