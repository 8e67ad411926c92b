// The predicates on sites in the Poincaré disk, where balls are Euclidean circles. Each predicate asks a kernel first, and integers if it is unsure.

import { asinh } from "../../base/elementary.js";
import { xAt, yAt } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import {
  asinhOfRoot,
  exactBall,
  exactInCircle,
  exactInHoroball,
  exactLength,
  exactOrient,
  exactPrecedes,
  isInDisk,
} from "../exact/disk.js";
import type { Fraction } from "../exact/integers.js";
import { UNSURE } from "../kernel/generated/constants.js";
import type { __AdaptedExports } from "../kernel/generated/disk.js";
import { instantiate } from "../kernel/instantiate.js";
import { diskModule } from "../kernel/modules.js";
import { pointToward } from "../plane/geodesics.js";
import type { PointSites } from "../sites/point-sites.js";
import type { Query } from "../sites/query.js";
import type { FreeMetric } from "./free-metric.js";
import { BALL_ERROR, MetricSpace, POINT_ERROR, type SolvedBall } from "./metric-space.js";
import { turnsInPlane } from "./turns.js";

let kernels: typeof __AdaptedExports | undefined;

function diskKernels(): typeof __AdaptedExports {
  kernels ??= instantiate<typeof __AdaptedExports>(diskModule);
  return kernels;
}

/** The distance as callers get it, which depends on the double nearest to sinh²(d/2) alone. */
export function distanceBetween(x: number, y: number, toX: number, toY: number): number {
  const length = diskKernels().roundedLength(x, y, toX, toY);
  return 2 * (Number.isNaN(length) ? asinhOfRoot(exactLength([x, y], [toX, toY])) : asinh(Math.sqrt(length)));
}

function estimateBetween(x: number, y: number, toX: number, toY: number): number {
  if (x === toX && y === toY) return 0;
  return diskKernels().estimateDistance(x, y, toX, toY) || distanceBetween(x, y, toX, toY);
}

/** The number of directions in which a search for a mean tries a step. */
const DIRECTIONS = 6;

export class DiskSpace extends MetricSpace<PointSites> {
  readonly #wasm = diskKernels();
  readonly #ball = new Float64Array(this.#wasm.memory.buffer, this.#wasm.BALL.value, 3);

  turn(a: number, b: number, { x, y }: Query): number {
    const { sites } = this;
    const { coords } = sites;
    return (
      this.#wasm.orient(xAt(coords, a), yAt(coords, a), xAt(coords, b), yAt(coords, b), x, y) ||
      exactOrient(sites.point(a), sites.point(b), [x, y])
    );
  }

  isAt(site: number, { x, y }: Query): boolean {
    const { coords } = this.sites;
    return xAt(coords, site) === x && yAt(coords, site) === y;
  }

  comesBefore(site: number, { x, y }: Query): boolean {
    const point = this.sites.point(site);
    const verdict = this.#wasm.precedes(point[0], point[1], x, y);
    return verdict === UNSURE ? exactPrecedes(point, [x, y]) : verdict > 0;
  }

  inBall(a: number, b: number, c: number, query: Query): boolean {
    const { coords } = this.sites;
    const verdict = this.#wasm.inCircle(
      xAt(coords, a),
      yAt(coords, a),
      xAt(coords, b),
      yAt(coords, b),
      xAt(coords, c),
      yAt(coords, c),
      query.x,
      query.y,
    );
    return verdict === UNSURE ? this.#exactInBall([a, b, c], query) : verdict > 0;
  }

  inTooth(a: number, b: number, { x, y }: Query): boolean {
    const [p, q] = [this.sites.point(a), this.sites.point(b)];
    const verdict = this.#wasm.inHoroball(p[0], p[1], q[0], q[1], x, y);
    return verdict === UNSURE ? exactInHoroball(p, q, [x, y]) : verdict > 0;
  }

  turnsInChart(a: number, b: number, c: number, query: Query): number {
    return turnsInPlane(this.sites.coords, a, b, c, query.x, query.y);
  }

  loadLane(): void {}

  /** One test of a circle is so quick that the disk has no lanes, and leaves them all in doubt. */
  testLanes(): number {
    return 0;
  }

  distanceFrom({ x, y }: Query, site: number): number {
    return distanceBetween(x, y, xAt(this.sites.coords, site), yAt(this.sites.coords, site));
  }

  estimateFrom({ x, y }: Query, site: number): number {
    return estimateBetween(x, y, xAt(this.sites.coords, site), yAt(this.sites.coords, site));
  }

  exactLengthFrom({ x, y }: Query, site: number): Fraction {
    return exactLength([x, y], this.sites.point(site));
  }

  solveBall(a: number, b: number, c: number, to: SolvedBall): SolvedBall {
    const { sites } = this;
    const [ball, p, q, r] = [this.#ball, sites.point(a), sites.point(b), sites.point(c)];
    const isProven = this.#wasm.solveBall(p[0], p[1], q[0], q[1], r[0], r[1], BALL_ERROR, POINT_ERROR);
    // The kernel reports the centre and sinh of the radius.
    [to.x, to.y, to.radius] = isProven ? [ball[0], ball[1], asinh(ball[2])] : exactBall([p, q, r]);
    return to;
  }

  /** The disk is its own chart, since it keeps angles and so has round balls. */
  chartOf({ x, y }: Query): Point {
    return [x, y];
  }

  freeMetric(): FreeMetric {
    return {
      placeOf: (site) => this.sites.point(site),
      centersAt: (centers) => ({ centers }),
      distance: estimateBetween,
      around: (center, radius) =>
        Array.from({ length: DIRECTIONS }, (_, k) =>
          pointToward(center, (2 * Math.PI * k) / DIRECTIONS, radius),
        ).filter((point) => isInDisk(...point)),
    };
  }

  /**
   * Of four sites on one circle, the tie rule counts the latest as a little farther out. If that is a corner, the ball bulges
   * on its side of the other two corners.
   */
  #exactInBall(corners: readonly number[], query: Query): boolean {
    const side = exactInCircle(
      corners.map((corner) => this.sites.point(corner)),
      [query.x, query.y],
    );
    if (side !== 0) return side > 0;
    const latest = corners.reduce((late, corner) => (this.precedes(late, corner) ? corner : late));
    const place = corners.indexOf(latest);
    return !this.comesBefore(latest, query) && this.turn(corners[(place + 1) % 3], corners[(place + 2) % 3], query) > 0;
  }
}
