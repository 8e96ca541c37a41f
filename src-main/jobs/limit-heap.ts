/**
 * Keeps a long batch's memory flat. The engine makes many short-lived arrays, and V8 answers by doubling its young
 * generation to hundreds of megabytes. Left at its first size, it spends a fifth of the time collecting. A running
 * process cannot set the size, only the factor by which it grows, so it is made to grow once.
 */
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

const YOUNG_BYTES = 2 ** 25;
/** It grows when enough has survived in it. A V8 that does not grow by then is left as it is. */
const SURVIVORS = { length: 2 ** 13, most: 2 ** 8 };

const youngBytes = (): number =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_size ?? YOUNG_BYTES;

export function limitHeapGrowth(): void {
  const before = youngBytes();
  if (2 * before <= YOUNG_BYTES) {
    setFlagsFromString(`--semi-space-growth-factor=${Math.floor(YOUNG_BYTES / Math.max(before, 2 ** 21))}`);
    const survivors: number[][] = [];
    while (survivors.length < SURVIVORS.most && 2 * youngBytes() < YOUNG_BYTES)
      survivors.push(new Array<number>(SURVIVORS.length).fill(0));
  }
  setFlagsFromString('--semi-space-growth-factor=1');
}
