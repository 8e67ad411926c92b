// A zero that means "none" is an ordinary place, but the metric puts it infinitely far away, where no triangle reaches it.
// Adding a margin to each of the three shares moves the boundary away instead. That is the same as triangulating the same
// points in a larger triangle, which is how it is done here, since no point then moves and no sliver can turn over.
//
//          ╱╲
//         ╱╱╲╲       The inner triangle is the simplex. Each side of
//        ╱╱__╲╲      the outer one is where a share is −margin.
//       ╱______╲

import { SIMPLEX_HEIGHT, XY_ERROR } from "../../base/simplex.js";
import { MARGIN_FOR_ZEROS } from "../../base/zeros.js";
import { Domain } from "../../core/domain.js";
import type { PolygonModel } from "../../core/model/polygon-kind.js";
import { HilbertDelaunay } from "../../delaunay/hilbert.js";

/** A smaller margin might leave the rounded x and y of a site outside, and beside a larger one the shares would vanish. */
const LEAST_MARGIN = 8 * XY_ERROR;
const LARGEST_MARGIN = 1 / XY_ERROR;

/** The margin of a surface that is given none: 1 if a part of some site stands for zero, and otherwise 0. */
export function usualMargin({ space, table }: PolygonModel): number {
  for (let site = 0; space.holdsParts && site < table.count; site++)
    if (table.isInMesh(site) && space.hasReplacedZero(site)) return MARGIN_FOR_ZEROS;
  return 0;
}

/** The x and y of some compositions, with the same indices, triangulated in the simplex with a margin around it. */
export function withMargin({ coords, representatives }: HilbertDelaunay, margin: number): HilbertDelaunay {
  const room = Math.max(LEAST_MARGIN, Math.min(LARGEST_MARGIN, margin));
  const domain = new Domain([
    [0.5, (1 + 2 * room) * SIMPLEX_HEIGHT],
    [-1.5 * room, -room * SIMPLEX_HEIGHT],
    [1 + 1.5 * room, -room * SIMPLEX_HEIGHT],
  ]);
  const wider = new HilbertDelaunay(domain, coords);
  for (const [index, place] of representatives.entries()) if (place < 0) wider.remove(index);
  return wider;
}
