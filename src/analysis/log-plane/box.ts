import { checkArgument, checkBounds } from "../../base/input.js";
import { PointList } from "../../base/point-list.js";
import { withoutRepeats } from "../../base/points.js";
import type { Bounds, CellArrays, Point } from "../../base/types.js";
import { clipPolygon, clipSegment, type Room } from "../../core/plane/clip.js";
import { untangle } from "../../core/plane/untangle.js";
import type { Cells } from "../../geometry/voronoi/voronoi.js";

/** The log-ratios of doubles are far below this. */
const LARGEST_BOUND = 1e9;

/** Drops each point at which a ring turns back along a vertical or horizontal line, as it can where it was cut. */
function withoutReturns(polygon: Point[]): Point[] {
  const turnsBack = (point: Point, k: number): boolean => {
    const [before, after] = [polygon.at(k - 1) as Point, polygon[(k + 1) % polygon.length]];
    const isAlong = (axis: number): boolean => before[axis] === point[axis] && after[axis] === point[axis];
    const reverses = (axis: number): boolean => (point[axis] - before[axis]) * (after[axis] - point[axis]) < 0;
    return (isAlong(0) && reverses(1)) || (isAlong(1) && reverses(0));
  };
  const tip = polygon.findIndex(turnsBack);
  return tip < 0 ? polygon : withoutReturns(withoutRepeats(polygon.filter((_, k) => k !== tip)));
}

/** The rectangle to which the unbounded plane is cut. */
export class Box {
  readonly bounds: readonly number[];
  /** The largest size of a coordinate in it. */
  readonly reach: number;

  constructor(bounds: Bounds) {
    checkBounds(bounds);
    this.bounds = Array.from(bounds);
    this.reach = Math.max(...this.bounds.map(Math.abs));
    const isValid = bounds[0] < bounds[2] && bounds[1] < bounds[3] && this.reach <= LARGEST_BOUND;
    checkArgument(isValid, "The bounds", `within ±${LARGEST_BOUND}, with x0 < x1 and y0 < y1`, this.bounds.join());
  }

  holds(x: number, y: number): boolean {
    const { bounds } = this;
    return x >= bounds[0] && y >= bounds[1] && x <= bounds[2] && y <= bounds[3];
  }

  corners(): Point[] {
    const [x0, y0, x1, y1] = this.bounds;
    return [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ];
  }

  /** What is inside of a closed ring that is star-shaped about a point; nothing, if none of it is. */
  cutRing(ring: Point[], centre: Point): Point[] {
    if (ring.every((point) => this.holds(point[0], point[1]))) return ring;
    let polygon = ring.slice(0, -1);
    for (const [side, limit] of this.bounds.entries())
      polygon = clipPolygon(polygon, this.#roomOf(side), ([x, y]) => (side % 2 ? [x, limit] : [limit, y]));
    polygon = withoutReturns(withoutRepeats(polygon));
    // From a centre outside there may be several pieces, which stay joined along the rectangle's sides.
    if (this.holds(...centre)) {
      const points = new PointList();
      for (const [x, y] of polygon) points.push(x, y);
      untangle(points);
      polygon = points.toPoints();
    }
    return polygon.length < 3 ? [] : [...polygon, [...polygon[0]]];
  }

  /** What is inside of the cells of some sites, whose coordinates are given. */
  cutCells(cells: Cells, sites: Float64Array): Cells {
    const ring = (i: number): Point[] => this.cutRing(cells.ring(i), [sites[2 * i], sites[2 * i + 1]]);
    return {
      ring,
      arrays: () => this.#cutArrays(cells.arrays(), ring),
      lines: () => this.#cutLines(cells.lines()),
      neighbors: (i) => cells.neighbors(i),
    };
  }

  #cutArrays({ coords, offsets }: CellArrays, cutRingOf: (i: number) => Point[]): CellArrays {
    const points = new PointList();
    points.reserve(coords.length / 2 + offsets.length);
    for (let index = 0, start = 0; index + 1 < offsets.length; index++) {
      const end = offsets[index + 1];
      let isInside = true;
      for (let k = start; k < end && isInside; k++) isInside = this.holds(coords[2 * k], coords[2 * k + 1]);
      if (isInside) for (let k = start; k < end; k++) points.push(coords[2 * k], coords[2 * k + 1]);
      else for (const [x, y] of cutRingOf(index)) points.push(x, y);
      start = end;
      offsets[index + 1] = points.count;
    }
    return { coords: points.coords.subarray(0, 2 * points.count), offsets };
  }

  *#cutLines(lines: Iterable<Point[]>): Generator<Point[]> {
    const rooms = [0, 1, 2, 3].map((side) => this.#roomOf(side));
    for (const line of lines) {
      if (line.every((point) => this.holds(point[0], point[1]))) yield line;
      else yield* line.slice(1).map((end, k) => clipSegment(line[k], end, rooms) ?? []);
    }
  }

  #roomOf(side: number): Room {
    const limit = this.bounds[side];
    return (point) => (side < 2 ? point[side] - limit : limit - point[side - 2]);
  }
}
