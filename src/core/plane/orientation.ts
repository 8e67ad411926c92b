import { orient2d } from "robust-predicates";
import { orientation, proportional } from "../exact/integers.js";

/** Shewchuk's bound for the plain determinant is just over 3 roundoffs of its terms; this is 4. */
const ERROR_PER_TERM = 2 * Number.EPSILON;
const UNDERFLOW = 1e-300;
/** robust-predicates is exact unless a product underflows, and the last bits of larger numbers than this cannot. */
const SMALLEST_SAFE = 1e-130;

const isSafe = (value: number): boolean => value === 0 || Math.abs(value) >= SMALLEST_SAFE;

function orientExactly(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  if (isSafe(ax) && isSafe(ay) && isSafe(bx) && isSafe(by) && isSafe(cx) && isSafe(cy)) {
    // orient2d counts with y pointing down.
    const clockwise = orient2d(ax, ay, bx, by, cx, cy);
    return clockwise < 0 ? 1 : clockwise > 0 ? -1 : 0;
  }
  return orientation(proportional(ax, ay, 1), proportional(bx, by, 1), proportional(cx, cy, 1));
}

/** The most that the difference of two rounded products of rounded differences is off. */
export const crossError = (left: number, right: number): number =>
  ERROR_PER_TERM * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;

/** 1 if a, b, c turn counterclockwise, −1 if clockwise, 0 if they are in line. Exact. */
export function orient(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const left = (bx - ax) * (cy - ay);
  const right = (by - ay) * (cx - ax);
  if (Math.abs(left - right) > crossError(left, right)) return left > right ? 1 : -1;
  return orientExactly(ax, ay, bx, by, cx, cy);
}
