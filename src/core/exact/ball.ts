// A ball in exact arithmetic, defined by the sides on which its sites lie.
//
// A site s on side (i, j) puts the centre c on the line lᵢ(s)·lⱼ(c) − (1 + k)·lⱼ(s)·lᵢ(c) = 0. Two such lines give c as
// a quadratic in the stretch k, and a third gives a cubic for k. Every question is then the sign of a polynomial at k.

import { abs, add, comparePoints, cross, dot, roughBitLength, scale, sign, subtract, type Vector } from "./integers.js";
import { type ExactPolygon, type Side, sameSide } from "./polygon.js";
import { negate, type Polynomial, product, sum, valueAt } from "./polynomial.js";
import { INFINITE_STRETCH, positiveRoots, Root, type Stretch } from "./root.js";

export interface Contact {
  site: Vector;
  side: Side;
}

/** The line `fixed` + k·`moving`, positive at centres for which the site is beyond the side. */
interface MovingLine {
  fixed: Vector;
  moving: Vector;
}

/** A point as a quadratic in k: one vector for each power. */
export type MovingPoint = readonly [Vector, Vector, Vector];

export function lineOf(polygon: ExactPolygon, { site, side }: Contact): MovingLine {
  const ahead = polygon.line(side[0]);
  const behind = polygon.line(side[1]);
  const moving = scale(ahead, -dot(behind, site));
  return { fixed: add(scale(behind, dot(ahead, site)), moving), moving };
}

export function meet(a: MovingLine, b: MovingLine): MovingPoint {
  return [cross(a.fixed, b.fixed), add(cross(a.fixed, b.moving), cross(a.moving, b.fixed)), cross(a.moving, b.moving)];
}

function heightOf(line: Vector, point: MovingPoint): Polynomial {
  return [dot(line, point[0]), dot(line, point[1]), dot(line, point[2])];
}

const coordinateOf = (point: MovingPoint, axis: number): Polynomial => [point[0][axis], point[1][axis], point[2][axis]];

export const weightOf = (point: MovingPoint): Polynomial => coordinateOf(point, 2);

function excess({ fixed, moving }: MovingLine, point: MovingPoint): Polynomial {
  const ofFixed = heightOf(fixed, point);
  const ofMoving = heightOf(moving, point);
  return [ofFixed[0], ofFixed[1] + ofMoving[0], ofFixed[2] + ofMoving[1], ofMoving[2]];
}

/** Where two of the lines meet at the given stretch, with a positive weight. */
function centreOf(lines: readonly MovingLine[], stretch: Stretch, ofFirstTwo: MovingPoint): MovingPoint | null {
  for (let first = 0; first < lines.length; first++) {
    const point = first === 0 ? ofFirstTwo : meet(lines[first], lines[(first + 1) % lines.length]);
    const weight = stretch.signOf(weightOf(point));
    if (weight !== 0) return weight > 0 ? point : [scale(point[0], -1n), scale(point[1], -1n), scale(point[2], -1n)];
  }
  return null;
}

/** The place of a moving point for the stretch x / 2^shift. */
export function pointAt(point: MovingPoint, x: bigint, shift: bigint): Vector {
  const coordinate = (axis: number): bigint => valueAt(coordinateOf(point, axis), x, shift);
  return [coordinate(0), coordinate(1), coordinate(2)];
}

const sizeOf = (vector: Vector): bigint => abs(vector[0]) + abs(vector[1]) + abs(vector[2]);

/** The place of a moving point at a root, in units so large that each coordinate is off by less than 2. */
function roughPlace(point: MovingPoint, { interval: { low, high, shift } }: Root): Vector {
  const steepest = (sizeOf(point[1]) << shift) + 2n * high * sizeOf(point[2]);
  const unit = BigInt(roughBitLength((high - low) * steepest));
  const place = pointAt(point, low, shift);
  return [place[0] >> unit, place[1] >> unit, place[2] >> unit];
}

export class ExactBall {
  readonly contacts: readonly Contact[];
  readonly stretch: Stretch;
  readonly centre: MovingPoint;
  readonly #polygon: ExactPolygon;
  /** The centre in short integers, which settles most signs cheaply. A ball at infinity has none. */
  readonly #roughCentre: Vector | undefined;

  private constructor(polygon: ExactPolygon, contacts: readonly Contact[], stretch: Stretch, centre: MovingPoint) {
    this.#polygon = polygon;
    this.contacts = contacts;
    this.stretch = stretch;
    this.centre = centre;
    this.#roughCentre = stretch instanceof Root ? roughPlace(centre, stretch) : undefined;
  }

  /**
   * The solutions for three contacts, or the ball at infinity for two, with centres before the edges ahead.
   * A solution is a true ball if no side is crossed by its own sites.
   */
  static *solve(polygon: ExactPolygon, contacts: readonly Contact[]): Generator<ExactBall> {
    const lines = contacts.map((contact) => lineOf(polygon, contact));
    const meeting = meet(lines[0], lines[1]);
    for (const stretch of lines.length === 2 ? [INFINITE_STRETCH] : positiveRoots(excess(lines[2], meeting))) {
      const centre = centreOf(lines, stretch, meeting);
      if (!centre) continue;
      const ball = new ExactBall(polygon, contacts, stretch, centre);
      if (contacts.every(({ side }) => ball.sideOfCentre(polygon.line(side[0])) > 0)) yield ball;
    }
  }

