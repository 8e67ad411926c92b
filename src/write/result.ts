import type { HilbertDelaunay } from "../index.js";
import type { Sites } from "../read/sites.js";

export const LAYERS = ["triangles", "cells", "hull", "teeth", "balls", "tree", "sites", "labels"] as const;
export type Layer = (typeof LAYERS)[number];

/** Where the sites came from. */
export type Provenance = Pick<Sites, "columns" | "values" | "lines" | "labels" | "skipped">;

/** Writers yield their text in pieces, since a large result does not fit in one string. */
export type Writer = (delaunay: HilbertDelaunay, from: Provenance, layers?: readonly Layer[]) => Iterable<string>;

const ITEMS_PER_PIECE = 512;

/** The texts of `count` items, one after another. */
export function* joined(count: number, textOf: (item: number) => string): Generator<string> {
  for (let first = 0; first < count; first += ITEMS_PER_PIECE) {
    let text = "";
    for (let item = first; item < Math.min(count, first + ITEMS_PER_PIECE); item++) text += textOf(item);
    yield text;
  }
}
