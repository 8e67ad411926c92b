// Compositions in integers. The exact stage sees `Domain.simplex()` with x doubled and the height scaled to 1.

import { SIMPLEX_HEIGHT } from "../../base/simplex.js";
import type { Point } from "../../base/types.js";
import { proportional, type Vector } from "./integers.js";
import { ExactPolygon } from "./polygon.js";

export const EXACT_SIMPLEX = new ExactPolygon([1, 1, 0, 0, 2, 0]);

/** Composition `index` of an array that holds the third, first and second part of each. */
export function exactComposition(heights: Float64Array, index: number): Vector {
  const [third, first, second] = proportional(heights[3 * index], heights[3 * index + 1], heights[3 * index + 2]);
  return [first + 2n * third, first, first + second + third];
}

export const fromExactSimplex = ([x, y]: Point): Point => [x / 2, y * SIMPLEX_HEIGHT];
