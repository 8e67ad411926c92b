import { bisectCenter, extent, nice, ticks } from "d3-array";
import { counted } from "../base/wording.js";
import { type HilbertDelaunay, type Isoband, type Isoline, surface } from "../index.js";
import type { Layer, Provenance, View } from "./content.js";
import type { Range } from "./frame.js";

const USUAL_BANDS = 8;
export const MOST_BANDS = 256;
/** Below these, in size and as a share of the values, the steps of that many bands would be lost to rounding. */
const SMALLEST_RANGE = 1e-300;
const SMALLEST_SPREAD = 1e-12;

/** A value that misses a threshold by this share of the range of all values is on it, but for rounding. */
const NOISE = 1e-10;

/** Round thresholds that cover a range but for the noise at its ends, for about this many bands. */
function roundLevels([least, most]: Range, noise: number, count: number): number[] {
  if (least === most) return [least, least + Math.min(Math.abs(least) || 1, Number.MAX_VALUE - least)];
  // A range of a few doubles, or one that overflows, has no round steps.
  const hasRoom = most - least > Math.max(SMALLEST_RANGE, SMALLEST_SPREAD * Math.abs(most));
  const [low, high] = [least + noise, most - noise];
  const levels = hasRoom ? ticks(...nice(low, high, count), count) : [];
  return levels[0] <= low && levels[levels.length - 1] >= high ? levels : [least, most];
}

/**
 * The thresholds for some values, given as they are or by about how many bands they should make, and the values to contour.
 * Those differ only where rounding has moved a value off a threshold, as −2e-14 is off 0, which must add no band or hole.
 */
export function levelsFor(
  given: readonly number[],
  wanted: View["levels"] = USUAL_BANDS,
): { levels: readonly number[]; values: number[] } {
  const [least = 0, most = 0] = extent(given);
  const noise = NOISE * most - NOISE * least;
  const levels = typeof wanted === "object" ? wanted : roundLevels([least, most], noise, wanted);
  const values = given.map((value) => {
    const level = levels[bisectCenter(levels, value)];
    return Math.abs(level - value) <= 2 * noise ? level : value;
  });
  return { levels, values };
}

/** A number as an axis or a legend shows it. */
export function formatNumber(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
  const text = isPlain
    ? String(Number(value.toPrecision(15))).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ",")
    : value.toExponential().replace("+", "");
  return text.replace(/^-/, "−");
}

export interface Contours {
  levels: readonly number[];
  values: readonly number[];
  bands: Isoband[];
  lines: Isoline[];
}

/** The bands and lines of those layers that are shown; undefined if the sites have no value. */
export function contoursOf(
  delaunay: HilbertDelaunay,
  { value }: Provenance,
  view: View,
  layers: readonly Layer[],
): Contours | undefined {
  if (!value) return undefined;
  const { levels, values } = levelsFor(value.cells, view.levels);
  const [hasBands, hasLines] = [layers.includes("bands"), layers.includes("contours")];
  if (!(hasBands || hasLines)) return { levels, values, bands: [], lines: [] };
  const field = surface(delaunay, values);
  const beyond = values.filter((own) => own < levels[0] || own > levels[levels.length - 1]).length;
  const repeats = delaunay.representatives.filter((place, index) => place !== index).length;
  const [bands, lines] = [hasBands ? field.isobands(levels) : [], hasLines ? field.isolines(levels) : []];
  const coversNothing = (list: readonly Isoband[]): boolean =>
    list.every(({ coordinates }) => coordinates.length === 0);
  if (field.triangles.length === 0)
    view.onNote?.("There are no contours: that takes three sites that are not in line.");
  else if (coversNothing(bands) && coversNothing(field.isobands([-Infinity, Infinity])))
    view.onNote?.(
      "The surface has no area: the sites are in line up to rounding, or too close together to tell apart.",
    );
  else if (hasBands && beyond > 0) view.onNote?.(`No band covers the ${counted(beyond, "value")} beyond the levels.`);
  else if (value.cells.every((own) => own === value.cells[0]))
    view.onNote?.(`Every value is ${value.cells[0]}, so one band covers all sites.`);
  if (repeats > 0)
    view.onNote?.(`The contours take the mean where sites share a place: ${counted(repeats, "repeat")} in all.`);
  return { levels, values, bands, lines };
}
