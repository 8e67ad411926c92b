// The triangle of three-part data: the first part at the top, the second at (0, 0) and the third at (1, 0).

import type { Parts, Point } from "./types.js";

export const SIMPLEX_HEIGHT = Math.sqrt(0.75);

/** The x and y of a composition come from its parts by fewer than eight roundings of numbers up to 1. */
export const XY_ERROR = 2 ** -50;

/** Outside the triangle, one is negative. */
export function sharesAt([x, y]: Point): Parts {
  const first = y / SIMPLEX_HEIGHT;
  return [first, 1 - x - first / 2, x - first / 2];
}

/** Whether rounding can explain all that some shares are below zero. */
export const isInSimplex = ([a, b, c]: Parts): boolean => Math.min(a, b, c) >= -2 * XY_ERROR;

export const pointOfShares = ([first, , third]: readonly number[]): Point => [
  first / 2 + third,
  first * SIMPLEX_HEIGHT,
];
