// What a triangulation gets of the parts in a file.

import { allocate } from "../../base/allocate.js";
import { rowAt } from "../../base/points.js";
import type { Zeros } from "../../base/types.js";
import { wholeParts } from "./decimals.js";
import type { SiteRows } from "./site-rows.js";

/** Half the smallest share. A site on the edge would have no cell to see, and no neighbour at a finite distance. */
export function usualZeros(values: readonly number[]): Zeros {
  let smallest = 1;
  for (let start = 0; start < values.length; start += 3) {
    const sum = values[start] + values[start + 1] + values[start + 2];
    for (let place = start; place < start + 3; place++)
      if (values[place] > 0) smallest = Math.min(smallest, values[place] / sum);
  }
  return { share: smallest / 2 || Number.MIN_VALUE };
}

/**
 * The parts of some rows as `fromCompositions` takes them, with the same rule for zeros. Short decimals become whole numbers, so that
 * their ties are exact. A number for the zeros is in the file's own units, and so must replace them before that.
 */
export function proportionsOf({
  values,
  zeros,
}: { values: ArrayLike<number> } & Pick<SiteRows, "zeros">): Float64Array {
  const proportions = allocate(Float64Array, values.length);
  for (let site = 0; 3 * site < values.length; site++) {
    const given = rowAt(values, site, 3);
    const row = wholeParts(typeof zeros === "number" ? given.map((part) => part || zeros) : given);
    for (let part = 0; part < 3; part++) proportions[3 * site + part] = row[part];
  }
  return proportions;
}
