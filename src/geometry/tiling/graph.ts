// The plane graph of snapped segments. Edge e has the halfedges 2e and 2e + 1, and each has its face on its left.

import { allocate, withRoom } from "../../base/allocate.js";
import type { PointList } from "../../base/point-list.js";
import type { Point } from "../../base/types.js";
import { compareByXY, turnOf } from "../../core/plane/turns.js";
import { PairTable } from "./pair-table.js";
import type { Segments } from "./segments.js";
import { findBends } from "./snap.js";

export const NO_EDGE = -1;

export class Graph {
  readonly nodes: PointList;
  /** The number of halfedges. */
  readonly size: number;
  /** For each halfedge, the next one around its face. */
  readonly nexts: Int32Array;
  /** For each halfedge, the tag on its left according to the first segment along it; then according to any others. */
  tags: Int32Array;
  readonly moreTags = new Map<number, number[]>();
  readonly #edges: PairTable;
  readonly #segments: Segments;

  constructor(segments: Segments) {
    this.nodes = segments.nodes;
    this.#segments = segments;
    const bends = findBends(segments);
    this.#edges = new PairTable(segments.count);
    this.tags = allocate(Int32Array, 2 * segments.count);
    for (let segment = 0; segment < segments.count; segment++) {
      let from = segments.from(segment);
      for (const node of bends.get(segment) ?? []) {
        this.#add(from, node, segments.left(segment), segments.right(segment));
        from = node;
      }
      this.#add(from, segments.to(segment), segments.left(segment), segments.right(segment));
    }
    this.size = 2 * this.#edges.pairs.count;
    this.nexts = allocate(Int32Array, this.size);
    this.#link();
  }

  pointOf(node: number): Point {
    return this.#segments.grid.pointAt(this.nodes.x(node), this.nodes.y(node));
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
      this.tags = withRoom(this.tags, 2 * edge + 2);
      this.tags[halfedge] = left;
      this.tags[halfedge ^ 1] = right;
      return;
    }
    for (const [side, tag] of [
      [halfedge, left],
      [halfedge ^ 1, right],
    ]) {
      if (!this.moreTags.has(side)) this.moreTags.set(side, []);
      this.moreTags.get(side)?.push(tag);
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
        const halfOf = (out: number): number => Math.sign(compareByXY(nodes, node, this.end(out)));
        fan.sort((a, b) => halfOf(a) - halfOf(b) || turnOf(nodes, node, this.end(b), this.end(a)));
      }
      for (let k = 0; k < fan.length; k++) this.nexts[fan[(k + 1) % fan.length] ^ 1] = fan[k];
    }
  }
}
