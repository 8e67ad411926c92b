// A dataset with its triangulation, and what has been derived from that so far.

import {
  cellsOfOrder,
  type Face,
  farthestCells,
  HilbertDelaunay,
  HyperbolicDelaunay,
  kCenters,
  kMeans,
  type Point,
} from "../../src/index.js";
import { compositionOf } from "../../src/io/read/rules/zeros.js";
import { compositionsOf } from "../../src/io/read/sites.js";
import { describeDisputes, describeUnseenClasses } from "../../src/io/view/class-notes.js";
import type { AnyDelaunay, Provenance, View } from "../../src/io/view/content.js";
import { isInPolygon } from "../../src/io/view/content.js";
import { levelsFor } from "../../src/io/view/levels.js";
import { type Classes, classesOf } from "../../src/io/view/palette.js";
import { build, buildCompositions, buildHyperbolic } from "../../src/threads/worker/browser.js";
import { inTurns, type Job } from "../jobs.js";
import { pointAt } from "../points.js";
import { type Dataset, hasParts, rowAt, withSiteAt } from "./dataset.js";
import { FARTHEST } from "./look.js";
import { Plot } from "./plot.js";

/** Up to this many sites are triangulated anew, on the main thread, at every step of a drag. */
export const MOST_EDITABLE = 5000;

async function buildInWorkers(data: Dataset, job: Job): Promise<AnyDelaunay> {
  if (data.poincare) return buildHyperbolic(new Float64Array(data.values), job);
  if (!hasParts(data)) return build(data.domain, new Float64Array(data.values), job);
  const parts = new Float64Array(data.values.length);
  await inTurns(data.lines.length, job, (i) => parts.set(compositionOf(rowAt(data, i)), 3 * i));
  return buildCompositions(parts, { ...job, zeros: "edge" });
}

function buildHere(data: Dataset): AnyDelaunay {
  if (data.poincare) return new HyperbolicDelaunay(data.values);
  return hasParts(data)
    ? HilbertDelaunay.fromCompositions(compositionsOf(data), { zeros: "edge" })
    : new HilbertDelaunay(data.domain, data.values);
}

export class Scene {
  readonly data: Dataset;
  readonly delaunay: AnyDelaunay;
  /** How long the triangulation took, if it was timed. */
  milliseconds: number | undefined;
  readonly #derived = new Map<unknown, unknown>();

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

  /** For the layers that are not offered in the disk. */
  get inPolygon(): HilbertDelaunay {
    if (!isInPolygon(this.delaunay)) throw new Error("This layer needs a polygon.");
    return this.delaunay;
  }

  get isEditable(): boolean {
    return this.count <= MOST_EDITABLE;
  }

  pointOf(site: number): Point {
    return pointAt(this.delaunay.coords, site);
  }

  plot(view?: View): Plot {
    return this.#once(`plot ${view}`, () => new Plot(this.delaunay, view));
  }

  /** The scene with one site elsewhere. */
  moved(site: number, row: readonly number[], view?: View): Scene {
    const next = new Scene(withSiteAt(this.data, site, row));
    next.plot(view).inherit(this.plot(view), site);
    return next;
  }

  /** The thresholds of the bands, and the values to contour. */
  scale(): ReturnType<typeof levelsFor> {
    return this.#once("scale", () => levelsFor(this.data.value?.cells ?? []));
  }

  /** At most this many clusters, by k-means or by k centres. */
  clusters(method: "means" | "clusters", count: number): Pick<Provenance, "clusters" | "means"> {
    return this.#once(`${method} ${count}`, () => {
      if (this.count === 0) return { clusters: new Int32Array() };
      if (method === "clusters") return { clusters: kCenters(this.inPolygon, this.#atMostDistinct(count)).labels };
      const means = kMeans(this.delaunay, this.#atMostDistinct(count));
      return { clusters: means.labels, means };
    });
  }

  /** The colours of some clusters, or without any, of the dataset's own classes. */
  classes(found: Pick<Provenance, "clusters" | "group"> = this.data): Classes | undefined {
    return this.#once(found, () => classesOf(found, this.delaunay.representatives));
  }

  /** What a map of some classes fails to show. The cells of a large scene are traced only in view, and so not looked at. */
  notesOn(classes: Classes, view?: View): string[] {
    const unseen = this.isEditable ? describeUnseenClasses(this.plot(view).picture, classes) : [];
    return [...describeDisputes(this.delaunay, this.data, classes.verdicts), ...unseen];
  }

  faces(order: number): Face[] {
    return this.#once(`faces ${order}`, () =>
      order === FARTHEST
        ? farthestCells(this.inPolygon)
        : cellsOfOrder(this.inPolygon, Math.max(1, this.#atMostDistinct(order))),
    );
  }

  #atMostDistinct(count: number): number {
    return Math.min(count, this.delaunay.representatives.filter((place, site) => place === site).length);
  }

  #once<Result>(key: unknown, make: () => Result): Result {
    if (!this.#derived.has(key)) this.#derived.set(key, make());
    return this.#derived.get(key) as Result;
  }
}
