// A triangulation in the coordinates of one view: its shapes, and the answers for a point of the canvas.

import { between } from "../../src/base/points.js";
import { circleCorners, circleOfBall } from "../../src/core/plane/geodesics.js";
import {
  ball,
  Domain,
  type Found,
  type Isoband,
  type Point,
  partsOfLogRatios,
  partsOfPoint,
  pointOfParts,
} from "../../src/index.js";
import type { SiteRows } from "../../src/io/common/site-rows.js";
import { type AnyDelaunay, isInPolygon, type View } from "../../src/io/view/content.js";
import { type levelsFor, sidesOf } from "../../src/io/view/levels.js";
import type { Picture } from "../../src/io/view/picture.js";
import { pictureOf } from "../../src/io/view/views.js";
import { pointAt } from "../points.js";
import { isInDisk } from "./dataset.js";

const MOST_KEPT_CELLS = 50_000;
/** A straight step in log-ratios is drawn in this many pieces where it is curved. */
const PIECES = 32;

export class Plot {
  readonly delaunay: AnyDelaunay;
  readonly picture: Picture;
  #frame: Domain | undefined;
  #cells = new Map<number, Point[]>();
  #tolerance = Infinity;
  #contours: { bands: Isoband[]; edges?: Uint32Array } | undefined;

  constructor(delaunay: AnyDelaunay, data: Pick<SiteRows, "values">, view?: View) {
    this.delaunay = delaunay;
    this.picture = pictureOf(delaunay, data, { view });
  }

  /** Whether its coordinates are those of a polygon, in which the paper's constructions can be drawn as they are. */
  get isPlain(): boolean {
    return isInPolygon(this.delaunay) && (this.picture.view ?? "ternary") === "ternary";
  }

  /** Where a site is shown. */
  placeOf(site: number): Point {
    return this.picture.rim.get(site) ?? pointAt(this.picture.coords, site);
  }

  /** The numbers of a site at a point: its x and y, or its shares. Undefined outside the domain or the frame. */
  rowAt(point: Point): readonly number[] | undefined {
    const { delaunay, picture } = this;
    if (!isInPolygon(delaunay)) return isInDisk(point) ? point : undefined;
    if (!picture.view) return delaunay.domain.contains(point) ? point : undefined;
    const shares = picture.sharesAt(point);
    this.#frame ??= Domain.hull(picture.frame.vertices);
    return Math.min(...shares) > 0 && this.#frame.contains(point) ? shares : undefined;
  }

  nearest(point: Point, count: number): Found {
    const [{ delaunay }, row] = [this, this.rowAt(point)];
    if (!row) return { indices: [], distances: [] };
    return row.length === 3 && isInPolygon(delaunay)
      ? delaunay.nearestParts(row, count, { distances: true })
      : delaunay.nearest(...point, count, { distances: true });
  }

  /** The triangle that is drawn around a point. Those of the other views have the same corners, but other sides. */
  triangleAt(point: Point): number | undefined {
    const { delaunay, picture } = this;
    if (picture.view === undefined || this.isPlain) {
      const location = delaunay.locate(...point);
      return location?.kind === "triangle" ? location.index : undefined;
    }
    const { triangles } = delaunay;
    const { coords } = picture;
    const isLeftOf = (from: number, to: number): boolean =>
      (coords[2 * to] - coords[2 * from]) * (point[1] - coords[2 * from + 1]) >=
      (coords[2 * to + 1] - coords[2 * from + 1]) * (point[0] - coords[2 * from]);
    for (let first = 0; first < triangles.length; first += 3) {
      const a = triangles[first];
      const b = triangles[first + 1];
      const c = triangles[first + 2];
      if (isLeftOf(a, b) && isLeftOf(b, c) && isLeftOf(c, a)) return first / 3;
    }
    return undefined;
  }

