/** Warnings for a user's own equations whose answer may be wrong though no path failed. */
import { listed } from '../numeric/wording.ts';
import { crowdedAt } from '../solving/crowding.ts';
import type { Instantiated } from './model-request.ts';

/** Of a centre. It need be right only to about the size of the features round it. */
const DIGITS = 9;

/** A template's zeros, such as cos 90°, are known to be rounded. A user's equations may be exact as they stand. */
export const farWarnings = (
  { template }: Instantiated,
  { merelyFar = 0 }: { readonly merelyFar?: number },
): string[] =>
  merelyFar === 0 || template
    ? []
    : [
        `The count is in doubt: ${merelyFar} of the paths at infinity may end on finite solutions instead, over 1e14 times the scale of the variables.`,
      ];

/** A template sets up a frame of its own. */
export function crowdingWarnings({ template, instance }: Instantiated, sought: 'points' | 'sets'): string[] {
  const centre = template ? null : crowdedAt(instance.family.system, instance.parameters, sought);
  if (!centre) return [];
  const place = Object.entries(instance.configuration(centre, instance.parameters)).map(
    ([name, { re }]) => `${name} = ${Number(re.toPrecision(DIGITS))}`,
  );
  return [
    `The answer is in doubt: the equations' features lie close together and far from the origin, so some may have been merged, split or lost. Move the origin to about ${listed(place)}.`,
  ];
}
