// The nested regions in which the sites crowd.

import type { DenseRegion } from "../../index.js";
import type { Page } from "../view/page.js";
import { type Entry, entryList, type Key, swatchAt } from "./legend.js";
import { group, paths } from "./markup.js";

/** From the innermost region to the outermost. The outlines alone tell them apart where other colours fill the figure. */
export const REGION_FILLS = ["#8c96c6", "#aebfdc", "#cfdeed", "#edf4f9"];
export const REGION_LINES = [
  { width: 2.2, dash: [] },
  { width: 1.1, dash: [] },
  { width: 1.1, dash: [6, 4] },
  { width: 1.3, dash: [1, 3] },
];
const OUTLINES = REGION_LINES.map(
  ({ width, dash }) => `stroke-width="${width}" stroke-dasharray="${dash.join(" ") || "none"}"`,
);
const STROKE = 'stroke="#4d004b"';

function* drawRegions(
  page: Page,
  regions: readonly DenseRegion[],
  styleOf: (region: number) => string,
): Generator<string> {
  for (const [region, { coordinates }] of [...regions.entries()].reverse()) {
    const polygonOf = (k: number): string => coordinates[k].map((ring) => page.polygon(ring.slice(1))).join("");
    yield* paths(coordinates.length, polygonOf, styleOf(region));
  }
}

export const fillRegions = (page: Page, regions: readonly DenseRegion[]): Iterable<string> =>
  group(
    "density-fills",
    'stroke="none"',
    drawRegions(page, regions, (region) => `fill="${REGION_FILLS[region]}"`),
  );

export const outlineRegions = (page: Page, regions: readonly DenseRegion[]): Iterable<string> =>
  group(
    "density",
    STROKE,
    drawRegions(page, regions, (region) => OUTLINES[region]),
  );

export function densityKey(regions: readonly DenseRegion[], isFilled: boolean): Key {
  const entries = regions.map(
    ({ share }, region): Entry => ({
      text: `${100 * share}% of the sites`,
      symbol: (middle) =>
        swatchAt(middle, `fill="${isFilled ? REGION_FILLS[region] : "none"}" ${STROKE} ${OUTLINES[region]}`),
    }),
  );
  return entryList("density-key", "Densest regions", entries);
}
