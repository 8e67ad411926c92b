import { NONE } from "./mesh.js";
import type { Predicates } from "./predicates.js";
import { rankOf } from "./rank.js";
import { Triangulation } from "./triangulation.js";

/** Each level has one in 2^LEVEL_BITS of the sites of the level below. */
const LEVEL_BITS = 5;
const TOP_LEVEL = 5;
const SEED = 0x51ed270b;
/** A quick search gives up after crossing this many edges of a level, or passing this many sites of the last. */
const WALK_LIMIT = 100;
const DESCENT_LIMIT = 12;

/** Devillers's Delaunay hierarchy: above a triangulation, those of ever smaller random samples of its sites. */
export class Hierarchy {
  readonly #levels: Triangulation[];

  constructor(base: Triangulation, predicates: Predicates, sites: Iterable<number>) {
    this.#levels = [base, ...Array.from({ length: TOP_LEVEL }, () => new Triangulation(predicates, 0))];
    for (const site of sites) {
      for (let level = this.#topOf(site); level > 0; level--) {
        this.#levels[level].mesh.reserveFor(site);
        this.#levels[level].insert(site);
      }
    }
  }

  /** The nearest site of a level, by default the base; NONE if it has no sites. */
  nearest(query: number, lowest = 0): number {
    const levels = this.#levels;
    let near = NONE;
    for (let level = TOP_LEVEL; level >= lowest; level--) near = levels[level].approach(query, near, WALK_LIMIT);
    near = levels[lowest].nearest(query, near, DESCENT_LIMIT);
    if (near !== NONE) return near;

    // Walks are cheap, but among long thin triangles they end far from the nearest site. Descents are sure, since
    // few sites are nearer to a query than the nearest of a random sample.
    for (let level = TOP_LEVEL; level >= lowest; level--) near = levels[level].nearest(query, near, Infinity);
    return near;
  }

  /** Inserts a site, or if memory runs out, changes nothing. Returns the site that is now at its place. */
  insert(site: number): number {
    const top = this.#topOf(site);
    for (let level = 0; level <= top; level++) this.#levels[level].mesh.reserveFor(site);
    // Upward, so that the levels above, which guide each search, do not hold the site yet.
    for (let level = 0; level <= top; level++) {
      const present = this.#levels[level].insert(site, this.nearest(site, level));
      if (present !== site) return present;
    }
    return site;
  }

  remove(site: number): void {
    for (let level = this.#topOf(site); level >= 0; level--) this.#levels[level].remove(site);
  }

  #topOf(site: number): number {
    return Math.min(TOP_LEVEL, rankOf(site, SEED, LEVEL_BITS));
  }
}
