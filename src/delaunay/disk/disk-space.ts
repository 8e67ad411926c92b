// Sites in the Poincaré disk, where balls are Euclidean circles. Each predicate asks a kernel first, and integers if it is unsure.

import { withRoom } from "../../base/allocate.js";
import { asinh } from "../../base/elementary.js";
import { outsideDomain } from "../../base/input.js";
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
} from "../../core/exact/disk.js";
import type { Fraction } from "../../core/exact/integers.js";
import type { __AdaptedExports } from "../../core/kernel/generated/disk.js";
import { instantiate } from "../../core/kernel/instantiate.js";
import { diskModule } from "../../core/kernel/modules.js";
import type { SpaceKind } from "../../core/model/store.js";
import { pointToward } from "../../core/plane/geodesics.js";
import type { FreeMetric } from "../../core/space/free-metric.js";
import { BALL_ERROR, MetricSpace, POINT_ERROR, type SolvedBall } from "../../core/space/metric-space.js";
import { turnsInPlane } from "../../core/space/turns.js";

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

export class DiskSpace extends MetricSpace {
  readonly #wasm = diskKernels();
  readonly #ball = new Float64Array(this.#wasm.memory.buffer, this.#wasm.BALL.value, 3);
  #coords: Float64Array;

  constructor(coords: Float64Array) {
    super();
    this.#coords = coords;
  }

  orient(a: number, b: number, c: number): number {
    const coords = this.#coords;
    return (
      this.#wasm.orient(
        coords[2 * a],
        coords[2 * a + 1],
        coords[2 * b],
        coords[2 * b + 1],
        coords[2 * c],
        coords[2 * c + 1],
      ) || this.#exactOrient(a, b, c)
    );
  }

  turnsInChart(a: number, b: number, c: number, query: number): number {
    return turnsInPlane(this.#coords, a, b, c, query);
  }

  coincide(a: number, b: number): boolean {
    const coords = this.#coords;
    return coords[2 * a] === coords[2 * b] && coords[2 * a + 1] === coords[2 * b + 1];
  }

  precedes(a: number, b: number): boolean {
    const [p, q] = [this.point(a), this.point(b)];
    const verdict = this.#wasm.precedes(...p, ...q);
    return verdict === 0 ? exactPrecedes(p, q) : verdict > 0;
  }

  point(site: number): Point {
    return [this.#coords[2 * site], this.#coords[2 * site + 1]];
  }

  place(site: number, x: number, y: number): boolean {
    if (!isInDisk(x, y)) return false;
    this.#coords = withRoom(this.#coords, 2 * site + 2);
    this.#coords[2 * site] = x;
    this.#coords[2 * site + 1] = y;
    return true;
  }

  copy(from: number, to: number): void {
    this.#coords.copyWithin(2 * to, 2 * from, 2 * from + 2);
  }

  chart(site: number): Point {
    return this.point(site);
  }

  freeMetric(): FreeMetric {
    return {
      placeOf: (site) => this.point(site),
      centersAt: (centers) => ({ centers }),
      distance: estimateBetween,
      around: (center, radius) =>
        Array.from({ length: DIRECTIONS }, (_, k) =>
          pointToward(center, (2 * Math.PI * k) / DIRECTIONS, radius),
        ).filter((point) => isInDisk(...point)),
    };
  }

  inBall(a: number, b: number, c: number, query: number): boolean {
    const coords = this.#coords;
    const verdict = this.#wasm.inCircle(
      coords[2 * a],
      coords[2 * a + 1],
      coords[2 * b],
      coords[2 * b + 1],
      coords[2 * c],
      coords[2 * c + 1],
      coords[2 * query],
      coords[2 * query + 1],
    );
    return verdict === 0 ? this.#exactInBall([a, b, c], query) : verdict > 0;
  }

  loadLane(): void {}

  /** One test of a circle is so quick that the disk has no lanes, and leaves them all in doubt. */
  testLanes(): number {
    return 0;
  }

  inTooth(a: number, b: number, query: number): boolean {
    const [p, q, point] = [this.point(a), this.point(b), this.point(query)];
    const verdict = this.#wasm.inHoroball(p[0], p[1], q[0], q[1], point[0], point[1]);
    return verdict === 0 ? exactInHoroball(p, q, point) : verdict > 0;
  }

  solveBall(a: number, b: number, c: number, to: SolvedBall): SolvedBall {
    const [ball, p, q, r] = [this.#ball, this.point(a), this.point(b), this.point(c)];
    const isProven = this.#wasm.solveBall(p[0], p[1], q[0], q[1], r[0], r[1], BALL_ERROR, POINT_ERROR);
    // The kernel reports the centre and sinh of the radius.
    [to.x, to.y, to.radius] = isProven ? [ball[0], ball[1], asinh(ball[2])] : exactBall([p, q, r]);
    return to;
  }

  distance(a: number, b: number): number {
    const coords = this.#coords;
    return distanceBetween(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1]);
  }

  estimateDistance(a: number, b: number): number {
    const coords = this.#coords;
    return estimateBetween(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1]);
  }

  exactLength(a: number, b: number): Fraction {
    return exactLength(this.point(a), this.point(b));
  }

  #exactOrient(a: number, b: number, c: number): number {
    return exactOrient(this.point(a), this.point(b), this.point(c));
  }

  /**
   * Of four sites on one circle, the tie rule counts the latest as a little farther out. If that is a corner, the ball bulges
   * on its side of the other two corners.
   */
  #exactInBall(corners: readonly number[], query: number): boolean {
    const side = exactInCircle(
      corners.map((corner) => this.point(corner)),
      this.point(query),
    );
    if (side !== 0) return side > 0;
    const latest = corners.reduce((late, corner) => (this.precedes(late, corner) ? corner : late), query);
    const place = corners.indexOf(latest);
    return place >= 0 && this.orient(corners[(place + 1) % 3], corners[(place + 2) % 3], query) > 0;
  }
}

/** The disk is its own chart, since it keeps angles and so has round balls. */
export const DISK_KIND: SpaceKind<DiskSpace> = {
  keepsChart: false,
  chart(values, _, to) {
    for (let k = 0; k < values.length; k += 2)
      if (!isInDisk(values[k], values[k + 1])) throw outsideDomain([values[k], values[k + 1]], "Site", k / 2);
    to.set(values);
  },
  spaceOf: ({ values }) => new DiskSpace(values),
};
