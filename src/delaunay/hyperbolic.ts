import { checkPoint, outsideDomain, readCoords, readPoints, splitAccessors } from "../base/input.js";
import type { Accessor, BuildOptions, Location, Point, Position } from "../base/types.js";
import { bisectorEnd, exactCircle, exactOrient, exactRoom, isInDisk } from "../core/exact/disk.js";
import { type Handover, isHandover } from "../core/model/handover.js";
import { Model } from "../core/model/model.js";
import { Snapshot } from "../core/model/snapshot.js";
import type { MaybeContext, Rendered } from "../geometry/constructions/render.js";
import { locateQuery } from "../geometry/voronoi/locate.js";
import type { Voronoi } from "../geometry/voronoi/voronoi.js";
import { Delaunay } from "./base.js";
import { renderArcs } from "./disk/arcs.js";
import { DISK_KIND, type DiskSpace, distanceBetween } from "./disk/disk-space.js";
import { diskVoronoi } from "./disk/voronoi.js";

function isUnderApex({ space, query }: Model<DiskSpace>, first: number, second: number): boolean {
  const [a, b, point] = [first, second, query].map((site) => space.point(site));
  const apex = bisectorEnd(a, b);
  return exactOrient(b, apex, point) >= 0 && exactOrient(apex, a, point) >= 0;
}

/**
 * The Delaunay triangulation of some sites in the hyperbolic plane of curvature −1. Every x and y is in the Poincaré disk, and
 * every distance and radius is hyperbolic. Of two sites at exactly the same distance, the one with the lesser x in the Klein
 * model, and then the lesser y, counts as nearer.
 *
 * @example
 * const delaunay = HyperbolicDelaunay.from([[0, 0], [0.5, 0], [0, 0.5]]);
 * delaunay.distance(0, 1); // 1.0986…
 */
export class HyperbolicDelaunay extends Delaunay {
  readonly #model: Model<DiskSpace>;
  readonly #snapshot: Snapshot;
  #voronoi: Voronoi | undefined;

  /**
   * Triangulates flat coordinates [x0, y0, x1, y1, …]. The array is neither altered nor kept.
   *
   * @throws {InputError} If a site is not strictly inside the unit circle. Its `index` says which.
   */
  constructor(coords: ArrayLike<number>, options?: BuildOptions);
  /** @internal */
  constructor(handover: Handover);
  constructor(sites: ArrayLike<number> | Handover, options: BuildOptions = {}) {
    const model = isHandover(sites)
      ? new Model(DISK_KIND, sites.store, sites.seed).resume(sites.size)
      : Model.build(DISK_KIND, { values: readCoords(sites), holdsParts: false }, options);
    const snapshot = new Snapshot(model, isHandover(sites) ? sites.readings : {});
    super(model, snapshot);
    this.#model = model;
    this.#snapshot = snapshot;
  }

  /**
   * Triangulates pairs [x, y], or any objects with an accessor for x and one for y.
   *
   * @throws {InputError} If a site is not strictly inside the unit circle. Its `index` says which.
   */
  static from<T>(
    points: Iterable<T>,
    getX?: Accessor<T>,
    getY?: Accessor<T>,
    options?: BuildOptions,
  ): HyperbolicDelaunay;
  /** Triangulates pairs [x, y], with options. */
  static from(points: Iterable<Position>, options: BuildOptions): HyperbolicDelaunay;
  static from<T>(points: Iterable<T>, ...rest: Parameters<typeof splitAccessors<T>>): HyperbolicDelaunay {
    const { getX, getY, options } = splitAccessors(...rest);
    return new HyperbolicDelaunay(readPoints(points, getX, getY), options);
  }

  /**
   * Returns the triangle, tooth or gap that holds a point, or null if there are no sites or the point is outside the disk.
   * A gap has the index of its site's entry in `hull`.
   */
  locate(x: number, y: number): Location | null {
    return this.aimAt(x, y) ? locateQuery(this.#model, this.#snapshot, isUnderApex) : null;
  }

  /** Returns the tooth of each edge of the hull: its two sites, and the point where their bisector meets the rim. */
  teeth(): { sites: [number, number]; apex: { point: Point } }[] {
    const { table, triangulation } = this.#model;
    return this.#snapshot.teeth().map((base) => {
      const [a, b] = [triangulation.mesh.corners[base], triangulation.mesh.end(base)].map(
        (site) => table.lowestIndices[site],
      );
      return { sites: [a, b], apex: { point: bisectorEnd(this.pointOf(a), this.pointOf(b)) } };
    });
  }

  /** Returns the Voronoi diagram, which follows later edits. Its cells tile the disk. */
  voronoi(): Voronoi {
    this.#voronoi ??= diskVoronoi(this, this.#model);
    return this.#voronoi;
  }

  /**
   * Draws the circle through the corners of triangle t on a context. With no context, it returns SVG path data instead.
   *
   * @throws {InputError} If there is no triangle t.
   */
  renderBall<Context extends MaybeContext = undefined>(t: number, context?: Context): Rendered<Context> {
    return renderArcs(context, (pen) =>
      pen.circle(exactCircle(this.meshSitesOf(t).map((site) => this.#model.space.point(site)))),
    );
  }

  /** @internal */
  protected renderPaths<Context extends MaybeContext>(
    context: Context | undefined,
    paths: Iterable<readonly Point[]>,
    areClosed: boolean,
  ): Rendered<Context> {
    return renderArcs(context, (pen) => {
      for (const path of paths) pen[areClosed ? "polygon" : "polyline"](path);
    });
  }
}

function checkInDisk(point: Position, index?: number): Point {
  const noun = index === undefined ? "The point" : "Point";
  const checked = checkPoint(point, noun, index);
  if (!isInDisk(...checked)) throw outsideDomain(checked, noun, index);
  return checked;
}

/**
 * Returns the distance between two points of the Poincaré disk. It has the same digits as `distance(i, j)`.
 *
 * @throws {InputError} If a point is not strictly inside the unit circle.
 * @example hyperbolicDistance([0, 0], [0.5, 0]) // ln 3
 */
export function hyperbolicDistance(p: Position, q: Position): number {
  return distanceBetween(...checkInDisk(p, 0), ...checkInDisk(q, 1));
}

/**
 * Returns a point of the Poincaré disk in the Klein model, where geodesics are straight. Within 1e-8 of the rim, the result
 * may round onto it.
 *
 * @throws {InputError} If the point is not strictly inside the unit circle.
 */
export function kleinOfPoincare(point: Position): Point {
  const [x, y] = checkInDisk(point);
  return [(2 * x) / (1 + x * x + y * y), (2 * y) / (1 + x * x + y * y)];
}

/**
 * Returns a point of the Klein model in the Poincaré disk.
 *
 * @throws {InputError} If the point is not strictly inside the unit circle.
 */
export function poincareOfKlein(point: Position): Point {
  const [x, y] = checkInDisk(point);
  const divisor = 1 + Math.sqrt(exactRoom([x, y]));
  return [x / divisor, y / divisor];
}
