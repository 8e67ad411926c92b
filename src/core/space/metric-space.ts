// All that a model, its queries and its graphs need of their sites. Polygons and the hyperbolic disk both provide it.

import type { Ball, Point } from "../../base/types.js";
import { compareFractions, type Fraction } from "../exact/integers.js";
import { DISTANCE_DOUBT, type Filters, type Predicates } from "../mesh/predicates.js";
import { Query } from "../sites/query.js";
import type { Sites } from "../sites/sites.js";
import type { FreeMetric } from "./free-metric.js";

export const areInDoubt = (first: number, second: number): boolean =>
  Math.abs(first - second) <= DISTANCE_DOUBT * first + 2 * Number.MIN_VALUE;

/** The relative error above which a centre or a radius is computed exactly instead. */
export const BALL_ERROR = 2 ** -30;

/** The most that a corner of a cell is off, as a share of the domain's size. The kernels prove this for nearly all corners. */
export const POINT_ERROR = 2 ** -44;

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

/**
 * Decides the predicates on some sites. A subclass answers for a query, and this class asks it about a site by reading that site
 * as a query.
 */
export abstract class MetricSpace<Own extends Sites = Sites> implements Predicates, Filters {
  readonly sites: Own;
  /** Holds a site for the length of one call to a subclass. */
  readonly #scratch = new Query();

  constructor(sites: Own) {
    this.sites = sites;
  }

  abstract turn(a: number, b: number, query: Query): number;
  abstract isAt(site: number, query: Query): boolean;
  /** The order of the tie rule. */
  abstract comesBefore(site: number, query: Query): boolean;
  abstract inBall(a: number, b: number, c: number, query: Query, isAcross?: boolean): boolean;
  abstract inTooth(a: number, b: number, query: Query): boolean;

  abstract turnsInChart(a: number, b: number, c: number, query: Query): number;
  abstract loadLane(lane: number, a: number, b: number, c: number): void;
  abstract testLanes(wanted: number, query: Query): number;

  /**
   * The distance as callers get it. It is the same both ways and for all ties, and a longer distance never comes out
   * shorter, so that comparing it with a radius gives one consistent answer.
   */
  abstract distanceFrom(query: Query, site: number): number;
  abstract estimateFrom(query: Query, site: number): number;
  /** A fraction that grows with the distance. */
  abstract exactLengthFrom(query: Query, site: number): Fraction;

  /** Writes the ball of a counterclockwise triangle that has one, and returns it. */
  abstract solveBall(a: number, b: number, c: number, to: SolvedBall): SolvedBall;
  /** A query's place in the chart; see assembly/chord/chart.ts. */
  abstract chartOf(query: Query): Point;
  abstract freeMetric(): FreeMetric;

  queryOf(site: number, into?: Query): Query {
    return this.sites.read(site, into);
  }

  orient(a: number, b: number, c: number): number {
    return this.turn(a, b, this.sites.read(c, this.#scratch));
  }

  coincide(a: number, b: number): boolean {
    return this.isAt(a, this.sites.read(b, this.#scratch));
  }

  precedes(a: number, b: number): boolean {
    return this.comesBefore(a, this.sites.read(b, this.#scratch));
  }

  distance(a: number, b: number): number {
    return this.distanceFrom(this.sites.read(a, this.#scratch), b);
  }

  estimateDistance(a: number, b: number): number {
    return this.estimateFrom(this.sites.read(a, this.#scratch), b);
  }

  exactLength(a: number, b: number): Fraction {
    return this.exactLengthFrom(this.sites.read(a, this.#scratch), b);
  }

  circumball(a: number, b: number, c: number): Ball {
    const { x, y, radius } = this.solveBall(a, b, c, new SolvedBall());
    return { center: [x, y], radius };
  }

  /**
   * Writes for each of some sites a quick number that grows with its distance from a query, or NaN. The error is below
   * 2⁻³⁸ of that number, or of 1 if it is smaller.
   */
  roughLengths(query: Query, sites: Int32Array, count: number, lengths: Float64Array): void {
    for (let k = 0; k < count; k++) lengths[k] = this.estimateFrom(query, sites[k]);
  }

  /** Whether `distanceFrom` is at most a radius. */
  isWithin(query: Query, site: number, radius: number): boolean {
    const estimate = this.estimateFrom(query, site);
    return (areInDoubt(estimate, radius) ? this.distanceFrom(query, site) : estimate) <= radius;
  }

  /** `exactLength` rounded, where any two such numbers are still in their exact order, ties included. Otherwise NaN. */
  lengthKey(_a: number, _b: number): number {
    return Number.NaN;
  }

  isNearer(query: Query, a: number, toA: number, b: number, toB: number): boolean {
    if (!areInDoubt(toA, toB)) return toA < toB;
    const order =
      this.filterNearer(query, a, b) ||
      compareFractions(this.exactLengthFrom(query, b), this.exactLengthFrom(query, a));
    return order === 0 ? this.precedes(a, b) : order > 0;
  }

  /** Positive if a is nearer to the query than b is, and 0 if that is in doubt. */
  protected filterNearer(_query: Query, _a: number, _b: number): number {
    return 0;
  }
}
