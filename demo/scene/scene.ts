// A dataset with its triangulation, and what has been derived from that so far.

import {
  cellsOfOrder,
  type Face,
  farthestCells,
  HilbertDelaunay,
  type Isoband,
  kCenters,
  type Point,
  surface,
} from "../../src/index.js";
import { compositionOf } from "../../src/read/rules/zeros.js";
import { compositionsOf } from "../../src/read/sites.js";
import { describeDisputes, describeUnseenClasses } from "../../src/view/class-notes.js";
import { levelsFor } from "../../src/view/levels.js";
import { type Classes, classesOf } from "../../src/view/palette.js";
import { pictureOf } from "../../src/view/views.js";
import { build, buildCompositions } from "../../src/worker/browser.js";
import { inTurns, type Job } from "../jobs.js";
import { pointAt } from "../points.js";
import { type Dataset, hasParts, rowAt, withSiteAt } from "./dataset.js";
import { FARTHEST } from "./look.js";

/** Up to this many sites are triangulated anew, on the main thread, at every step of a drag. */
export const MOST_EDITABLE = 5000;
const MOST_KEPT_CELLS = 50_000;

async function buildInWorkers(data: Dataset, job: Job): Promise<HilbertDelaunay> {
  if (!hasParts(data)) return build(data.domain, new Float64Array(data.values), job);
  const parts = new Float64Array(data.values.length);
  await inTurns(data.lines.length, job, (i) => parts.set(compositionOf(rowAt(data, i)), 3 * i));
  return buildCompositions(parts, { ...job, zeros: "edge" });
}

function buildHere(data: Dataset): HilbertDelaunay {
  return hasParts(data)
    ? HilbertDelaunay.fromCompositions(compositionsOf(data), { zeros: "edge" })
    : new HilbertDelaunay(data.domain, data.values);
}

export class Scene {
  readonly data: Dataset;
  readonly delaunay: HilbertDelaunay;
  /** How long the triangulation took, if it was timed. */
  milliseconds: number | undefined;
  readonly #derived = new Map<string, unknown>();
  #cells = new Map<number, Point[]>();
  #tolerance = Infinity;

  constructor(data: Dataset, delaunay = buildHere(data)) {
    this.data = data;
    this.delaunay = delaunay;
  }

  static async of(data: Dataset, job: Job): Promise<Scene> {
    const start = performance.now();
    const scene = new Scene(data, data.lines.length > MOST_EDITABLE ? await buildInWorkers(data, job) : undefined);
    scene.milliseconds = performance.now() - start;
    return scene;
  }

  get count(): number {
    return this.data.lines.length;
  }

  get isEditable(): boolean {
    return this.count <= MOST_EDITABLE;
  }

  pointOf(site: number): Point {
    return pointAt(this.delaunay.coords, site);
  }

  /** A closed ring, or an empty one if the site has no cell. */
  cell(site: number, tolerance: number): Point[] {
    if (tolerance < this.#tolerance || this.#cells.size > MOST_KEPT_CELLS) {
      this.#cells.clear();
      // A power of two, so that zooming in does not trace them anew at every step.
      this.#tolerance = 2 ** Math.floor(Math.log2(tolerance));
    }
    const ring = this.#cells.get(site) ?? this.delaunay.voronoi().cellPolygon(site, this.#tolerance) ?? [];
    this.#cells.set(site, ring);
    return ring;
  }

  /** The scene with one site elsewhere. It inherits the cells that the move does not reach. */
  moved(site: number, point: Point): Scene {
    const next = new Scene(withSiteAt(this.data, site, point));
    [next.#cells, next.#tolerance] = [new Map(this.#cells), this.#tolerance];
    for (const { delaunay } of [this, next]) {
      const place = delaunay.representatives[site];
      for (const neighbor of delaunay.neighbors(place)) next.#cells.delete(neighbor);
      for (const [other, own] of delaunay.representatives.entries()) if (own === place) next.#cells.delete(other);
    }
    return next;
  }

  /** The thresholds of the bands, and the values to contour. */
  scale(): ReturnType<typeof levelsFor> {
    return this.#once("scale", () => levelsFor(this.data.value?.cells ?? []));
  }

  bands(): Isoband[] {
    return this.#once("bands", () => surface(this.delaunay, this.scale().values).isobands(this.scale().levels));
  }

  /** At most this many. */
  clusters(count: number): Int32Array {
    return this.#once(`clusters ${count}`, () =>
      this.count > 0 ? kCenters(this.delaunay, this.#atMostDistinct(count)).labels : new Int32Array(),
    );
  }

  /** That many clusters, or without a count, the dataset's own classes. */
  classes(count?: number): Classes | undefined {
    return this.#once(`classes ${count}`, () =>
      classesOf(count ? { clusters: this.clusters(count) } : this.data, this.delaunay.representatives),
    );
  }

  /** What a map of some classes fails to show. The cells of a large scene are traced only in view, and so not looked at. */
  notesOn(classes: Classes): string[] {
    const { delaunay, data } = this;
    const unseen = this.isEditable ? describeUnseenClasses(pictureOf(delaunay), classes) : [];
    return [...describeDisputes(delaunay, data, classes.verdicts), ...unseen];
  }

  faces(order: number): Face[] {
    return this.#once(`faces ${order}`, () =>
      order === FARTHEST
        ? farthestCells(this.delaunay)
        : cellsOfOrder(this.delaunay, Math.max(1, this.#atMostDistinct(order))),
    );
  }

  #atMostDistinct(count: number): number {
    return Math.min(count, this.delaunay.representatives.filter((place, site) => place === site).length);
  }

  #once<Result>(key: string, make: () => Result): Result {
    if (!this.#derived.has(key)) this.#derived.set(key, make());
    return this.#derived.get(key) as Result;
  }
}
