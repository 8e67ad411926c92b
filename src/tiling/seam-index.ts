// Finds seams by their boxes. Snapping keeps all the pieces of a seam inside its box.

import Flatbush from "flatbush";
import type { Seams } from "./seams.js";

/** Small searches are quicker with half the usual number. */
const BOXES_PER_NODE = 8;

/** Passes the box of a seam to `add` or `search`. */
function withBox<T>(seams: Seams, seam: number, use: (x0: number, y0: number, x1: number, y1: number) => T): T {
  const { coords } = seams.nodes;
  const from = 2 * seams.from(seam);
  const to = 2 * seams.to(seam);
  return use(
    Math.min(coords[from], coords[to]),
    Math.min(coords[from + 1], coords[to + 1]),
    Math.max(coords[from], coords[to]),
    Math.max(coords[from + 1], coords[to + 1]),
  );
}

/** There must be a seam. */
export function indexSeams(seams: Seams): Flatbush {
  const index = new Flatbush(seams.count, BOXES_PER_NODE);
  const add = index.add.bind(index);
  for (let seam = 0; seam < seams.count; seam++) withBox(seams, seam, add);
  index.finish();
  return index;
}

/** Visits each two seams whose boxes meet, once. */
export function forEachNearPair(seams: Seams, index: Flatbush, visit: (first: number, second: number) => void): void {
  const search = index.search.bind(index);
  // In the order of the index, each search finds the boxes of the last one in the cache.
  for (const seam of search(index.minX, index.minY, index.maxX, index.maxY))
    for (const other of withBox(seams, seam, search)) if (other > seam) visit(seam, other);
}
