import { allocate, sequence } from "../../base/allocate.js";
import { Partition } from "../../base/partition.js";
import { readEdges } from "../../core/mesh/arrays.js";
import { NONE } from "../../core/mesh/mesh.js";
import type { Model } from "../../core/model/model.js";
import { areInDoubt, type MetricSpace } from "../../core/space/metric-space.js";
import { type ExactEdge, exactEdge, isShorter } from "./edge-order.js";

const MOST_KEPT = 1024;

export interface Tree {
  /** Two mesh sites for each edge. */
  ends: Uint32Array;
  lengths: Float64Array;
}

/** The edges between two parts of the forest, in arrays that shrink with each round. */
class OpenEdges {
  count: number;
  readonly edges: Int32Array;
  readonly lengths: Float64Array;
  /** Two for each edge. */
  readonly parts: Int32Array;

  constructor(space: MetricSpace, ends: Uint32Array) {
    this.count = ends.length / 2;
    this.edges = sequence(0, this.count);
    this.parts = allocate(Int32Array, ends.length);
    this.parts.set(ends);
    this.lengths = allocate(Float64Array, this.count);
    for (let edge = 0; edge < this.count; edge++)
      this.lengths[edge] = space.estimateDistance(ends[2 * edge], ends[2 * edge + 1]);
  }

  /** For each part, the least length of an edge out of it. */
  leastLengths(partCount: number): Float64Array {
    const { count, lengths, parts } = this;
    const least = allocate(Float64Array, partCount).fill(Infinity);
    for (let k = 0; k < 2 * count; k++) if (lengths[k >> 1] < least[parts[k]]) least[parts[k]] = lengths[k >> 1];
    return least;
  }

  /** For each part, the place of its shortest edge. Knowing the least lengths keeps exact comparisons to the ties that matter. */
  shortest(least: Float64Array, isShorter: (edge: number, other: number) => boolean): Int32Array {
    const { count, edges, lengths, parts } = this;
    const places = allocate(Int32Array, least.length).fill(NONE);
    for (let k = 0; k < 2 * count; k++) {
      const part = parts[k];
      if (
        areInDoubt(lengths[k >> 1], least[part]) &&
        (places[part] === NONE || isShorter(edges[k >> 1], edges[places[part]]))
      )
        places[part] = k >> 1;
    }
    return places;
  }

  /** Gives the parts new numbers, and drops the edges that are then inside one. */
  renumber(numbers: Int32Array): void {
    const { count, edges, lengths, parts } = this;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const first = numbers[parts[2 * k]];
      const second = numbers[parts[2 * k + 1]];
      parts[2 * kept] = first;
      parts[2 * kept + 1] = second;
      edges[kept] = edges[k];
      lengths[kept] = lengths[k];
      kept += Number(first !== second);
    }
    this.count = kept;
  }
}

/** Borůvka's algorithm: each part of the forest takes its shortest edge out, until one is left. */
export function spanningTree({ space, table, triangulation }: Model): Tree {
  const ends = readEdges(triangulation.mesh);
  const open = new OpenEdges(space, ends);
  const tree = { ends: allocate(Uint32Array, 2 * table.count), lengths: allocate(Float64Array, table.count) };
  let size = 0;
  // On a grid an edge is compared with several others, soon after each other.
  const kept: ExactEdge[] = [];
  function exactOf(edge: number): ExactEdge {
    if (kept[edge % MOST_KEPT]?.edge !== edge) kept[edge % MOST_KEPT] = exactEdge(space, ends, edge);
    return kept[edge % MOST_KEPT];
  }

  /** Returns the new number of each part, and then the count of those. */
  function joinAlong(places: Int32Array): Int32Array {
    const forest = new Partition(places.length);
    for (let part = 0; part < places.length; part++) {
      const place = places[part];
      if (place === NONE || !forest.join(open.parts[2 * place], open.parts[2 * place + 1])) continue;
      tree.ends[2 * size] = ends[2 * open.edges[place]];
      tree.ends[2 * size + 1] = ends[2 * open.edges[place] + 1];
      tree.lengths[size++] = open.lengths[place];
    }
    const numbers = allocate(Int32Array, places.length + 1);
    for (let part = 0; part < places.length; part++) {
      const root = forest.rootOf(part);
      numbers[part] = root === part && places[part] !== NONE ? numbers[places.length]++ : numbers[root];
    }
    return numbers;
  }

  for (let partCount = table.count; open.count > 0; ) {
    const places = open.shortest(open.leastLengths(partCount), (edge, other) =>
      isShorter(space, exactOf(edge), exactOf(other)),
    );
    const numbers = joinAlong(places);
    open.renumber(numbers);
    partCount = numbers[partCount];
  }
  return { ends: tree.ends.subarray(0, 2 * size), lengths: tree.lengths.subarray(0, size) };
}
