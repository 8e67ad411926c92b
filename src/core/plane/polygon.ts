import { MAX_COORDINATE } from "../../base/limits.js";
import { between, precedes } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import { proportional } from "../exact/integers.js";
import { ExactPolygon } from "../exact/polygon.js";
import { orient } from "./orientation.js";

/** A strictly convex, counterclockwise polygon as the rest of the package needs it. `Domain` is its public face. */
export class Polygon {
  readonly coords: Float64Array;
  readonly count: number;
  /** The longer side of the bounding box. */
  readonly extent: number;
  /** The width and the height of the bounding box. */
  readonly spans: Point;
  /** In x and in y, the most that rounding to a double moves a point of the polygon. */
  readonly roundoffs: Point;
  /** The mean of the vertices. In a sliver, rounding may put it outside. */
  readonly mean: Point;
  readonly holdsMean: boolean;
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
      const roundoff = (Number.EPSILON / 2) * Math.max(-least, most);
      return { span: most - least, roundoff, mean: coords[axis] + offsets / this.count };
    });
    this.extent = Math.max(x.span, y.span);
    this.spans = [x.span, y.span];
    this.roundoffs = [x.roundoff, y.roundoff];
    this.mean = [x.mean, y.mean];
    this.holdsMean = this.contains(x.mean, y.mean);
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

  /** `count` vertices, counterclockwise from the given one. */
  chain(first: number, count: number): Point[] {
    return Array.from({ length: count }, (_, k) => this.vertex(first + k));
  }

  /** Whether p is farther out than q on a side of a ball. Exact, with the tie rule. */
  isBeyond(p: Point, q: Point, ahead: number, behind: number): boolean {
    // Between neighbouring edges, a side is part of a line through their vertex.
    const sense = this.wrap(behind + 1) === ahead ? 1 : this.wrap(ahead + 1) === behind ? -1 : 0;
    if (sense === 0)
      return this.exact.isBeyond(proportional(p[0], p[1], 1), proportional(q[0], q[1], 1), [ahead, behind]);
    const [x, y] = this.vertex(sense > 0 ? ahead : behind);
    const turn = sense * orient(x, y, q[0], q[1], p[0], p[1]);
    return turn === 0 ? precedes(q, p) : turn > 0;
  }

  /** Whether all points within these margins of a point are inside. */
  containsBox(x: number, y: number, marginX: number, marginY: number): boolean {
    const holdsColumn = (column: number): boolean =>
      this.contains(column, y - marginY) && this.contains(column, y + marginY);
    return holdsColumn(x - marginX) && holdsColumn(x + marginX);
  }

  /** Whether a point is strictly inside. Exact, by binary search on the fan from vertex 0. */
  contains(x: number, y: number): boolean {
    // The orientation test needs finite numbers whose products do not overflow.
    if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE)) return false;
    if (this.#sideOf(0, 1, x, y) <= 0 || this.#sideOf(this.count - 1, 0, x, y) <= 0) return false;
    const edge = this.#edgeOfFan(x, y);
    return this.#sideOf(edge, edge + 1, x, y) > 0;
  }

  /** Whether a point is within about these margins, in x and in y, of the line of an edge, or beyond it. */
  isBeside(edge: number, x: number, y: number, margins: Point): boolean {
    const { coords } = this;
    const end = 2 * this.wrap(edge + 1);
    const dx = coords[end] - coords[2 * edge];
    const dy = coords[end + 1] - coords[2 * edge + 1];
    return (
      dx * (y - coords[2 * edge + 1]) - dy * (x - coords[2 * edge]) <=
      Math.abs(dy) * margins[0] + Math.abs(dx) * margins[1]
    );
  }

  /** The edges that bound the triangle of the fan that holds a point. */
  edgesAround(x: number, y: number): number[] {
    return [0, this.#edgeOfFan(x, y), this.count - 1];
  }

  #sideOf(from: number, to: number, x: number, y: number): number {
    const { coords } = this;
    return orient(coords[2 * from], coords[2 * from + 1], coords[2 * to], coords[2 * to + 1], x, y);
  }

  /** The edge across from vertex 0, as seen through a point. */
  #edgeOfFan(x: number, y: number): number {
    let [low, high] = [1, this.count - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#sideOf(0, middle, x, y) > 0) low = middle;
      else high = middle;
    }
    return low;
  }
}
