// What the playground shows. A small scene can be edited; a large one comes from the worker and is only looked at.

import { Domain, HilbertDelaunay, InputError, type Point } from "../src/index.js";
import { wholeParts } from "../src/read/sites.js";
import type { WorkerResult } from "../src/worker/browser.js";
import type { Provenance } from "../src/write/result.js";
import { between } from "./points.js";

export const MOST_EDITABLE = 5000;
/** A blocked vertex gets within 2⁻⁸ of its step to what blocks it. */
const APPROACH_STEPS = 8;

export interface Site {
  point: Point;
  /** A composition keeps its parts until it is moved. */
  parts?: number[];
  line?: number;
  label?: string;
}

export interface LargeScene {
  result: WorkerResult;
  provenance?: Provenance;
}

/** The parts of a point of the simplex. */
function partsAt([x, y]: Point): number[] {
  const first = y / Math.sqrt(0.75);
  return [first, 1 - x - first / 2, x - first / 2].map((part) => Math.max(part, Number.MIN_VALUE));
}

export class SmallScene {
  domain: Domain;
  sites: Site[];
  /** Two names, or three for compositions. */
  columns: string[];
  result: HilbertDelaunay;
  /** The cells that have been traced, until a change reaches them. */
  #cells = new Map<number, Point[] | null>();
  #tolerance = Infinity;

  constructor(domain: Domain, sites: Site[], columns = ["x", "y"]) {
    this.domain = domain;
    this.sites = sites;
    this.columns = columns;
    this.result = this.#build();
  }

  /** The rows are parts if there are three columns. */
  static ofRows(domain: Domain, rows: number[][], columns: string[], origin?: Provenance): SmallScene {
    const sites = rows.map(
      (row, i): Site => ({
        point: [row[0], row[1]],
        parts: columns.length === 3 ? row : undefined,
        line: origin?.lines[i],
        label: origin?.labels?.[i],
      }),
    );
    return new SmallScene(domain, sites, columns);
  }

  get rows(): (readonly number[])[] {
    return this.sites.map(({ point, parts }) => (this.columns.length === 3 ? (parts ?? partsAt(point)) : point));
  }

  /** A site that came from no file has line 0. */
  get provenance(): Provenance {
    const { columns, sites } = this;
    const labels = sites.some(({ label }) => label !== undefined) ? sites.map(({ label }) => label ?? "") : undefined;
    return { columns, values: this.rows.flat(), lines: sites.map(({ line }) => line ?? 0), labels, skipped: [] };
  }

  cell(i: number, tolerance: number): Point[] | null {
    if (tolerance < this.#tolerance) {
      this.#cells.clear();
      // Finer than asked, so that zooming in does not trace them anew at every step.
      this.#tolerance = tolerance / 2;
    }
    if (!this.#cells.has(i)) this.#cells.set(i, this.result.voronoi().cellPolygon(i, this.#tolerance));
    return this.#cells.get(i) ?? null;
  }

  add(point: Point): boolean {
    if (!this.domain.contains(point)) return false;
    this.sites.push({ point });
    this.#rebuild();
    return true;
  }

  delete(i: number): void {
    this.sites.splice(i, 1);
    this.#rebuild();
  }

  moveSite(i: number, point: Point): void {
    if (!this.domain.contains(point)) return;
    this.#forgetCellsAround(i);
    this.sites[i] = { ...this.sites[i], point, parts: undefined };
    this.result = this.#build();
    this.#forgetCellsAround(i);
  }

  /** Moves a vertex as far toward a point as keeps the domain convex and around all sites. Tells whether it got there. */
  moveVertex(k: number, target: Point): boolean {
    let domain = this.#withVertex(k, target);
    const isFree = domain !== null;
    for (let step = 1, reached = 0; !isFree && step <= APPROACH_STEPS; step++) {
      const nearer = this.#withVertex(k, between(this.domain.vertices[k], target, reached + 2 ** -step));
      if (nearer) [domain, reached] = [nearer, reached + 2 ** -step];
    }
    if (domain) {
      this.domain = domain;
      if (this.columns.length === 3) this.columns = ["x", "y"];
      this.#rebuild();
    }
    return isFree;
  }

  #withVertex(k: number, point: Point): Domain | null {
    try {
      const domain = new Domain(this.domain.vertices.with(k, point));
      const keepsVertices =
        domain.vertices.length === this.domain.vertices.length &&
        domain.vertices[k].every((value, axis) => value === point[axis]);
      return keepsVertices && this.sites.every((site) => domain.contains(site.point)) ? domain : null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }

  #forgetCellsAround(i: number): void {
    const { representatives } = this.result;
    const place = representatives[i];
    for (const site of this.result.neighbors(place)) this.#cells.delete(site);
    for (const [site, representative] of representatives.entries())
      if (representative === place) this.#cells.delete(site);
  }

  #rebuild(): void {
    this.result = this.#build();
    this.#cells.clear();
  }

  #build(): HilbertDelaunay {
    if (this.columns.length === 2) return HilbertDelaunay.from(this.domain, this.rows);
    const result = HilbertDelaunay.fromCompositions(this.rows.map((row) => wholeParts([...row])));
    for (const [i, site] of this.sites.entries()) site.point = [result.coords[2 * i], result.coords[2 * i + 1]];
    return result;
  }
}

export type Scene = SmallScene | LargeScene;
