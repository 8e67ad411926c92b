import { allocate } from "../../base/allocate.js";
import { InputError } from "../../base/errors.js";
import { describe, isList } from "../../base/input.js";
import type { HilbertDelaunay } from "../../delaunay/hilbert.js";
import type { SurfacePlane } from "./plane.js";
import { fillPockets, type Triangles } from "./pockets.js";

/** Triangles that fill a convex hull, with a place and a value for each site. */
export interface Field extends Triangles {
  coords: Float64Array;
  values: Float64Array;
}

/** For each representative, the mean of the values at its place. A removed site's value is not looked at. */
function meanValues(given: ArrayLike<number>, representatives: Int32Array): Float64Array {
  const count = representatives.length;
  if (!isList(given) || given.length !== count) {
    const found = isList(given) ? `there are ${given.length}` : `the argument is ${describe(given)}`;
    throw new InputError("wrong-shape", `Expected a value for each of the ${count} sites, but ${found}.`);
  }
  const [means, counts] = [allocate(Float64Array, count), allocate(Int32Array, count)];
  for (let index = 0; index < count; index++) {
    const place = representatives[index];
    const value = given[index];
    if (place < 0) continue;
    if (typeof value !== "number" || Math.abs(value) === Infinity) {
      const advice = "Give a finite number, or NaN where there is none.";
      throw new InputError("not-a-number", `The value of site ${index} is ${describe(value)}. ${advice}`, index);
    }
    // A running mean cannot overflow, and leaves equal values as they are.
    const seen = ++counts[place];
    means[place] += value / seen - means[place] / seen;
  }
  return means;
}

export function fieldOf(
  delaunay: HilbertDelaunay,
  plane: SurfacePlane,
  coords: Float64Array,
  given: ArrayLike<number>,
): Field {
  const values = meanValues(given, delaunay.representatives);
  return { ...fillPockets(delaunay, plane), coords, values };
}
