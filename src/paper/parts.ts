// The paper's algorithm on compositions. Rounding their x and y would break their ties, which are common, and so give other triangles.
// Here the rounded x and y only guide the searches, and the exact stage decides everything from the parts.

import { SIMPLEX_HEIGHT } from "../base/simplex.js";
import { orientation, proportional, type Vector } from "../core/exact/integers.js";
import { exactCircumball } from "../core/exact/search.js";
import { exactComposition } from "../core/exact/simplex.js";
import { PointSites } from "../core/sites/point-sites.js";
import type { SolvedBall } from "../core/space/metric-space.js";
import { type Circumball, PaperSpace } from "./balls.js";

/** Each is at its exact place in `Domain.simplex()`. */
export class PartsSites extends PointSites {
  readonly #parts: Float64Array;

  constructor(coords: Float64Array, parts: Float64Array) {
    super(coords);
    this.#parts = parts;
  }

  override exact(site: number): Vector {
    const [first, second, third] = this.#parts.subarray(3 * site, 3 * site + 3);
    const [[x, y, w], [height, , one]] = [exactComposition(third, first, second), proportional(SIMPLEX_HEIGHT, 0, 1)];
    return [x * one, 2n * y * height, 2n * w * one];
  }
}

export class PartsSpace extends PaperSpace {
  override orient(a: number, b: number, c: number): number {
    return orientation(this.sites.exact(a), this.sites.exact(b), this.sites.exact(c));
  }

  override searchCircumball(a: number, b: number, c: number): Circumball {
    const { sides } = super.searchCircumball(a, b, c);
    const corners = [a, b, c].map((site) => this.sites.exact(site));
    return { sides, exact: exactCircumball(this.exactPolygon, corners, this.kernel.sidesOf(3)) };
  }

  protected override filterCircumball(a: number, b: number, c: number, pointError: number, to: SolvedBall): boolean {
    super.filterCircumball(a, b, c, pointError, to);
    return false;
  }
}
