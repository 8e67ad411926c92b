// The sites and cells of a large scene that are in view.

import type { Point } from "../../src/index.js";
import type { Plot } from "../scene/plot.js";
import type { Viewport } from "./viewport.js";

/** Cells are drawn while at most this many sites are in view. */
export const MOST_CELLS = 5000;
/** Of more sites than this, every so many are drawn. */
const MOST_DOTS = 30_000;
const MILLISECONDS_PER_FRAME = 12;

export class InView {
  readonly plot: Plot;
  readonly key: string;
  /** All that are in view, or an even sample of them. */
  readonly sites: number[];
  /** The sites whose cells have been found to reach into the view. */
  readonly cells: number[] = [];
  readonly #viewport: Viewport;
  #waiting: number[] | undefined;
  readonly #seen = new Set<number>();

  constructor(plot: Plot, viewport: Viewport) {
    const [{ coords }, [left, top, right, bottom]] = [plot.picture, viewport.bounds];
    const inside = new Uint32Array(coords.length / 2);
    let count = 0;
    for (let site = 0; site < inside.length; site++) {
      const x = coords[2 * site];
      const y = coords[2 * site + 1];
      if (x >= left && x <= right && y >= bottom && y <= top) inside[count++] = site;
    }
    const stride = Math.ceil(count / MOST_DOTS) || 1;
    this.sites = Array.from({ length: Math.ceil(count / stride) }, (_, k) => inside[k * stride]);
    this.plot = plot;
    this.key = viewport.key;
    this.#viewport = viewport;
  }

  get hasCells(): boolean {
    return this.sites.length <= MOST_CELLS;
  }

  /** Spends a part of a frame on it, and tells whether all are found. The cells that meet a rectangle hang together. */
  findCells(): boolean {
    if (!this.hasCells) return true;
    const { plot } = this;
    const { tolerance, bounds } = this.#viewport;
    const [left, top, right, bottom] = bounds;
    this.#waiting ??= this.#seeds();
    const deadline = performance.now() + MILLISECONDS_PER_FRAME;
    while (this.#waiting.length > 0 && performance.now() < deadline) {
      const site = this.#waiting.pop() as number;
      if (this.#seen.has(site)) continue;
      this.#seen.add(site);
      const ring = plot.cell(site, tolerance);
      const sides = [
        ([x]: Point) => x < left,
        ([x]: Point) => x > right,
        ([, y]: Point) => y < bottom,
        ([, y]: Point) => y > top,
      ];
      if (sides.some((isBeyond) => ring.every(isBeyond))) continue;
      this.cells.push(site);
      for (const neighbor of plot.delaunay.neighbors(site)) this.#waiting.push(neighbor);
    }
    return this.#waiting.length === 0;
  }

  /** A view may hold no site, and still cells. */
  #seeds(): number[] {
    const [left, top, right, bottom] = this.#viewport.bounds;
    const probes = [left, (left + right) / 2, right].flatMap((x) =>
      [top, (top + bottom) / 2, bottom].flatMap((y) => this.plot.nearest([x, y], 1).indices),
    );
    return [...this.sites, ...probes];
  }
}
