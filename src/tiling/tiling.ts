// From labelled seams, which rounding may have made cross, to polygons that are valid in exact arithmetic: their rings are
// simple, they do not overlap, and neighbours share their sides point for point.

import { allocate } from "../base/allocate.js";
import { Partition } from "../base/partition.js";
import type { Point } from "../base/types.js";
import { type Faces, findFaces } from "./faces.js";
import { Graph } from "./graph.js";
import { compareNodes, turnOf } from "./nodes.js";
import { OUTSIDE, type Seams } from "./seams.js";

/** A connected region: its closed counterclockwise ring, then its clockwise holes. */
export interface Tile {
  label: number;
  rings: Point[][];
}

/** Whether a face with this outer ring is no more than a trace of rounding. */
export type IsSpurious = (ring: Point[], label: number) => boolean;

function ringFrom({ nexts }: Graph, first: number): number[] {
  const edges = [first];
  for (let edge = nexts[first]; edge !== first; edge = nexts[edge]) edges.push(edge);
  return edges;
}

/** Gives each spurious face the label of a neighbour, working inward from those that are sound. */
function absorb({ faceOf, labels }: Faces, spurious: Map<number, number[]>): void {
  const queue = [...spurious.keys()];
  for (const face of queue) {
    const neighbors = spurious.get(face)?.map((edge) => faceOf[edge ^ 1]) ?? [];
    const sound = neighbors.find((other) => !spurious.has(other) && labels[other] !== OUTSIDE);
    if (sound === undefined) continue;
    labels[face] = labels[sound];
    spurious.delete(face);
    for (const other of neighbors) if (spurious.has(other)) queue.push(other);
  }
}

/** Cuts a closed walk into simple rings, at each node that it comes back to. */
function simpleRings(walk: readonly number[], places: Int32Array): number[][] {
  const [rings, open]: [number[][], number[]] = [[], []];
  for (const node of walk) {
    if (open[places[node]] === node) rings.push(open.splice(places[node]));
    places[node] = open.push(node) - 1;
  }
  return [...rings, open];
}

/** The first node by x and y turns the way the whole ring does. */
function isCounterclockwise({ nodes }: Graph, ring: readonly number[]): boolean {
  const first = ring.reduce((best, node, k) => (compareNodes(nodes, node, ring[best]) < 0 ? k : best), 0);
  return turnOf(nodes, ring.at(first - 1) as number, ring[first], ring[(first + 1) % ring.length]) > 0;
}

export function tile(seams: Seams, isSpurious?: IsSpurious): Tile[] {
  if (seams.count === 0) return [];
  const graph = new Graph(seams);
  const faces = findFaces(graph);
  const { faceOf, labels, rims } = faces;
  const pointOf = (node: number): Point => seams.grid.pointAt(graph.nodes.x(node), graph.nodes.y(node));

  if (isSpurious) {
    const spurious = new Map<number, number[]>();
    for (const [face, label] of labels.entries()) {
      const ring = label === OUTSIDE ? undefined : ringFrom(graph, rims[face]);
      if (
        ring &&
        isSpurious(
          ring.map((edge) => pointOf(graph.start(edge))),
          label,
        )
      )
        spurious.set(face, ring);
    }
    absorb(faces, spurious);
  }

  const isBorder = (edge: number): boolean => labels[faceOf[edge]] !== labels[faceOf[edge ^ 1]];
  const regions = new Partition(labels.length);
  for (let edge = 0; edge < graph.size; edge += 2) if (!isBorder(edge)) regions.join(faceOf[edge], faceOf[edge ^ 1]);

  const tiles = new Map<number, Tile>();
  const [isWalked, places] = [allocate(Uint8Array, graph.size), allocate(Int32Array, graph.nodes.count)];
  for (let first = 0; first < graph.size; first++) {
    const label = labels[faceOf[first]];
    if (isWalked[first] || label === OUTSIDE || !isBorder(first)) continue;
    const walk = [];
    for (let edge = first; !isWalked[edge]; ) {
      isWalked[edge] = 1;
      walk.push(graph.start(edge));
      for (edge = graph.nexts[edge]; !isBorder(edge); ) edge = graph.nexts[edge ^ 1];
    }
    const region = regions.rootOf(faceOf[first]);
    const own = tiles.get(region) ?? { label, rings: [[]] };
    tiles.set(region, own);
    for (const ring of simpleRings(walk, places))
      own.rings[isCounterclockwise(graph, ring) ? 0 : own.rings.length] = [...ring, ring[0]].map(pointOf);
  }
  return [...tiles.values()];
}
