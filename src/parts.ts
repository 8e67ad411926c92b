// Single compositions: their place in the triangle, and the distance between two.

import { writeComposition } from "./base/input.js";
import type { Point } from "./base/types.js";
import { distanceOfRounded } from "./exact/integers.js";
import { EXACT_SIMPLEX, exactComposition } from "./exact/simplex.js";
import { A, B, sharedKernel } from "./kernel/kernel.js";
import { pointOfHeights } from "./space/composition-space.js";

const given = new Float64Array(2 * 3);

/**
 * The Hilbert distance between two compositions, each of three positive parts with any sum. It has the same digits as
 * `distance(i, j)` after `fromCompositions`.
 *
 * @throws {InputError} If a part is zero, negative or no finite number.
 * @example partsDistance([0.3, 0.3, 0.4], [0.5, 0.2, 0.3]) // 0.458…
 */
export function partsDistance(p: ArrayLike<number>, q: ArrayLike<number>): number {
  writeComposition(p, given, 3 * A, 0);
  writeComposition(q, given, 3 * B, 1);
  const { parts, wasm } = sharedKernel();
  parts.set(given);
  return distanceOfRounded(wasm.roundedPartsStretch(), () =>
    EXACT_SIMPLEX.dilation(exactComposition(given, A), exactComposition(given, B)),
  );
}

/**
 * The x and y of a composition in `Domain.simplex()`. A part may be zero, which puts the point on the boundary.
 *
 * @throws {InputError} If a part is negative or no finite number, or if all three are zero.
 * @example pointOfParts([0, 1, 1]) // [0.5, 0]
 */
export function pointOfParts(parts: ArrayLike<number>): Point {
  writeComposition(parts, given, 0, undefined, 0);
  return pointOfHeights(given, 0);
}
