// The Voronoi diagram as the dual of the mesh: a face is a junction, an edge is a border between two junctions, and a
// gap is a border along the boundary. Each is traced once, and its points get numbers: ~j for junction j, and from 0 up
// for the points between junctions.

import { allocate, withRoom } from "../../base/allocate.js";
import { PointList } from "../../base/point-list.js";
import { faceOf, INFINITE, type Mesh, next } from "../../core/mesh/mesh.js";
import type { CellGeometry } from "./geometry.js";
import type { Outline } from "./outline.js";

/** Room for this many points between junctions, for each face, is seldom outgrown. What is not used is never touched. */
const USUAL_POINTS = 3;

/** Numbers things in the order in which they are first needed. */
class FirstUseOrder {
  readonly numbers = new Map<number, number>();
  readonly keys: number[] = [];

  add(key: number): number {
    this.numbers.set(key, this.keys.length);
    return this.keys.push(key) - 1;
  }
}

/** Valid until the mesh next changes. */
export class Borders {
  readonly geometry: CellGeometry;
  readonly #mesh: Mesh;
  readonly #junctions: PointList;
  readonly #inner = new PointList();
  /** The points between the junctions of border b are those from `starts[b]` up to `starts[b + 1]`. */
  #starts: Int32Array;
  /** These number the junctions and borders that are traced on demand. A whole diagram uses faces and halfedges. */
  readonly #faces: FirstUseOrder | undefined;
  readonly #edges: FirstUseOrder | undefined;

  /** Traces everything now, or else each piece when it is needed, at no cost in the size of the mesh. */
  constructor(geometry: CellGeometry, mesh: Mesh, tracesAll: boolean) {
    this.geometry = geometry;
    this.#mesh = mesh;
    this.#junctions = geometry.junctions;
    this.#starts = allocate(Int32Array, tracesAll ? mesh.size + 1 : 1);
    this.#faces = tracesAll ? undefined : new FirstUseOrder();
    this.#edges = tracesAll ? undefined : new FirstUseOrder();
    if (tracesAll) this.#traceAll();
  }

  x(point: number): number {
    return point < 0 ? this.#junctions.x(~point) : this.#inner.x(point);
  }

  y(point: number): number {
    return point < 0 ? this.#junctions.y(~point) : this.#inner.y(point);
  }

  /** The number of points in all closed rings, if all has been traced and nothing is welded. */
  get ringPoints(): number {
    return 2 * this.#inner.count + 4 * this.#junctions.count;
  }

  /** A face that has all the sites whose cells meet at a point. */
  faceAt(point: number): number {
    if (point < 0) return this.#faces?.keys[~point] ?? 3 * ~point;
    let [low, high] = [0, this.#edges?.keys.length ?? this.#mesh.size];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle] <= point) low = middle;
      else high = middle;
    }
    return faceOf(this.#edges?.keys[low] ?? low);
  }

  /** The halfedge that a border goes by: the lower of the two, or for a gap, the one to infinity. */
  keyOf(edge: number): number {
    const twin = this.#mesh.twins[edge];
    return this.#mesh.corners[twin] === INFINITE ? edge : Math.min(edge, twin);
  }

  /** Adds the points of a halfedge's border from its right to its left, all but the last. */
  follow(edge: number, outline: Outline): void {
    const key = this.keyOf(edge);
    const border = this.#edges ? this.#borderOnDemand(this.#edges, key) : key;
    const first = this.#starts[border];
    const count = this.#starts[border + 1] - first;
    const step = key === edge ? 1 : -1;
    outline.push(this.endOf(this.#mesh.twins[edge]), edge);
    for (let k = 0, point = key === edge ? first : first + count - 1; k < count; k++, point += step)
      outline.push(point, edge);
  }

  /** The last point of a halfedge's border. */
  endOf(edge: number): number {
    return ~this.#junctionOf(edge);
  }

  /** Replaces an outline by that around a site's cell, counterclockwise. */
  goRound(site: number, outline: Outline): void {
    const first = this.#mesh.edgeOf(site);
    let edge = first;
    outline.count = 0;
    do {
      this.follow(edge, outline);
      edge = this.#mesh.turn(edge);
    } while (edge !== first);
  }

  /** Replaces an outline by that along a halfedge's border, with both ends. */
  goAlong(edge: number, outline: Outline): void {
    outline.count = 0;
    this.follow(edge, outline);
    outline.push(this.endOf(edge), edge);
  }

  /** Adds the coordinates of an outline's points to a list. */
  appendPoints({ points, count }: Outline, to: PointList): void {
    for (let k = 0; k < count; k++) to.push(this.x(points[k]), this.y(points[k]));
  }

  #traceAll(): void {
    const { corners, twins, size } = this.#mesh;
    this.geometry.reserve(size / 3);
    this.#junctions.reserve(size / 3);
    this.#inner.reserve((USUAL_POINTS * size) / 3);
    for (let face = 0; face < size; face += 3)
      this.geometry.addJunction(corners[face], corners[face + 1], corners[face + 2]);
    for (let edge = 0; edge < size; edge++) {
      if (corners[edge] !== INFINITE && (edge < twins[edge] || corners[next(edge)] === INFINITE)) this.#trace(edge);
      this.#starts[edge + 1] = this.#inner.count;
    }
  }

  /** The junction of a halfedge's face. */
  #junctionOf(edge: number): number {
    if (!this.#faces) return (edge / 3) | 0;
    const face = faceOf(edge);
    const known = this.#faces.numbers.get(face);
    if (known !== undefined) return known;
    const { corners } = this.#mesh;
    this.geometry.addJunction(corners[face], corners[face + 1], corners[face + 2]);
    return this.#faces.add(face);
  }

  #borderOnDemand(edges: FirstUseOrder, key: number): number {
    const known = edges.numbers.get(key);
    if (known !== undefined) return known;
    this.#trace(key);
    this.#starts = withRoom(this.#starts, edges.keys.length + 2);
    this.#starts[edges.keys.length + 1] = this.#inner.count;
    return edges.add(key);
  }

  #trace(key: number): void {
    const { geometry } = this;
    const mesh = this.#mesh;
    const twin = mesh.twins[key];
    if (mesh.corners[twin] === INFINITE) {
      for (const [x, y] of geometry.verticesOfGap(mesh, key, (edge) => this.#junctionOf(edge))) this.#inner.push(x, y);
    } else {
      geometry.traceBorder(mesh, key, this.#junctionOf(twin), this.#junctionOf(key), this.#inner);
    }
  }
}
