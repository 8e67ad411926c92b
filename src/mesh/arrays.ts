// Reads the mesh out as flat arrays, with each site replaced by its label.

import { allocate } from "../base/allocate.js";
import { INFINITE, type Mesh, NONE, next, previous } from "./mesh.js";

/** The triangles among the faces of a mesh. */
export interface Numbering {
  /** For each face, by its number, its place in `triangles`; negative for any other face. */
  places: Int32Array;
  /** The length of `triangles`. */
  length: number;
}

export function numberTriangles(mesh: Mesh): Numbering {
  const places = allocate(Int32Array, mesh.size / 3);
  let length = 0;
  for (let number = 0; number < places.length; number++) {
    const isTriangle = mesh.isTriangle(3 * number);
    // −3 stays negative whichever corner is added to it.
    places[number] = isTriangle ? length : -3;
    if (isTriangle) length += 3;
  }
  return { places, length };
}

export function readTriangles({ corners }: Mesh, { places, length }: Numbering, labels: Int32Array): Uint32Array {
  const triangles = allocate(Uint32Array, length);
  for (let number = 0; number < places.length; number++) {
    const place = places[number];
    if (place < 0) continue;
    triangles[place] = labels[corners[3 * number]];
    triangles[place + 1] = labels[corners[3 * number + 1]];
    triangles[place + 2] = labels[corners[3 * number + 2]];
  }
  return triangles;
}

export function readHalfedges({ twins }: Mesh, { places, length }: Numbering): Int32Array {
  const halfedges = allocate(Int32Array, length);
  for (let number = 0; number < places.length; number++) {
    const place = places[number];
    if (place < 0) continue;
    for (let corner = 0; corner < 3; corner++) {
      const twin = twins[3 * number + corner];
      const twinNumber = (twin / 3) | 0;
      halfedges[place + corner] = Math.max(NONE, places[twinNumber] + twin - 3 * twinNumber);
    }
  }
  return halfedges;
}

/** Each edge between two sites once, as a pair of sites. */
export function readEdges(mesh: Mesh): Uint32Array {
  const { corners, size } = mesh;
  const pairs = allocate(Uint32Array, size);
  let length = 0;
  for (let edge = 0; edge < size; edge++) {
    const end = corners[next(edge)];
    if (corners[edge] !== INFINITE && corners[edge] < end) {
      pairs[length++] = corners[edge];
      pairs[length++] = end;
    }
  }
  return pairs.subarray(0, length);
}

export function relabel(sites: ArrayLike<number>, labels: Int32Array): Uint32Array {
  const result = allocate(Uint32Array, sites.length);
  for (let k = 0; k < sites.length; k++) result[k] = labels[sites[k]];
  return result;
}

/** Turns a closed walk so that it starts with its lowest edge, whatever order the sites came in. */
export function fromLowestEdge<T>(walk: readonly T[], labelOf: (step: T) => number): T[] {
  const following = (k: number): number => labelOf(walk[(k + 1) % walk.length]);
  let start = 0;
  for (let k = 1; k < walk.length; k++) {
    if ((labelOf(walk[k]) - labelOf(walk[start]) || following(k) - following(start)) < 0) start = k;
  }
  return [...walk.slice(start), ...walk.slice(0, start)];
}

/** The bases of the teeth, counterclockwise around the hull. Each runs clockwise, from a hull site to the one before. */
export function readTeeth(mesh: Mesh, labels: Int32Array): number[] {
  if (mesh.size === 0) return [];
  let apex = mesh.corners.indexOf(INFINITE);
  while (!mesh.joinsSites(next(apex))) apex = mesh.corners.indexOf(INFINITE, apex + 1);
  const first = next(apex);
  const bases = [];
  let base = first;
  do {
    bases.push(base);
    base = previous(mesh.turn(base));
  } while (base !== first);
  return fromLowestEdge(bases, (edge) => labels[mesh.end(edge)]);
}
