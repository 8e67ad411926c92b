// Sections 3 to 5: the ball of a triangle or of a tooth, and the in-circle test against it.
//
// The searches run in floating point, and find the side of the ball on which each of its sites lies. Those sides are all that is
// kept of a circumball, since they give its centre in constant time. Where rounding leaves a doubt, the exact stage decides.

import type { ExactBall } from "../core/exact/ball.js";
import { type Horizon, horizonOfTooth } from "../core/exact/horizon.js";
import { exactCircumball, exactTooth } from "../core/exact/search.js";
import { UNSURE } from "../core/kernel/generated/constants.js";
import { PlaneSpace } from "../core/space/plane-space.js";
import type { Counts } from "./types.js";

/** B(a : b : c). */
export interface Circumball {
  /** For each of the three sites, the edge ahead of it and the edge behind it. */
  sides: number[];
  /** It is solved when a test first needs it. */
  exact?: ExactBall;
}

/** The end of a bisector, and the ball at infinity that is centred there. */
export interface BisectorEnd extends Horizon {
  ball: ExactBall;
}

/** The sites, with the paper's searches on them. */
export class PaperSpace extends PlaneSpace {
  readonly counts: Counts = {
    locationTests: 0,
    inCircleTests: 0,
    circumballs: 0,
    endpoints: 0,
    exactBalls: 0,
    probes: 0,
    flips: 0,
    toothFixes: 0,
  };

  /** Lemma 7: the end of the (a, b)-bisector, which is left of a → b. O(log² m). */
  searchEndpoint(a: number, b: number): BisectorEnd {
    this.counts.endpoints++;
    this.counts.probes += this.loadPair(a, b).endpointBySearch();
    const [polygon, first, second] = [this.exactPolygon, this.sites.exact(a), this.sites.exact(b)];
    this.counts.exactBalls++;
    const ball = exactTooth(polygon, first, second, this.kernel.sidesOf(2));
    const sides = ball.contacts.map(({ side }) => side);
    return { ...horizonOfTooth(polygon, first, second, sides), ball };
  }

  /**
   * Lemma 13: the ball of a counterclockwise triangle that has one. O(log³ m).
   *
   * Departure: the lemma first tests whether there is a ball. Only Delaunay triangles are asked about here, and they have one.
   */
  searchCircumball(a: number, b: number, c: number): Circumball {
    this.counts.circumballs++;
    this.counts.probes += this.loadTriangle(a, b, c).sidesBySearch();
    return { sides: this.kernel.sidesOf(3).flat() };
  }

  /** Whether p is in the ball of the triangle abc. O(log m). */
  isInCircumball(p: number, ball: Circumball, a: number, b: number, c: number): boolean {
    this.counts.inCircleTests++;
    if (!ball.exact) {
      const wasm = this.loadTest(a, b, c, this.queryOf(p));
      this.kernel.sides.set(ball.sides);
      const verdict = wasm.testBySides();
      if (verdict !== UNSURE) return verdict > 0;
      this.counts.exactBalls++;
      const corners = [a, b, c].map((site) => this.sites.exact(site));
      ball.exact = exactCircumball(this.exactPolygon, corners, this.kernel.sidesOf(3));
    }
    return ball.exact.crossedSide(this.sites.exact(p)) === null;
  }

  /** Whether p is in the ball that is centred at the end of a bisector. O(log m). */
  isInBallAtInfinity(p: number, { ball }: BisectorEnd): boolean {
    this.counts.inCircleTests++;
    return ball.crossedSide(this.sites.exact(p)) === null;
  }
}