  /** The corners of a ball; none if its centre is outside. */
  ballAround(point: Point, radius: number, tolerance: number): Point[] {
    const [{ delaunay }, row] = [this, this.rowAt(point)];
    if (!row) return [];
    if (!isInPolygon(delaunay)) {
      const circle = circleOfBall(point, radius);
      return circleCorners(circle.center, circle.radius, tolerance);
    }
    if (row.length === 2) return ball(delaunay.domain, point, radius);
    // Multiplying part by part changes no distance, and carries equal parts to the row.
    const aroundEqualParts = ball(delaunay.domain, pointOfParts([1, 1, 1]), radius).map((corner) =>
      partsOfPoint(corner),
    );
    return aroundEqualParts.map((factors) => this.picture.pointOf(row.map((share, k) => share * factors[k])));
  }

  /** The image of a polyline in log-ratios. */
  curveOf(line: readonly Point[]): Point[] {
    if (this.picture.view === "log") return [...line];
    const piecesTo = (end: Point, k: number): Point[] =>
      k === 0 ? [end] : Array.from({ length: PIECES }, (_, piece) => between(line[k - 1], end, (piece + 1) / PIECES));
    return line.flatMap(piecesTo).map((point) => this.picture.pointOf(partsOfLogRatios(point)));
  }

  /** A closed ring, or an empty one if the site has no cell. */
  cell(site: number, tolerance: number): Point[] {
    this.#keepCellsFor(tolerance);
    const ring = this.#cells.get(site) ?? this.picture.cell(site, this.#tolerance) ?? [];
    this.#cells.set(site, ring);
    return ring;
  }

  /** The sites whose cells meet a view, in which some sites are known to lie. */
  sitesWithCellsIn(
    [left, top, right, bottom]: readonly number[],
    tolerance: number,
    inside: readonly number[],
  ): number[] {
    const { delaunay, picture } = this;
    if (picture.view === undefined || this.isPlain) {
      this.#keepCellsFor(tolerance);
      const rings = [...delaunay.voronoi([left, bottom, right, top]).cellPolygons(this.#tolerance)];
      for (const ring of rings) this.#cells.set(ring.index, ring);
      return rings.map(({ index }) => index);
    }
    // The other views bend a rectangle. There the search goes on from each cell whose ring is not wholly beyond one side.
    const reached = new Set([...inside, ...this.nearest([(left + right) / 2, (top + bottom) / 2], 1).indices]);
    const mayMeetView = (ring: readonly Point[]): boolean =>
      ring.some(([x]) => x >= left) &&
      ring.some(([x]) => x <= right) &&
      ring.some(([, y]) => y >= bottom) &&
      ring.some(([, y]) => y <= top);
    for (const site of reached)
      if (mayMeetView(this.cell(site, tolerance)))
        for (const neighbor of delaunay.neighbors(site)) reached.add(neighbor);
    return [...reached];
  }

  #keepCellsFor(tolerance: number): void {
    if (tolerance >= this.#tolerance && this.#cells.size <= MOST_KEPT_CELLS) return;
    this.#cells.clear();
    // A power of two, so that zooming in does not trace them anew at every step.
    this.#tolerance = 2 ** Math.floor(Math.log2(tolerance));
  }

  /** Takes the cells that the move of one site does not reach. In the other views, a move shifts the frame too. */
  inherit(earlier: Plot, site: number): void {
    if (this.picture.view === "log" || this.picture.view === "centered") return;
    [this.#cells, this.#tolerance] = [new Map(earlier.#cells), earlier.#tolerance];
    for (const { delaunay } of [earlier, this]) {
      const place = delaunay.representatives[site];
      for (const neighbor of delaunay.neighbors(place)) this.#cells.delete(neighbor);
      for (const [other, own] of delaunay.representatives.entries()) if (own === place) this.#cells.delete(other);
    }
  }

  /** The bands, and if their surface has a margin, the sides of its triangles. */
  contours(
    { values, levels }: ReturnType<typeof levelsFor>,
    margin?: number,
  ): { bands: Isoband[]; edges?: Uint32Array } {
    if (this.#contours) return this.#contours;
    const field = this.picture.surface(values, margin);
    const edges = field.margin > 0 ? sidesOf(field.triangles, values.length) : undefined;
    this.#contours = { bands: field.isobands(levels), edges };
    return this.#contours;
  }
}
