// Sites in a polygon, and the exact predicates on them. Each predicate asks a kernel first and the exact stage only when the
// kernel is unsure. Subclasses hold the sites and know which kernels suit them.

import type { Ball, Point } from "../../base/types.js";
import type { ExactBall } from "../exact/ball.js";
import { horizonOfTooth } from "../exact/horizon.js";
import { distanceOfRounded, type Fraction, type Vector } from "../exact/integers.js";
import type { ExactPolygon, Side } from "../exact/polygon.js";
import { placeOnEdge, roundBall } from "../exact/rounding.js";
import { exactCircumball, exactTooth } from "../exact/search.js";
import { A, B, C, type Kernel, sharedKernel, UNSURE } from "../kernel/kernel.js";
import { tally } from "../kernel/tally.js";
import { INFINITE } from "../mesh/mesh.js";
import type { Polygon } from "../plane/polygon.js";
import { MetricSpace } from "./metric-space.js";

const KEPT_BALLS = 256;

/** The ball at infinity through two sites. Its centre is a vertex if their edges ahead differ. */
export interface ToothBall {
  sides: readonly Side[];
  /** The share of the second site's edge ahead that lies before the centre. */
  along: number;
}

export abstract class Space extends MetricSpace {
  readonly polygon: Polygon;
  readonly kernel: Kernel = sharedKernel();

  /** The most that a corner of a cell is off before it is rounded, as a share of the domain's width or height. */
  readonly pointError: number;
  /** In x and in y, how far apart two computed copies of one corner can be, times more than √2. */
  readonly resolution: Point;
  readonly #testedBalls: ExactBall[] = [];

  constructor(polygon: Polygon, pointError: number) {
    super();
    const { spans, roundoffs } = polygon;
    this.polygon = polygon;
    this.pointError = pointError;
    this.resolution = [3 * (pointError * spans[0] + roundoffs[0]), 3 * (pointError * spans[1] + roundoffs[1])];
  }

  abstract exactSite(site: number): Vector;
  abstract get exactPolygon(): ExactPolygon;
  /** Puts two sites in the kernel's slots A and B. */
  abstract loadPair(a: number, b: number): Kernel["wasm"];

  /** These leave their best guess at the sides in the kernel, and answer UNSURE, NaN or false when in doubt. */
  protected abstract filterAcross(a: number, b: number, c: number, query: number): number;
  protected abstract filterTooth(a: number, b: number, query: number, isRight: boolean): number;
  protected abstract filterDistance(a: number, b: number): number;
  protected abstract filterStretch(a: number, b: number): number;
  protected abstract filterCircumball(a: number, b: number, c: number, pointError: number): boolean;
  protected abstract filterToothPlace(a: number, b: number): number;

  /** Maps a point of `exactPolygon` to the domain. */
  fromExact(point: Point): Point {
    return point;
  }

  inBallAcross(a: number, b: number, c: number, query: number): boolean {
    tally.tests++;
    const verdict = this.filterAcross(a, b, c, query);
    return verdict === UNSURE ? this.#holds(this.#testedBall(a, b, c), query) : verdict > 0;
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

  distance(a: number, b: number): number {
    return distanceOfRounded(this.filterStretch(a, b), () => this.dilation(a, b));
  }

  estimateDistance(a: number, b: number): number {
    const filtered = this.filterDistance(a, b);
    return Number.isNaN(filtered) ? this.distance(a, b) : filtered;
  }

  /** exp(2d), exactly. */
  dilation(a: number, b: number): Fraction {
    return this.exactPolygon.dilation(this.exactSite(a), this.exactSite(b));
  }

  exactLength(a: number, b: number): Fraction {
    return this.dilation(a, b);
  }

  ballNumbers(a: number, b: number, c: number): Float64Array {
    this.solveCircumball(a, b, c);
    return this.kernel.result;
  }

  /**
   * Leaves the circumball of a counterclockwise triangle that has one in the kernel's `result` and `sides`.
   * The centre's point error is at most the given one.
   */
  solveCircumball(a: number, b: number, c: number, pointError = Infinity): void {
    if (this.filterCircumball(a, b, c, pointError)) return;
    tally.exactShapes++;
    const ball = this.#exactCircumball(a, b, c);
    const { center, radius } = roundBall(ball);
    this.kernel.result.set([...this.fromExact(center), radius, 4 * Number.EPSILON, 0]);
    this.kernel.sides.set(ball.contacts.flatMap(({ side }) => side));
  }

  /** The circumcentre, as accurately as a corner of a cell must be. */
  junction(a: number, b: number, c: number): Point {
    this.solveCircumball(a, b, c, this.pointError);
    return [this.kernel.result[0], this.kernel.result[1]];
  }

  circumball(a: number, b: number, c: number): Ball {
    this.solveCircumball(a, b, c);
    const [x, y, radius] = this.kernel.result;
    return { center: [x, y], radius };
  }

  /** The ball at infinity through a and b whose centre is left of a → b. */
  toothBall(a: number, b: number): ToothBall {
    const along = this.filterToothPlace(a, b);
    if (!Number.isNaN(along)) return { along, sides: this.#guessedSides(B) };
    const sides = this.#exactTooth(a, b).contacts.map(({ side }) => side);
    const { edge, centre } = horizonOfTooth(this.exactPolygon, this.exactSite(a), this.exactSite(b), sides);
    return { along: placeOnEdge(this.exactPolygon, centre, edge), sides };
  }

  /** The ball of a face: a counterclockwise triangle, or with c at infinity, a tooth. */
  exactBall(a: number, b: number, c: number): ExactBall {
    if (c === INFINITE) this.filterToothPlace(a, b);
    else this.filterCircumball(a, b, c, Infinity);
    return c === INFINITE ? this.#exactTooth(a, b) : this.#exactCircumball(a, b, c);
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

  /** Among near ties, a triangle that one site has tested is soon tested by the next. Only exact answers come from these. */
  #testedBall(a: number, b: number, c: number): ExactBall {
    const slot = (a + b + c) % KEPT_BALLS;
    const kept = this.#testedBalls[slot];
    // A number may have passed to another site since, so the places themselves are compared.
    const isContact = (site: number): boolean => {
      const place = this.exactSite(site);
      return kept.contacts.some((contact) => contact.site.every((value, axis) => value === place[axis]));
    };
    if (!(kept && [a, b, c].every(isContact))) this.#testedBalls[slot] = this.#exactCircumball(a, b, c);
    return this.#testedBalls[slot];
  }

  #exactTooth(a: number, b: number): ExactBall {
    return exactTooth(this.exactPolygon, this.exactSite(a), this.exactSite(b), this.#guessedSides(B));
  }

  #holds(ball: ExactBall, query: number): boolean {
    tally.exactBalls++;
    return ball.crossedSide(this.exactSite(query)) === null;
  }
}
