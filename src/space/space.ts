// Sites and the exact predicates on them. Each predicate asks a kernel first and the exact stage only when the
// kernel is unsure. Subclasses hold the sites and know which kernels suit them.

import type { Ball, Point } from "../base/types.js";
import type { ExactBall } from "../exact/ball.js";
import { compareFractions, distanceOfStretch, type Fraction, type Vector } from "../exact/integers.js";
import type { ExactPolygon, Side } from "../exact/polygon.js";
import { placeOnEdge, roundCircumball } from "../exact/rounding.js";
import { exactCircumball, exactTooth, hitOnSpoke, mustExist, type Spoke } from "../exact/search.js";
import { A, B, C, type Kernel, sharedKernel, UNSURE } from "../kernel/kernel.js";
import { tally } from "../kernel/tally.js";
import type { Predicates } from "../mesh/predicates.js";
import type { Polygon } from "../plane/polygon.js";

/** Two computed distances that differ by less than this share may be in the wrong order: four times their error. */
export const DISTANCE_DOUBT = 2 ** -37;

export const areInDoubt = (first: number, second: number): boolean =>
  Math.abs(first - second) <= DISTANCE_DOUBT * first + 2 * Number.MIN_VALUE;

/** The relative error above which a centre or a radius is computed exactly instead. */
export const BALL_ERROR = 2 ** -30;

export interface Circumball extends Ball {
  /** The side on which each of the three sites lies. */
  sides: readonly Side[];
}

/** The ball at infinity through two sites. Its centre is a vertex if their edges ahead differ. */
export interface ToothBall {
  sides: readonly Side[];
  /** The share of the second site's edge ahead that lies before the centre. */
  along: number;
}

export abstract class Space implements Predicates {
  readonly polygon: Polygon;
  protected readonly kernel: Kernel = sharedKernel();

  constructor(polygon: Polygon) {
    this.polygon = polygon;
  }

  abstract orient(a: number, b: number, c: number): number;
  abstract coincide(a: number, b: number): boolean;
  /** The order of the tie rule. */
  abstract precedes(a: number, b: number): boolean;
  abstract point(site: number): Point;
  /** A site's height over an edge, in the units of `Polygon.climb`. */
  abstract height(edge: number, site: number): number;
  /** Adds or replaces a site. Returns false, and changes nothing, unless the point is inside the domain. */
  abstract place(site: number, x: number, y: number): boolean;
  /** The chart coordinates of a run of sites; see assembly/chart.ts. */
  abstract chart(firstSite: number, count: number): Float64Array;
  abstract exactSite(site: number): Vector;
  abstract get exactPolygon(): ExactPolygon;

  /** These leave their best guess at the sides in the kernel, and answer UNSURE, NaN or null when in doubt. */
  protected abstract filterAcross(a: number, b: number, c: number, query: number): number;
  protected abstract filterTooth(a: number, b: number, query: number, isRight: boolean): number;
  protected abstract filterDistance(a: number, b: number): number;
  protected abstract filterCircumball(a: number, b: number, c: number): Ball | null;
  protected abstract filterToothPlace(a: number, b: number): number;

  /** Positive if a is nearer to the query than b is. */
  protected filterNearer(_query: number, _a: number, _b: number): number {
    return UNSURE;
  }

  /** The logarithm of a site's height over the edge ahead, less that over the edge behind. */
  logRatio([ahead, behind]: Side, site: number): number {
    return Math.log(this.height(ahead, site)) - Math.log(this.height(behind, site));
  }

  /** Maps a point of `exactPolygon` to the domain. */
  protected fromExact(point: Point): Point {
    return point;
  }

  inBallAcross(a: number, b: number, c: number, query: number): boolean {
    tally.tests++;
    const verdict = this.filterAcross(a, b, c, query);
    return verdict === UNSURE ? this.#holds(this.#exactCircumball(a, b, c), query) : verdict > 0;
  }

  inBall(a: number, b: number, c: number, query: number): boolean {
    if (this.orient(a, b, query) < 0) return this.inBallAcross(a, b, c, query);
    if (this.orient(b, c, query) < 0) return this.inBallAcross(b, c, a, query);
    return this.orient(c, a, query) >= 0 || this.inBallAcross(c, a, b, query);
  }

  inTooth(a: number, b: number, query: number): boolean {
    // Under the tie rule every ball meets the line ab in just the segment.
    const turn = this.orient(a, b, query);
    if (turn === 0) return this.precedes(a, query) !== this.precedes(b, query);
    tally.tests++;
    const verdict = this.filterTooth(a, b, query, turn < 0);
    return verdict === UNSURE ? this.#holds(this.#exactTooth(a, b), query) : verdict > 0;
  }

  /** The distance, with a relative error below 2⁻³⁹. */
  distance(a: number, b: number): number {
    const filtered = this.filterDistance(a, b);
    if (!Number.isNaN(filtered)) return filtered;
    const [above, below] = this.dilation(a, b);
    return distanceOfStretch(above - below, below);
  }

  /** exp(2d), exactly. */
  dilation(a: number, b: number): Fraction {
    return this.exactPolygon.dilation(this.exactSite(a), this.exactSite(b));
  }

  isNearer(query: number, a: number, toA: number, b: number, toB: number): boolean {
    if (!areInDoubt(toA, toB)) return toA < toB;
    const order = this.filterNearer(query, a, b) || compareFractions(this.dilation(query, b), this.dilation(query, a));
    return order === 0 ? this.precedes(a, b) : order > 0;
  }

  /** The circumball of a counterclockwise triangle that has one. */
  circumball(a: number, b: number, c: number): Circumball {
    const filtered = this.filterCircumball(a, b, c);
    if (filtered) return { center: filtered.center, radius: filtered.radius, sides: this.#guessedSides(C) };
    return this.#round(this.#exactCircumball(a, b, c));
  }

  /** The ball through a spoke's site and another, by the exact stage, for a spoke that their bisector crosses. */
  ballOnSpoke(spoke: Spoke<number>, other: number): Circumball {
    const exactSpoke = { ...spoke, site: this.exactSite(spoke.site) };
    return this.#round(mustExist(hitOnSpoke(this.exactPolygon, exactSpoke, this.exactSite(other))));
  }

  /** The ball at infinity through a and b whose centre is left of a → b. */
  toothBall(a: number, b: number): ToothBall {
    const along = this.filterToothPlace(a, b);
    if (!Number.isNaN(along)) return { along, sides: this.#guessedSides(B) };
    const ball = this.#exactTooth(a, b);
    const sides = ball.contacts.map(({ side }) => side);
    return { along: placeOnEdge(this.exactPolygon, ball, sides[1][0]), sides };
  }

  #round(ball: ExactBall): Circumball {
    const { center, radius } = roundCircumball(ball);
    return { center: this.fromExact(center), radius, sides: ball.contacts.map(({ side }) => side) };
  }

  #guessedSides(lastSlot: number): Side[] {
    const sides = [];
    for (let slot = A; slot <= lastSlot; slot++) sides.push(this.kernel.side(slot));
    return sides;
  }

  #exactCircumball(a: number, b: number, c: number): ExactBall {
    const sites = [this.exactSite(a), this.exactSite(b), this.exactSite(c)];
    return exactCircumball(this.exactPolygon, sites, this.#guessedSides(C));
  }

  #exactTooth(a: number, b: number): ExactBall {
    return exactTooth(this.exactPolygon, this.exactSite(a), this.exactSite(b), this.#guessedSides(B));
  }

  #holds(ball: ExactBall, query: number): boolean {
    tally.exactBalls++;
    return ball.crossedSide(this.exactSite(query)) === null;
  }
}
