// The borders of the farthest-site diagram. Of three sites, none is the farthest on two separate arcs of the boundary, so
// each cell touches it once and the borders form one tree. Their balls hold all other sites.

import { INFINITE } from "../mesh/mesh.js";
import type { Space } from "../space/space.js";
import { type Border, firstToCross } from "./border.js";

export function farthestOf(space: Space, sites: readonly number[], query: number): number {
  let [farthest, most] = [sites[0], space.estimateDistance(query, sites[0])];
  for (const site of sites.slice(1)) {
    const distance = space.estimateDistance(query, site);
    if (space.isNearer(query, farthest, most, site, distance)) [farthest, most] = [site, distance];
  }
  return farthest;
}

export class FarthestTree {
  readonly #space: Space;
  readonly #corners: readonly number[];
  readonly #places: Map<number, number>;

  /** Takes two or more corners of a convex hull, counterclockwise. */
  constructor(space: Space, corners: readonly number[]) {
    this.#space = space;
    this.#corners = corners;
    this.#places = new Map(corners.map((site, place) => [site, place]));
  }

  /** A border that starts on the boundary: of the teeth of a site that has a cell, the one that holds all sites. */
  root(): Border {
    const owner = farthestOf(this.#space, this.#corners, this.#corners[0]);
    const rival = this.#corners
      .filter((site) => site !== owner)
      .reduce((best, site) => (this.#space.inTooth(owner, best, site) ? best : site));
    return this.follow({ p: rival, q: owner, start: INFINITE });
  }

  /** The two pairs whose borders leave the end of one; none on the boundary. */
  static forks({ p, q, end }: Border): Omit<Border, "end">[] {
    return end === INFINITE
      ? []
      : [
          { p, q: end, start: q },
          { p: end, q, start: p },
        ];
  }

  /** The sites on the right of p → q are the corners between them. */
  follow({ p, q, start }: Omit<Border, "end">): Border {
    const corners = this.#corners;
    const [first, last] = [p, q].map((site) => this.#places.get(site) as number);
    const between =
      first < last ? corners.slice(first + 1, last) : [...corners.slice(first + 1), ...corners.slice(0, last)];
    return { p, q, start, end: firstToCross(this.#space, p, q, between, () => true) };
  }
}
