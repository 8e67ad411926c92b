// The pairs of sides of a ring whose boxes come near each other, without looking at all pairs of a long one.

import type { PointList } from "../../base/point-list.js";
import type { Point } from "../../base/types.js";

/** A run of consecutive sides, its box, and unless it is short, its halves. */
interface Run {
  start: number;
  end: number;
  least: [number, number];
  most: [number, number];
  halves?: [Run, Run];
}

/** Takes two sides by the numbers of their first points, the lower one first. Returns true to end the search. */
type Visitor = (first: number, second: number) => boolean;

const SHORT_RUN = 24;

function runOf(ring: PointList, start: number, end: number): Run {
  const run: Run = { start, end, least: [Infinity, Infinity], most: [-Infinity, -Infinity] };
  for (let k = start; k <= end; k++) {
    for (let axis = 0; axis < 2; axis++) {
      run.least[axis] = Math.min(run.least[axis], ring.coords[2 * (k % ring.count) + axis]);
      run.most[axis] = Math.max(run.most[axis], ring.coords[2 * (k % ring.count) + axis]);
    }
  }
  const middle = (start + end) >> 1;
  if (end - start > SHORT_RUN) run.halves = [runOf(ring, start, middle), runOf(ring, middle, end)];
  return run;
}

type Range = Pick<Run, "start" | "end">;

function compareSides(
  { coords, count }: PointList,
  [reachX, reachY]: Point,
  low: Range,
  high: Range,
  visit: Visitor,
): boolean {
  for (let first = low.start; first < low.end; first++) {
    const after = first + 1 === count ? 0 : 2 * first + 2;
    const left = Math.min(coords[2 * first], coords[after]) - reachX;
    const right = Math.max(coords[2 * first], coords[after]) + reachX;
    const bottom = Math.min(coords[2 * first + 1], coords[after + 1]) - reachY;
    const top = Math.max(coords[2 * first + 1], coords[after + 1]) + reachY;
    for (let second = Math.max(first + 1, high.start); second < high.end; second++) {
      const start = 2 * second;
      const end = second + 1 === count ? 0 : start + 2;
      if ((coords[start] < left && coords[end] < left) || (coords[start] > right && coords[end] > right)) continue;
      if (
        (coords[start + 1] < bottom && coords[end + 1] < bottom) ||
        (coords[start + 1] > top && coords[end + 1] > top)
      )
        continue;
      if (visit(first, second)) return true;
    }
  }
  return false;
}

/** Visits each pair of sides whose boxes are within a reach in x and in y. Tells whether the visitor ended that. */
export function someNearSides(ring: PointList, reach: Point, visit: Visitor): boolean {
  const all = { start: 0, end: ring.count };
  if (ring.count <= SHORT_RUN) return compareSides(ring, reach, all, all, visit);

  function search(low: Run, high: Run): boolean {
    const isApart = (axis: number): boolean =>
      low.least[axis] - reach[axis] > high.most[axis] || high.least[axis] - reach[axis] > low.most[axis];
    if (low.start >= high.end || isApart(0) || isApart(1)) return false;
    if (!low.halves && !high.halves) return compareSides(ring, reach, low, high, visit);
    return (low.halves ?? [low]).some((first) => (high.halves ?? [high]).some((second) => search(first, second)));
  }
  const whole = runOf(ring, 0, ring.count);
  return search(whole, whole);
}
