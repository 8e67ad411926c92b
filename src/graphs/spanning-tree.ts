import { allocate } from "../base/allocate.js";
import { compareFractions } from "../exact/integers.js";
import { readEdges } from "../mesh/arrays.js";
import { NONE } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import { areInDoubt, type Space } from "../space/space.js";

/** The tie rule adds each end's weight to an edge, so of two equal edges the one with the latest site is the longer. */
function isShorterOnTie(space: Space, a: number, b: number, c: number, d: number): boolean {
  const [early, late] = space.precedes(a, b) ? [a, b] : [b, a];
  const [otherEarly, otherLate] = space.precedes(c, d) ? [c, d] : [d, c];
  return late === otherLate ? space.precedes(early, otherEarly) : space.precedes(late, otherLate);
}

/** Pairs of hosts, by Borůvka's algorithm: each part of the forest takes its shortest edge out, until one is left. */
export function spanningTree({ space, table, triangulation }: Model): Uint32Array {
  const ends = readEdges(triangulation.mesh);
  const lengths = allocate(Float64Array, ends.length / 2);
  const open = allocate(Int32Array, lengths.length);
  for (let edge = 0; edge < lengths.length; edge++) {
    lengths[edge] = space.distance(ends[2 * edge], ends[2 * edge + 1]);
    open[edge] = edge;
  }
  const parents = allocate(Int32Array, table.count);
  for (let site = 0; site < table.count; site++) parents[site] = site;
  const shortest = allocate(Int32Array, table.count).fill(NONE);
  const least = allocate(Float64Array, table.count).fill(Infinity);

  function rootOf(site: number): number {
    let root = site;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }
  /** Takes an edge that is about as short as any out of a part, if it is exactly the shortest so far. */
  function offer(root: number, edge: number): void {
    const other = shortest[root];
    if (other !== NONE) {
      const [a, b, c, d] = [ends[2 * edge], ends[2 * edge + 1], ends[2 * other], ends[2 * other + 1]];
      const order = compareFractions(space.dilation(a, b), space.dilation(c, d));
      if (order === 0 ? !isShorterOnTie(space, a, b, c, d) : order > 0) return;
    }
    shortest[root] = edge;
  }

  const tree = allocate(Uint32Array, 2 * table.count);
  let size = 0;
  for (let openCount = open.length; openCount > 0; ) {
    const examined = openCount;
    openCount = 0;
    for (let k = 0; k < examined; k++) {
      const edge = open[k];
      const first = rootOf(ends[2 * edge]);
      const second = rootOf(ends[2 * edge + 1]);
      if (first === second) continue;
      open[openCount++] = edge;
      least[first] = Math.min(least[first], lengths[edge]);
      least[second] = Math.min(least[second], lengths[edge]);
    }
    // A second pass keeps exact comparisons to the ties that matter.
    for (let k = 0; k < 2 * openCount; k++) {
      const edge = open[k >> 1];
      const root = rootOf(ends[2 * edge + (k & 1)]);
      if (areInDoubt(lengths[edge], least[root])) offer(root, edge);
    }
    for (let site = 0; site < table.count; site++) {
      const edge = shortest[site];
      if (edge === NONE) continue;
      shortest[site] = NONE;
      least[site] = Infinity;
      const first = rootOf(ends[2 * edge]);
      const second = rootOf(ends[2 * edge + 1]);
      if (first === second) continue;
      parents[Math.max(first, second)] = Math.min(first, second);
      tree[size++] = ends[2 * edge];
      tree[size++] = ends[2 * edge + 1];
    }
  }
  return tree.subarray(0, size);
}
