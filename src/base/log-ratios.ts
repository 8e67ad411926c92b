// The isometric log-ratios of parts a, b and c: x = ln(c/b)/√2 and y = ln(a²/bc)/√6. As in the ternary plot, a grows upward,
// b toward the lower left, and c toward the lower right.

import type { Parts, Point } from "./types.js";

const PER_X = Math.SQRT1_2;
/** 1/√6, as a number that a bundler can drop. */
const PER_Y = 0.408248290463863;

/** The logarithms of the largest double and of the smallest positive one. */
const LARGEST_LOG = 709.782712893384;
const SMALLEST_LOG = -744.4400719213812;

/** x, from ln(c/b). */
export function xOfLogs(third: number): number {
  return PER_X * third;
}

/** y, from ln(c/b) and ln(a/b). */
export function yOfLogs(third: number, first: number): number {
  return PER_Y * (2 * first - third);
}

export const pointOfLogs = ([a, b, c]: readonly number[]): Point => [xOfLogs(c - b), yOfLogs(c - b, a - b)];

/** The logarithms of the three parts at a point, with the sum 0. */
export const logsAt = (x: number, y: number): Parts => [2 * PER_Y * y, -PER_X * x - PER_Y * y, PER_X * x - PER_Y * y];

/** The shares that have some logarithms, up to a constant. */
export function sharesOfLogs(logs: readonly number[]): Parts {
  const largest = Math.max(logs[0], logs[1], logs[2]);
  const [a, b, c] = logs.map((log) => Math.exp(log - largest));
  return [a / (a + b + c), b / (a + b + c), c / (a + b + c)];
}

/** Whether doubles can hold the parts at a point. */
export function hasPartsAt([x, y]: Point): boolean {
  const logs = logsAt(x, y);
  return Math.max(...logs) - Math.min(...logs) <= LARGEST_LOG - SMALLEST_LOG;
}

/** Positive parts at a point, on a scale that keeps them within the range of doubles where shares would not be. */
export function positivePartsAt(x: number, y: number): Parts {
  const [a, b, c] = logsAt(x, y);
  const top = Math.max(a, b, c);
  // Doubles reach farther below 1 than above it.
  const unit = Math.max((top + Math.min(a, b, c)) / 2, top - LARGEST_LOG);
  const partOf = (log: number): number => Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, Math.exp(log - unit)));
  return [partOf(a), partOf(b), partOf(c)];
}

/** The Hilbert length of a step. */
export function lengthOfStep(dx: number, dy: number): number {
  // It is half the range of the three logarithms, and a range is half the sum of the three differences.
  const across = PER_X * dx;
  const up = 3 * PER_Y * dy;
  return (2 * Math.abs(across) + Math.abs(up + across) + Math.abs(up - across)) / 4;
}

/** The ball around a point, counterclockwise from its top. At each corner one part has changed by the factor exp(2·radius). */
export function hexagonAround([x, y]: Point, radius: number): Point[] {
  const [across, up] = [2 * PER_X * radius, 2 * PER_Y * radius];
  return [
    [x, y + 2 * up],
    [x - across, y + up],
    [x - across, y - up],
    [x, y - 2 * up],
    [x + across, y - up],
    [x + across, y + up],
  ];
}
