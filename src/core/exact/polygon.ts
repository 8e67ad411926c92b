// The domain in integers, and the questions about it that need no ball.

import { comparePoints, cross, dot, type Fraction, orientation, proportional, sign, type Vector } from "./integers.js";

/** A side of a ball: the edges hit by the ray from a point of it through the centre, and by the opposite ray. */
export type Side = readonly [ahead: number, behind: number];

export const sameSide = (a: Side, b: Side): boolean => a[0] === b[0] && a[1] === b[1];

/** Twice the four roundings of a term of a line's equation. Its coefficients are integers, so none loses digits to underflow. */
const SIDE_ERROR = 4 * Number.EPSILON;

export class ExactPolygon {
  readonly count: number;
  readonly #coords: ArrayLike<number>;
  readonly #vertices = new Map<number, Vector>();
  readonly #lines = new Map<number, Vector>();

  constructor(coords: ArrayLike<number>) {
    this.#coords = coords;
    this.count = coords.length / 2;
  }

  wrap(index: number): number {
    return (index + this.count) % this.count;
  }

  vertex(index: number): Vector {
    const wrapped = this.wrap(index);
    let vertex = this.#vertices.get(wrapped);
    if (!vertex) {
      vertex = proportional(this.#coords[2 * wrapped], this.#coords[2 * wrapped + 1], 1);
      this.#vertices.set(wrapped, vertex);
    }
    return vertex;
  }

  /** The line of an edge, positive inside. */
  line(edge: number): Vector {
    let line = this.#lines.get(edge);
    if (!line) {
      line = cross(this.vertex(edge), this.vertex(edge + 1));
      this.#lines.set(edge, line);
    }
    return line;
  }

  /**
   * The edge that a ray from `origin` hits; at a vertex, the edge that starts there.
   * `leftness` gives the sign of a vertex's side of the ray.
   */
  exit(origin: Vector, leftness: (vertex: number) => number): number {
    const start = leftness(0);
    if (start === 0 && leftness(1) > 0) return 0;
    const leftOfFirst = this.#sidesOf(cross(origin, this.vertex(0)));
    let low = 0;
    let high = this.count;
    while (high - low > 1) {
      const vertex = (low + high) >> 1;
      const inFirstHalf = leftOfFirst(vertex) > 0;
      const precedesRay = inFirstHalf === start < 0 ? leftness(vertex) <= 0 : inFirstHalf;
      if (precedesRay) low = vertex;
      else high = vertex;
    }
    return low;
  }

  /** The edge hit by the ray from `origin` toward `target` (`facing` = 1) or away from it (−1). */
  exitToward(origin: Vector, target: Vector, facing: number): number {
    const leftness = this.#sidesOf(cross(origin, target));
    return this.exit(origin, (vertex) => facing * leftness(vertex));
  }

  /** Gives the sign of each vertex's side of a line, from doubles where they are sure. An overflow is never sure. */
  #sidesOf(line: Vector): (vertex: number) => number {
    const perX = Number(line[0]);
    const perY = Number(line[1]);
    const level = Number(line[2]);
    return (vertex) => {
      const fromX = perX * this.#coords[2 * vertex];
      const fromY = perY * this.#coords[2 * vertex + 1];
      const side = fromX + fromY + level;
      const error = SIDE_ERROR * (Math.abs(fromX) + Math.abs(fromY) + Math.abs(level));
      return Math.abs(side) > error ? Math.sign(side) : sign(dot(line, this.vertex(vertex)));
    };
  }

  /** The side of the ball around `centre` on which `site` lies. */
  sideOf(site: Vector, centre: Vector): Side {
    return [this.exitToward(site, centre, 1), this.exitToward(site, centre, -1)];
  }

  /** The next side of a ball through a site: counterclockwise if `sense` is 1, and clockwise if it is −1. */
  turnSide(site: Vector, [ahead, behind]: Side, sense: number): Side {
    const [vertexAhead, vertexBehind] = [ahead, behind].map((edge) => this.vertex(edge + Number(sense > 0)));
    // Negative when the turning chord meets the vertex ahead last; zero when it meets both at once.
    const order = -sense * orientation(site, vertexAhead, vertexBehind);
    return [this.wrap(ahead + (order >= 0 ? sense : 0)), this.wrap(behind + (order <= 0 ? sense : 0))];
  }

  /** exp(2d) for the distance d between two points. The side of p around q is searched for unless it is given. */
  dilation(p: Vector, q: Vector, side?: Side): Fraction {
    return !side && comparePoints(p, q) === 0 ? [1n, 1n] : this.#ratioOn(side ?? this.sideOf(p, q), p, q);
  }

  /** Whether `site` is farther out than `other` on a side, with the tie rule. */
  isBeyond(site: Vector, other: Vector, side: Side): boolean {
    return (this.compareOn(side, site, other) || comparePoints(site, other)) > 0;
  }

  /** The same as a sign, which is 0 for a tie. */
  compareOn(side: Side, site: Vector, other: Vector): number {
    const [above, below] = this.#ratioOn(side, site, other);
    return sign(above - below);
  }

  #ratioOn([ahead, behind]: Side, p: Vector, q: Vector): Fraction {
    return [dot(this.line(ahead), p) * dot(this.line(behind), q), dot(this.line(ahead), q) * dot(this.line(behind), p)];
  }
}
