// The nested regions in which the sites crowd.

import { rgb } from "d3-color";
import type { DenseRegion } from "../../index.js";
import { INK, QUIET } from "../common/colors.js";
import { type Page, rounded } from "../view/page.js";
import { REGION_LINES } from "../view/palette.js";
import { type Entry, entryList, type Key, swatchAt } from "./legend.js";
import { group, paths } from "./markup.js";

/** From the innermost region to the outermost. */
const REGION_FILLS = ["#8c96c6", "#aebfdc", "#cfdeed", "#edf4f9"];

function outlineOf({ markScale }: Pick<Page, "markScale">, region: number, extra = 0): string {
  const { width, dash } = REGION_LINES[region];
  return `stroke-width="${rounded(Math.sqrt(markScale) * width + extra)}" stroke-dasharray="${dash.map((length) => rounded(markScale * length)).join(" ") || "none"}"`;
}

const POOLED_STROKE = "#4d004b";
/** The regions of a group are tints of its colour, which add up toward its middle and let the other groups show through. */
const TINT = 0.17;
/** Over other colours, the outline of a group lies on a dark line that is this much wider. */
const CASING = 1.2;
/** On white it is this much darker than the group's colour, or it would vanish among the group's own dots. */
const DARKER = 1.3;

/** The regions of one group, in its colour; or with none, those of all sites. */
export interface Density {
  name?: string;
  color?: string;
  regions: readonly DenseRegion[];
}

function* drawRegions(
  page: Page,
  densities: readonly Density[],
  styleOf: (region: number, color?: string) => string,
): Generator<string> {
  for (const { color, regions } of densities) {
    for (const [region, { coordinates }] of [...regions.entries()].reverse()) {
      const polygonOf = (k: number): string => coordinates[k].map((ring) => page.polygon(ring.slice(1))).join("");
      yield* paths(coordinates.length, polygonOf, styleOf(region, color));
    }
  }
}

export const fillRegions = (page: Page, densities: readonly Density[]): Iterable<string> =>
  group(
    "density-fills",
    'stroke="none"',
    drawRegions(page, densities, (region, color) =>
      color ? `fill="${color}" fill-opacity="${TINT}"` : `fill="${REGION_FILLS[region]}"`,
    ),
  );

export function outlineRegions(page: Page, densities: readonly Density[], isOverColors: boolean): Iterable<string> {
  const cased = isOverColors ? densities.filter(({ color }) => color) : [];
  const strokeOf = (color: string): string => (isOverColors ? color : rgb(color).darker(DARKER).formatHex());
  return group("density", `stroke="${POOLED_STROKE}"`, [
    ...drawRegions(page, cased, (region) => `stroke="${INK}" ${outlineOf(page, region, CASING)}`),
    ...drawRegions(
      page,
      densities,
      (region, color) => `${color ? `stroke="${strokeOf(color)}" ` : ""}${outlineOf(page, region)}`,
    ),
  ]);
}

/** For groups, the key is grey. */
export function densityKey([{ color, regions }]: readonly Density[], isFilled: boolean, room?: number): Key {
  const fillOf = (region: number): string =>
    color
      ? `fill="${QUIET}" fill-opacity="${rounded(1 - (1 - TINT) ** (regions.length - region))}"`
      : `fill="${REGION_FILLS[region]}"`;
  const entries = regions.map(
    ({ share }, region): Entry => ({
      text: `${100 * share}% of ${color ? "a group" : "the sites"}`,
      symbol: (middle) =>
        swatchAt(
          middle,
          `${isFilled ? fillOf(region) : 'fill="none"'} stroke="${color ? QUIET : POOLED_STROKE}" ${outlineOf({ markScale: 1 }, region)}`,
        ),
    }),
  );
  return entryList("density-key", "Densest regions", entries, room);
}
