// All that a model, its queries and its graphs need of their sites. Polygons and the hyperbolic disk both provide it.

import type { Ball, Point } from "../../base/types.js";
import { compareFractions, type Fraction } from "../exact/integers.js";
import type { Predicates } from "../mesh/predicates.js";
import type { ZeroRule } from "./compositions.js";
import type { FreeMetric } from "./free-metric.js";

/** Two computed distances that differ by less than this share may be in the wrong order: four times their error. */
export const DISTANCE_DOUBT = 2 ** -37;

export const areInDoubt = (first: number, second: number): boolean =>
  Math.abs(first - second) <= DISTANCE_DOUBT * first + 2 * Number.MIN_VALUE;

/** The relative error above which a centre or a radius is computed exactly instead. */
export const BALL_ERROR = 2 ** -30;

/** The most that a corner of a cell is off, as a share of the domain's size. The kernels prove this for nearly all corners. */
export const POINT_ERROR = 2 ** -44;

/** Two coordinates for each site, or three heights for each composition. */
export interface SiteValues extends ZeroRule {
  values: Float64Array;
  holdsParts: boolean;
  /** The values are a copy, in a buffer with three doubles a site. Parts always are one. */
  hasRoom?: boolean;
}

/** A circumball, as a space writes it. A caller that needs many gives it the same one again. */
export class SolvedBall {
  x = Number.NaN;
  y = Number.NaN;
  radius = Number.NaN;
  /** In a polygon: the error of the radius as a share of it. */
  radiusError = Number.NaN;
  /** In a polygon: the error of the centre as a share of the domain's width or height. */
  pointError = Number.NaN;
  /** In a polygon: for each of the three sites, the edge ahead of it and the edge behind it. */
  readonly sides = [0, 0, 0, 0, 0, 0];
}

export abstract class MetricSpace implements Predicates {
  abstract orient(a: number, b: number, c: number): number;
  abstract turnsInChart(a: number, b: number, c: number, query: number): number;
  abstract coincide(a: number, b: number): boolean;
  /** The order of the tie rule. */
  abstract precedes(a: number, b: number): boolean;
  abstract point(site: number): Point;
  /** Adds or replaces a site. Returns false, and changes nothing, unless the point is inside the domain. */
  abstract place(site: number, x: number, y: number): boolean;
  /** Gives a site the place of another. */
  abstract copy(from: number, to: number): void;
  /** A site's place in the chart; see assembly/chord/chart.ts. */
  abstract chart(site: number): Point;
  abstract freeMetric(): FreeMetric;
  abstract inBall(a: number, b: number, c: number, query: number, isAcross?: boolean): boolean;
  abstract loadLane(lane: number, a: number, b: number, c: number): void;
  abstract testLanes(wanted: number, query: number): number;
  abstract inTooth(a: number, b: number, query: number): boolean;
  /** Writes the ball of a counterclockwise triangle that has one, and returns it. */
  abstract solveBall(a: number, b: number, c: number, to: SolvedBall): SolvedBall;
  /**
   * The distance as callers get it. It is the same both ways and for all ties, and a longer distance never comes out
   * shorter, so that comparing it with a radius gives one consistent answer.
   */
  abstract distance(a: number, b: number): number;
  /** The distance more quickly, with a relative error below 2⁻³⁹. */
  abstract estimateDistance(a: number, b: number): number;
  /** A fraction that grows with the distance. */
  abstract exactLength(a: number, b: number): Fraction;

  /** The input of a build in a space like this one, for checked flat coordinates. */
  readPoints(coords: Float64Array): SiteValues {
    return { values: coords, holdsParts: false };
  }

  circumball(a: number, b: number, c: number): Ball {
    const { x, y, radius } = this.solveBall(a, b, c, new SolvedBall());
    return { center: [x, y], radius };
  }

  /**
   * Writes for each of some sites a quick number that grows with its distance from another, or NaN. The error is below
   * 2⁻³⁸ of that number, or of 1 if it is smaller.
   */
  roughLengths(from: number, sites: Int32Array, count: number, lengths: Float64Array): void {
    for (let k = 0; k < count; k++) lengths[k] = this.estimateDistance(from, sites[k]);
  }

  /** Whether `distance` is at most a radius, given what `estimateDistance` says. */
  isWithin(a: number, b: number, estimate: number, radius: number): boolean {
    return (areInDoubt(estimate, radius) ? this.distance(a, b) : estimate) <= radius;
  }

  /** `exactLength` rounded, where any two such numbers are still in their exact order, ties included. Otherwise NaN. */
  lengthKey(_a: number, _b: number): number {
    return Number.NaN;
  }

  isNearer(query: number, a: number, toA: number, b: number, toB: number): boolean {
    if (!areInDoubt(toA, toB)) return toA < toB;
    const order =
      this.filterNearer(query, a, b) || compareFractions(this.exactLength(query, b), this.exactLength(query, a));
    return order === 0 ? this.precedes(a, b) : order > 0;
  }

  /** Positive if a is nearer to the query than b is, and 0 if that is in doubt. */
  protected filterNearer(_query: number, _a: number, _b: number): number {
    return 0;
  }
}
