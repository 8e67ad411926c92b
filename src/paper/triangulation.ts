// The augmented triangulation that the paper calls T, and the state of one run of its algorithm.

import { fromLowestEdge } from "../core/mesh/arrays.js";
import type { PaperSpace } from "./balls.js";
import { Buckets } from "./buckets.js";
import type { GapBucket, ToothBucket, Triangle } from "./elements.js";
import { ballOf, type Change, stepOf } from "./steps.js";
import type { BallTest, Counts, Edge, FlipOptions, FlipResult } from "./types.js";

/**
 * Each of the paper's procedures ends in recursive calls. Here it returns those, and Insert makes them in the same order,
 * because around a hub they nest deeper than an engine allows.
 */
export type Call = { flipEdge: Edge } | { fixTooth: ToothBucket };

/** A gap whose teeth are yet to be added. */
export const newGap = (site: number): GapBucket =>
  ({ kind: "gap", site, waiting: [] }) as Partial<GapBucket> as GapBucket;

export class AugmentedTriangulation {
  readonly space: PaperSpace;
  readonly counts: Counts;
  readonly buckets: Buckets;
  /** For each site a, the triangle or tooth on the left of each edge a → b, by b. */
  readonly #faces: Map<number, Triangle | ToothBucket>[];
  readonly #listeners: Pick<FlipOptions, "onStep" | "onTest">;

  constructor(space: PaperSpace, siteCount: number, { onStep, onTest }: FlipOptions) {
    this.space = space;
    this.counts = space.counts;
    this.buckets = new Buckets(space, siteCount);
    this.#faces = Array.from({ length: siteCount }, () => new Map());
    this.#listeners = { onStep, onTest };
  }

  leftOf(a: number, b: number): Triangle | ToothBucket {
    return this.#faces[a].get(b) as Triangle | ToothBucket;
  }

  /** It takes the place of whatever was on the left of its edges. So does a tooth. */
  addTriangle(a: number, b: number, c: number): Triangle {
    const triangle: Triangle = { kind: "triangle", a, b, c, ball: undefined, waiting: [] };
    this.#faces[a].set(b, triangle);
    this.#faces[b].set(c, triangle);
    this.#faces[c].set(a, triangle);
    return triangle;
  }

  /** Finds the end x of the (a, b)-bisector, and adds the tooth △abx between a gap at a and a gap at b. */
  addTooth(gapAtA: GapBucket, gapAtB: GapBucket): ToothBucket {
    const [a, b] = [gapAtA.site, gapAtB.site];
    const tooth: ToothBucket = { kind: "tooth", a, b, x: this.space.searchEndpoint(a, b), gapAtA, gapAtB, waiting: [] };
    gapAtA.after = gapAtB.before = tooth;
    this.#faces[a].set(b, tooth);
    return tooth;
  }

  removeEdge(a: number, b: number): void {
    this.#faces[a].delete(b);
    this.#faces[b].delete(a);
  }

  /** The in-circle test: whether p is in the ball of a triangle or a tooth. */
  encroaches(
    p: number,
    face: Triangle | ToothBucket,
    procedure: BallTest["procedure"],
    edge: Edge = [face.a, face.b],
  ): boolean {
    const holdsSite = this.#isInBall(p, face);
    this.#listeners.onTest?.({ site: p, procedure, edge, ball: ballOf(this.space, face), holdsSite });
    return holdsSite;
  }

  #isInBall(p: number, face: Triangle | ToothBucket): boolean {
    if (face.kind === "tooth") return this.space.isInBallAtInfinity(p, face.x);
    // Departure: the paper solves a ball when its triangle is made. Here that waits for the first test, which may never come.
    face.ball ??= this.space.searchCircumball(face.a, face.b, face.c);
    return this.space.isInCircumball(p, face.ball, face.a, face.b, face.c);
  }

  report(change: Change): void {
    this.#listeners.onStep?.(stepOf(this.space, change));
  }

  result(P: readonly number[]): FlipResult {
    const [triangles, edges]: number[][] = [[], []];
    let anyTooth: ToothBucket | undefined;
    for (const [a, faces] of this.#faces.entries()) {
      for (const [b, face] of faces) {
        if (a < b) edges.push(a, b);
        if (face.kind === "tooth") anyTooth = face;
        else if (face.a === a) triangles.push(a, b, face.c);
      }
    }
    // With no tooth there is at most one site.
    const hull = anyTooth ? hullFrom(anyTooth) : P;
    return {
      triangles: Uint32Array.from(triangles),
      edges: Uint32Array.from(edges),
      hull: Uint32Array.from(hull),
      counts: this.counts,
    };
  }
}

function hullFrom(first: ToothBucket): number[] {
  const hull = [first.b];
  // Teeth and gaps alternate in one ring.
  for (let tooth = first.gapAtA.before; tooth !== first; tooth = tooth.gapAtA.before) hull.push(tooth.b);
  return fromLowestEdge(hull, (site) => site);
}
