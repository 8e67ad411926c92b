// The sites and cells of a large scene that are in view.

import type { Point } from "../../src/index.js";
import type { Scene } from "../scene/scene.js";
import type { View } from "./view.js";

/** Cells are drawn while at most this many sites are in view. */
export const MOST_CELLS = 5000;
/** Of more sites than this, every so many are drawn. */
const MOST_DOTS = 30_000;
const MILLISECONDS_PER_FRAME = 12;

export class InView {
  readonly scene: Scene;
  readonly key: string;
  /** All that are in view, or an even sample of them. */
  readonly sites: number[];
  /** The sites whose cells have been found to reach into the view. */
  readonly cells: number[] = [];
  readonly #view: View;
  #waiting: number[] | undefined;
  readonly #seen = new Set<number>();

  constructor(scene: Scene, view: View) {
    const [{ coords }, [left, top, right, bottom]] = [scene.delaunay, view.bounds];
    const inside = new Uint32Array(scene.count);
    let count = 0;
    for (let site = 0; site < inside.length; site++) {
      const x = coords[2 * site];
      const y = coords[2 * site + 1];
      if (x >= left && x <= right && y >= bottom && y <= top) inside[count++] = site;
    }
    const stride = Math.ceil(count / MOST_DOTS) || 1;
    this.sites = Array.from({ length: Math.ceil(count / stride) }, (_, k) => inside[k * stride]);
    this.scene = scene;
    this.key = view.key;
    this.#view = view;
  }

  get hasCells(): boolean {
    return this.sites.length <= MOST_CELLS;
  }

  /** Spends a part of a frame on it, and tells whether all are found. The cells that meet a rectangle hang together. */
  findCells(): boolean {
    if (!this.hasCells) return true;
    const { scene } = this;
    const { tolerance, bounds } = this.#view;
    const [left, top, right, bottom] = bounds;
    this.#waiting ??= this.#seeds();
    const deadline = performance.now() + MILLISECONDS_PER_FRAME;
    while (this.#waiting.length > 0 && performance.now() < deadline) {
      const site = this.#waiting.pop() as number;
      if (this.#seen.has(site)) continue;
      this.#seen.add(site);
      const ring = scene.cell(site, tolerance);
      const sides = [
        ([x]: Point) => x < left,
        ([x]: Point) => x > right,
        ([, y]: Point) => y < bottom,
        ([, y]: Point) => y > top,
      ];
      if (sides.some((isBeyond) => ring.every(isBeyond))) continue;
      this.cells.push(site);
      for (const neighbor of scene.delaunay.neighbors(site)) this.#waiting.push(neighbor);
    }
    return this.#waiting.length === 0;
  }

  /** A view may hold no site, and still cells. */
  #seeds(): number[] {
    const [left, top, right, bottom] = this.#view.bounds;
    const probes = [left, (left + right) / 2, right].flatMap((x) =>
      [top, (top + bottom) / 2, bottom].map((y) => this.scene.delaunay.find(x, y)),
    );
    return [...this.sites, ...probes.filter((site) => site >= 0)];
  }
}
