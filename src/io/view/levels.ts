import { bisectCenter, extent, min } from "d3-array";
import { roundThresholds } from "../../base/thresholds.js";
import { InputError, type Isoband, type Isoline } from "../../index.js";
import { counted } from "../common/wording.js";
import type { AnyDelaunay, Layer, Provenance, Settings } from "./content.js";
import type { Picture } from "./picture.js";
import { roundRatios } from "./ratios.js";

const USUAL_BANDS = 8;

/** A value that misses a threshold by this share of the range of all values is on it, but for rounding. */
const NOISE = 1e-10;

/** Thresholds at round ratios that cover some values. If one of those is zero, the first band starts there. */
function ratioLevels(given: readonly number[], most: number): number[] {
  const negative = given.findIndex((value) => value < 0);
  if (negative >= 0) {
    const message = `Levels at round ratios need values from 0 up, but site ${negative} has ${given[negative]}.`;
    throw new InputError("out-of-range", message, negative);
  }
  const least = min(given, (value) => value || undefined) ?? 0;
  const [low, high] = [Math.log10(least), Math.log10(most)];
  const fromZero = (levels: number[]): number[] => [...new Set(given.includes(0) ? [0, ...levels] : levels)];
  if (!(high - low > NOISE)) return fromZero(roundThresholds(least, most, 1));
  const ratios = roundRatios(low, high, (high - low) / USUAL_BANDS);
  const round = ratios.map(([mantissa, exponent]) => Math.min(Number.MAX_VALUE, Number(`${mantissa}e${exponent}`)));
  const first = round.findLastIndex((level) => level <= least * (1 + NOISE));
  const last = round.findIndex((level) => level >= most * (1 - NOISE));
  return fromZero(first >= 0 && last > first ? round.slice(first, last + 1) : [least, most]);
}

/**
 * The thresholds for some values, given as they are or by about how many bands they should make, and the values to contour.
 * Those differ only where rounding has moved a value off a threshold, as −2e-14 is off 0, which must add no band or hole.
 */
export function levelsFor(
  given: readonly number[],
  wanted: Settings["levels"] = USUAL_BANDS,
): { levels: readonly number[]; values: number[] } {
  const [least = 0, most = 0] = extent(given);
  const noise = NOISE * most - NOISE * least;
  const levels =
    typeof wanted === "number"
      ? roundThresholds(least, most, wanted, noise)
      : wanted === "log"
        ? ratioLevels(given, most)
        : wanted;
  const values = given.map((value) => {
    const level = levels[bisectCenter(levels, value)];
    return Math.abs(level - value) <= 2 * (wanted === "log" ? NOISE * level : noise) ? level : value;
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
  /** Those of a surface with a margin, which a layer of triangles then shows in place of the triangulation's. */
  triangles?: Uint32Array;
}

/** The bands and lines of those layers that are shown; undefined if the sites have no value. */
export function contoursOf(
  delaunay: AnyDelaunay,
  picture: Picture,
  { value, margin: usual }: Provenance,
  { levels: wanted, margin = usual, onNote }: Settings,
  layers: readonly Layer[],
): Contours | undefined {
  if (!value) return undefined;
  const { levels, values } = levelsFor(value.cells, wanted);
  if (wanted === "log" && levels[0] === 0) onNote?.("No ratio reaches zero, so the first band runs from there.");
  const [hasBands, hasLines] = [layers.includes("bands"), layers.includes("contours")];
  if (!(hasBands || hasLines)) return { levels, values, bands: [], lines: [] };
  const field = picture.surface(values, margin);
  const beyond = values.filter((own) => own < levels[0] || own > levels[levels.length - 1]).length;
  const repeats = delaunay.representatives.filter((place, index) => place >= 0 && place !== index).length;
  const [bands, lines] = [hasBands ? field.isobands(levels) : [], hasLines ? field.isolines(levels) : []];
  const coversNothing = (list: readonly Isoband[]): boolean =>
    list.every(({ coordinates }) => coordinates.length === 0);
  if (field.triangles.length === 0) onNote?.("There are no contours: that takes three sites that are not in line.");
  else if (coversNothing(bands) && coversNothing(field.isobands([-Infinity, Infinity])))
    onNote?.("The surface has no area: the sites are in line up to rounding, or too close together to tell apart.");
  else if (hasBands && beyond > 0) onNote?.(`No band covers the ${counted(beyond, "value")} beyond the levels.`);
  else if (value.cells.every((own) => own === value.cells[0]))
    onNote?.(`Every value is ${value.cells[0]}, so one band covers all sites.`);
  if (repeats > 0)
    onNote?.(`The contours take the mean where sites share a place: ${counted(repeats, "repeat")} in all.`);
  return { levels, values, bands, lines, triangles: field.margin > 0 ? field.triangles : undefined };
}

/** Each side of some counterclockwise triangles once, as a pair of sites. */
export function sidesOf(triangles: Uint32Array, siteCount: number): Uint32Array {
  const keys = Float64Array.from(triangles, (start, corner) => {
    const end = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    return Math.min(start, end) * siteCount + Math.max(start, end);
  }).sort();
  const distinct = keys.filter((key, k) => key !== keys[k - 1]);
  return new Uint32Array(2 * distinct.length).map((_, k) =>
    k % 2 === 0 ? Math.floor(distinct[k / 2] / siteCount) : distinct[k >> 1] % siteCount,
  );
}