  /** The sign of the centre's side of a line. */
  sideOfCentre(line: Vector): number {
    const rough = this.#roughCentre ? dot(line, this.#roughCentre) : 0n;
    return abs(rough) > 2n * sizeOf(line) ? sign(rough) : this.stretch.signOf(heightOf(line, this.centre));
  }

  /** A side that the site is beyond, or null if it is in the ball or defines it. */
  crossedSide(site: Vector, hint?: Side): Side | null {
    const leftness = this.#leftnessFrom(site);
    // A line meets at most two vertices, so this site is the centre itself, and has no ray.
    if (leftness(0) === 0 && leftness(1) === 0 && leftness(2) === 0) return null;
    const aheadEdges = this.#edgesHit(site, 1, leftness, hint?.[0]);
    const behindEdges = this.#edgesHit(site, -1, (vertex) => -leftness(vertex), hint?.[1]);
    const isOnlySide = aheadEdges.length + behindEdges.length === 2;
    for (const ahead of aheadEdges) {
      for (const behind of behindEdges) {
        if (this.#isBeyond({ site, side: [ahead, behind] }, isOnlySide)) return [ahead, behind];
      }
    }
    return null;
  }

  /** Gives the sign of each vertex's side of the ray from a site through the centre. */
  #leftnessFrom(site: Vector): (vertex: number) => number {
    const roughRay = this.#roughCentre && cross(site, this.#roughCentre);
    const rayError = 2n * sizeOf(site);
    return (index) => {
      const vertex = this.#polygon.vertex(index);
      const rough = roughRay ? dot(roughRay, vertex) : 0n;
      return abs(rough) > rayError * sizeOf(vertex) ? sign(rough) : this.sideOfCentre(cross(vertex, site));
    };
  }

  /** The edge that is hit by the ray from a site toward the centre (`facing` = 1) or away (−1), or both edges of a vertex. */
  #edgesHit(site: Vector, facing: number, leftness: (vertex: number) => number, hint?: number): number[] {
    const polygon = this.#polygon;
    // The ray hits an edge that starts on it or to its right, and ends to its left.
    const nextTo = (vertex: number): number[] | undefined => {
      const here = leftness(vertex);
      const edge = here > 0 ? polygon.wrap(vertex - 1) : vertex;
      const start = here > 0 ? leftness(edge) : here;
      if (start > 0 || (here <= 0 && leftness(edge + 1) <= 0)) return undefined;
      return start === 0 ? [edge, polygon.wrap(edge - 1)] : [edge];
    };
    return (
      (hint === undefined ? undefined : (nextTo(hint) ?? nextTo(polygon.wrap(hint + 1)))) ??
      (this.#roughCentre && nextTo(polygon.exitToward(site, this.#roughCentre, facing))) ??
      (nextTo(polygon.exit(site, leftness)) as number[])
    );
  }

  /** `isOnlySide` says that the query's chord ends on these two edges, and at no vertex. */
  #isBeyond(query: Contact, isOnlySide: boolean): boolean {
    const owner = this.contacts.find(({ side }) => sameSide(side, query.side));
    if (owner) return owner.site !== query.site && this.#polygon.isBeyond(query.site, owner.site, query.side);
    // A site is farther out on the side of its chord than on any other, such as the one that it defines.
    if (isOnlySide && this.contacts.some(({ site }) => site === query.site)) return true;
    return (this.stretch.signOf(excess(lineOf(this.#polygon, query), this.centre)) || this.#breakTie(query)) > 0;
  }

  /**
   * The tie rule adds a vanishing weight w to each site's distances, and each weight dwarfs those of earlier sites.
   * The gradients n of four distances at the centre have one relation Σ λn = 0 with Σ λ = 0, so to first order the
   * query is beyond its side by Σ λw over its own λ. At infinity the radius is fixed, which counts as a zero gradient.
   */
  #breakTie(query: Contact): number {
    const contacts = [query, ...this.contacts];
    const lines = contacts.map((contact) => lineOf(this.#polygon, contact));
    // A gradient is its line divided by this positive number.
    const norms = lines.map(({ fixed, moving }) => heightOf(subtract(fixed, moving), this.centre));
    if (lines.length === 3) {
      lines.push({ fixed: [0n, 0n, 0n], moving: [0n, 0n, 0n] });
      norms.push([1n]);
    }
    const factors = contacts.map((_, omitted) => {
      const [p, q, r] = [1, 2, 3].map((step) => (omitted + step) % 4);
      const term = (a: number, b: number, c: number): Polynomial =>
        product(weightOf(meet(lines[a], lines[b])), norms[c]);
      const factor = product(norms[omitted], sum(sum(term(p, q, r), term(q, r, p)), term(r, p, q)));
      return omitted % 2 === 0 ? factor : negate(factor);
    });
    const latestFirst = [...new Set(contacts.map(({ site }) => site))].sort((a, b) => comparePoints(b, a));
    for (const site of latestFirst) {
      const effect = this.stretch.signOf(factors.filter((_, k) => contacts[k].site === site).reduce(sum));
      if (effect !== 0) return effect * this.stretch.signOf(factors[0]);
    }
    return 0;
  }
}
