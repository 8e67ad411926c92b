// Arcs of the disk as polylines that follow them closely only where they pass through a frame. Following whole arcs as closely
// as a deep zoom needs would take millions of points.

import { between } from "../../base/points.js";
import { leanOf, pointsBetween, pointsOfArc } from "../../core/plane/geodesics.js";
import type { HyperbolicDelaunay, Point } from "../../index.js";
import type { Frame } from "./frame.js";

/** Outside the frame, a polyline only has to stay outside. */
const COARSE_TOLERANCE = 0.01;
/** The middle of an arc is known no better than this. */
const FINEST_TOLERANCE = 4 * Number.EPSILON;

type Halving = (from: Point, to: Point) => Point;

const middleOfGeodesic: Halving = (from, to) => {
  const [[x, y], rise] = [between(from, to, 0.5), Math.tan(leanOf(from, to) / 2) / 2];
  return [x - rise * (to[1] - from[1]), y + rise * (to[0] - from[0])];
};

const middleOnRim: Halving = (from, to) => {
  const [x, y] = between(from, to, 0.5);
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
};

export class ZoomedLine {
  readonly points: Point[];
  readonly #frame: Frame;
  readonly #tolerance: number;

  constructor(frame: Frame, tolerance: number, start: Point) {
    this.#frame = frame;
    this.#tolerance = Math.max(tolerance, FINEST_TOLERANCE);
    this.points = [start];
  }

  geodesicTo(end: Point): this {
    for (const point of [...pointsBetween(this.#last, end, COARSE_TOLERANCE), end])
      this.#follow(point, middleOfGeodesic);
    return this;
  }

  /** Goes counterclockwise along the rim, between two angles. */
  rimTo(start: number, end: number): void {
    const points = pointsOfArc([0, 0], 1, start, end - start, COARSE_TOLERANCE);
    for (const point of [...points, [Math.cos(end), Math.sin(end)] as const]) this.#follow(point, middleOnRim);
  }

  get #last(): Point {
    return this.points[this.points.length - 1];
  }

  #follow(to: Point, middleOf: Halving): void {
    const from = this.#last;
    const [middle, [x, y]] = [middleOf(from, to), between(from, to, 0.5)];
    const straying = Math.hypot(middle[0] - x, middle[1] - y);
    const meetsFrame = this.#frame.ranges.every(
      ([least, most], axis) =>
        Math.min(from[axis], to[axis]) - straying <= most && Math.max(from[axis], to[axis]) + straying >= least,
    );
    if (meetsFrame && straying > this.#tolerance) {
      this.#follow(middle, middleOf);
      this.#follow(to, middleOf);
    } else this.points.push(to);
  }
}

/** A cell as a closed ring, from the true arcs that it is drawn with. */
export function zoomedCell(
  delaunay: HyperbolicDelaunay,
  site: number,
  frame: Frame,
  tolerance: number,
): Point[] | null {
  let line: ZoomedLine | undefined;
  const context = {
    moveTo(x: number, y: number): void {
      line = new ZoomedLine(frame, tolerance, [x, y]);
    },
    lineTo(x: number, y: number): void {
      line?.geodesicTo([x, y]);
    },
    arc(x: number, y: number, radius: number, start: number, end: number): void {
      // No geodesic has its centre in the disk.
      if (x === 0 && y === 0) line?.rimTo(start, end);
      else line?.geodesicTo([x + radius * Math.cos(end), y + radius * Math.sin(end)]);
    },
    closePath(): void {},
  };
  delaunay.voronoi().renderCell(site, context);
  return line?.points ?? null;
}
