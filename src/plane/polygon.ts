import { MAX_COORDINATE } from "../base/limits.js";
import { between } from "../base/points.js";
import type { Point } from "../base/types.js";
import { ExactPolygon } from "../exact/polygon.js";
import { orient } from "./orientation.js";

/** A strictly convex, counterclockwise polygon as the rest of the package needs it. `Domain` is its public face. */
export class Polygon {
  readonly coords: Float64Array;
  readonly count: number;
  /** The longer side of the bounding box. */
  readonly extent: number;
  /** The mean of the vertices. In a sliver, rounding may put it outside. */
  readonly hub: Point;
  /** Where the kernels keep this polygon, as long as `epoch` is theirs. */
  readonly residence = { address: 0, epoch: -1 };
  #exact: ExactPolygon | undefined;

  constructor(coords: Float64Array) {
    this.coords = coords;
    this.count = coords.length / 2;
    const [x, y] = [0, 1].map((axis) => {
      let [least, most, offsets] = [Infinity, -Infinity, 0];
      for (let k = axis; k < coords.length; k += 2) {
        least = Math.min(least, coords[k]);
        most = Math.max(most, coords[k]);
        offsets += coords[k] - coords[axis];
      }
      return { span: most - least, mean: coords[axis] + offsets / this.count };
    });
    this.extent = Math.max(x.span, y.span);
    this.hub = [x.mean, y.mean];
  }

  get exact(): ExactPolygon {
    this.#exact ??= new ExactPolygon(this.coords);
    return this.#exact;
  }

  /** Brings an index that is −m or more into [0, m). */
  wrap(index: number): number {
    return (index + this.count) % this.count;
  }

  vertex(index: number): Point {
    const offset = 2 * this.wrap(index);
    return [this.coords[offset], this.coords[offset + 1]];
  }

  /** The point that has a given share of an edge before it. */
  pointOn(edge: number, along: number): Point {
    return between(this.vertex(edge), this.vertex(edge + 1), along);
  }

  /** The change of an edge's height along a vector. The height is twice the area of the edge and a point. */
  climb(edge: number, dx: number, dy: number): number {
    const { coords } = this;
    const [start, end] = [2 * this.wrap(edge), 2 * this.wrap(edge + 1)];
    return (coords[end] - coords[start]) * dy - (coords[end + 1] - coords[start + 1]) * dx;
  }

  heightOfVertex(edge: number, vertex: number): number {
    const { coords } = this;
    const [start, offset] = [2 * this.wrap(edge), 2 * this.wrap(vertex)];
    return this.climb(edge, coords[offset] - coords[start], coords[offset + 1] - coords[start + 1]);
  }

  /** `count` vertices, counterclockwise from the given one. */
  chain(first: number, count: number): Point[] {
    return Array.from({ length: count }, (_, k) => this.vertex(first + k));
  }

  /** Whether a point is strictly inside. Exact, by binary search on the fan from vertex 0. */
  contains(x: number, y: number): boolean {
    // The orientation test needs finite numbers whose products do not overflow.
    if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE)) return false;
    const { coords } = this;
    const sideOf = (from: number, to: number): number =>
      orient(coords[2 * from], coords[2 * from + 1], coords[2 * to], coords[2 * to + 1], x, y);
    let [low, high] = [1, this.count - 1];
    if (sideOf(0, low) <= 0 || sideOf(high, 0) <= 0) return false;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sideOf(0, middle) > 0) low = middle;
      else high = middle;
    }
    return sideOf(low, high) > 0;
  }
}
