// The borders of the diagram of order k: the pieces of bisectors whose balls hold k − 1 sites.
//
// No face has a hole, so all borders are reached from those that end on the boundary, and those from each other along it.
// The sites in a ball are connected in the triangulation, so the next to enter is a neighbour of one that is in it.

import { allocate } from "../base/allocate.js";
import { INFINITE } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import { PairTable } from "../tiling/pair-table.js";
import { convexCorners, firstToCross, type LabelledBorder } from "./border.js";

/** A border that is yet to be followed, and the sites in its balls. */
interface Lead extends Omit<LabelledBorder, "end"> {
  inside: readonly number[];
}

export class Level {
  /** For each label, its k sites. */
  readonly sets: number[][] = [];
  readonly borders: LabelledBorder[] = [];
  readonly #model: Model;
  readonly #labels = new Map<string, number>();
  readonly #neighbors: number[][] = [];
  /** For each site, the last search that had it inside, and the last that met it at all. */
  readonly #insideOf: Int32Array;
  readonly #metBy: Int32Array;
  #search = 0;
  readonly #ends = new PairTable();

  /** Starts from the k sites that are nearest to some point of the boundary. */
  constructor(model: Model, first: readonly number[]) {
    this.#model = model;
    this.#insideOf = allocate(Int32Array, model.table.count);
    this.#metBy = allocate(Int32Array, model.table.count);
    for (const leads = this.#leadsFromBoundary(first); leads.length > 0; )
      leads.push(...this.#follow(leads.pop() as Lead));
  }

  labelOf(sites: readonly number[]): number {
    const sorted = [...sites].sort((a, b) => a - b);
    const key = sorted.join();
    if (!this.#labels.has(key)) this.#labels.set(key, this.sets.push(sorted) - 1);
    return this.#labels.get(key) as number;
  }

  /** The neighbours of some sites, other than those. */
  #around(sites: readonly number[]): number[] {
    const [found, search]: [number[], number] = [[], ++this.#search];
    for (const site of sites) this.#metBy[site] = this.#insideOf[site] = search;
    for (const site of sites) {
      this.#neighbors[site] ??= this.#model.triangulation.mesh.neighbors(site);
      for (const neighbor of this.#neighbors[site]) {
        if (this.#metBy[neighbor] !== search) found.push(neighbor);
        this.#metBy[neighbor] = search;
      }
    }
    return found;
  }

  /** Each set on the boundary is parted from the next by a tooth of one of its sites and one of their neighbours. */
  #leadsFromBoundary(first: readonly number[]): Lead[] {
    const { space } = this.#model;
    const leads: Lead[] = [];
    this.labelOf(first);
    // This list grows as the sets beyond the teeth get their labels.
    for (const [label, set] of this.sets.entries()) {
      const outside = this.#around(set);
      for (const own of convexCorners(space, set)) {
        const inside = set.filter((site) => site !== own);
        for (const other of outside) {
          const isEmpty = outside.every((site) => site === other || !space.inTooth(own, other, site));
          if (!(isEmpty && inside.every((site) => space.inTooth(own, other, site)))) continue;
          leads.push({
            p: other,
            q: own,
            start: INFINITE,
            left: this.labelOf([...inside, other]),
            right: label,
            inside,
          });
        }
      }
    }
    return leads;
  }

  /** Marks the end of a border that is at a third site, or else on the left of p → q. Tells whether it was new. */
  #isNewEnd(p: number, q: number, third: number): boolean {
    const [a, b] = third === INFINITE || p < q ? [p, q] : [q, p];
    const known = this.#ends.pairs.count;
    return this.#ends.numberOf(a * this.#metBy.length + b, third) === known;
  }

  #follow({ p, q, start, left, right, inside }: Lead): Lead[] {
    if (!this.#isNewEnd(q, p, start)) return [];
    const candidates = [...inside, ...this.#around([...inside, p, q])];
    const isInside = (site: number): boolean => this.#insideOf[site] === this.#search;
    const end = firstToCross(this.#model.space, p, q, candidates, isInside);
    this.#isNewEnd(p, q, end);
    this.borders.push({ p, q, start, end, left, right });
    if (end === INFINITE) return [];
    if (!isInside(end)) {
      const ahead = this.labelOf([...inside, end]);
      return [
        { p, q: end, start: q, left, right: ahead, inside },
        { p: end, q, start: p, left: ahead, right, inside },
      ];
    }
    const staying = inside.filter((site) => site !== end);
    const ahead = this.labelOf([...staying, p, q]);
    return [
      { p, q: end, start: q, left: ahead, right, inside: [...staying, q] },
      { p: end, q, start: p, left, right: ahead, inside: [...staying, p] },
    ];
  }
}
