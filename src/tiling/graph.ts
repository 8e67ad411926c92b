// The plane graph of snapped seams. Edge e has the halfedges 2e and 2e + 1, and each has its face on its left.

import { allocate, withRoom } from "../base/allocate.js";
import type { PointList } from "../base/point-list.js";
import type { Point } from "../base/types.js";
import { compareNodes, turnOf } from "./nodes.js";
import { PairTable } from "./pair-table.js";
import type { Seams } from "./seams.js";
import { findBends } from "./snap.js";

export const NO_EDGE = -1;

export class Graph {
  readonly nodes: PointList;
  /** The number of halfedges. */
  readonly size: number;
  /** For each halfedge, the next one around its face. */
  readonly nexts: Int32Array;
  /** For each halfedge, the label on its left according to the first seam along it; then according to any others. */
  labels: Int32Array;
  readonly moreLabels = new Map<number, number[]>();
  readonly #edges: PairTable;
  readonly #seams: Seams;

  constructor(seams: Seams) {
    this.nodes = seams.nodes;
    this.#seams = seams;
    const bends = findBends(seams);
    this.#edges = new PairTable(seams.count);
    this.labels = allocate(Int32Array, 2 * seams.count);
    for (let seam = 0; seam < seams.count; seam++) {
      let from = seams.from(seam);
      for (const node of bends.get(seam) ?? []) {
        this.#add(from, node, seams.left(seam), seams.right(seam));
        from = node;
      }
      this.#add(from, seams.to(seam), seams.left(seam), seams.right(seam));
    }
    this.size = 2 * this.#edges.pairs.count;
    this.nexts = allocate(Int32Array, this.size);
    this.#link();
  }

  pointOf(node: number): Point {
    return this.#seams.grid.pointAt(this.nodes.x(node), this.nodes.y(node));
  }

  start(halfedge: number): number {
    return this.#edges.pairs.coords[halfedge];
  }

  end(halfedge: number): number {
    return this.start(halfedge ^ 1);
  }

  #add(from: number, to: number, left: number, right: number): void {
    const known = this.#edges.pairs.count;
    const edge = this.#edges.numberOf(Math.min(from, to), Math.max(from, to));
    const halfedge = 2 * edge + Number(from > to);
    if (edge === known) {
      this.labels = withRoom(this.labels, 2 * edge + 2);
      this.labels[halfedge] = left;
      this.labels[halfedge ^ 1] = right;
      return;
    }
    for (const [side, label] of [
      [halfedge, left],
      [halfedge ^ 1, right],
    ]) {
      if (!this.moreLabels.has(side)) this.moreLabels.set(side, []);
      this.moreLabels.get(side)?.push(label);
    }
  }

  /** A face goes on along the next edge clockwise around the node that it has come to. */
  #link(): void {
    const { nodes } = this;
    const firstOut = allocate(Int32Array, nodes.count).fill(NO_EDGE);
    const otherOut = allocate(Int32Array, this.size);
    for (let halfedge = 0; halfedge < this.size; halfedge++) {
      otherOut[halfedge] = firstOut[this.start(halfedge)];
      firstOut[this.start(halfedge)] = halfedge;
    }
    for (let node = 0; node < nodes.count; node++) {
      const fan = [];
      for (let out = firstOut[node]; out !== NO_EDGE; out = otherOut[out]) fan.push(out);
      if (fan.length > 2) {
        const halfOf = (out: number): number => Math.sign(compareNodes(nodes, node, this.end(out)));
        fan.sort((a, b) => halfOf(a) - halfOf(b) || turnOf(nodes, node, this.end(b), this.end(a)));
      }
      for (let k = 0; k < fan.length; k++) this.nexts[fan[(k + 1) % fan.length] ^ 1] = fan[k];
    }
  }
}
