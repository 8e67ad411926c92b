import { nice, ticks } from "d3-array";

export const MOST_BANDS = 256;
/** Below these, in size and as a share of the values, the steps of that many bands would be lost to rounding. */
const SMALLEST_RANGE = 1e-300;
const SMALLEST_SPREAD = 1e-12;

/** Round thresholds that cover a range but for some noise at its ends, for about this many bands. */
export function roundThresholds(least: number, most: number, count: number, noise = 0): number[] {
  if (least === most) return [least, least + Math.min(Math.abs(least) || 1, Number.MAX_VALUE - least)];
  // A range of a few doubles, or one that overflows, has no round steps.
  const hasRoom = most - least > Math.max(SMALLEST_RANGE, SMALLEST_SPREAD * Math.abs(most));
  const [low, high] = [least + noise, most - noise];
  const levels = hasRoom ? ticks(...nice(low, high, count), count) : [];
  return levels[0] <= low && levels[levels.length - 1] >= high ? levels : [least, most];
}
