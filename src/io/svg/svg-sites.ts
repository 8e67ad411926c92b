// The marks and labels of the sites in a figure.

import type { Point } from "../../index.js";
import { INK } from "../common/colors.js";
import { joined } from "../common/pieces.js";
import { counted } from "../common/wording.js";
import type { Provenance, Settings } from "../view/content.js";
import type { Lettering } from "../view/lettering.js";
import type { Contours } from "../view/levels.js";
import { type Page, rounded } from "../view/page.js";
import { inPaintingOrder } from "../view/painting-order.js";
import { bandColor, bandOf, type Class, type Classes } from "../view/palette.js";
import { fitted } from "../view/text-width.js";
import { escapeXml, paths, textAt, withHalos } from "./markup.js";

/** Up to this many sites, each is an element with a tooltip. */
const MOST_TOOLTIPS = 20_000;
/** Up to this many, a mark is large enough to have a fill and an outline. */
const MOST_OUTLINED = 2000;
/** A dot with a smaller radius would not show its colour. */
const SMALLEST_COLORED = 0.8;
const LABEL_SIZE = 10;
const LONGEST_LABEL = 24;

/** A square, a triangle, a diamond and a triangle on its tip, with about the area of a disc of radius 1. */
const CORNERS = [
  "-.9,-.9 .9,-.9 .9,.9 -.9,.9",
  "0,-1.5 1.3,.8 -1.3,.8",
  "0,-1.3 1.3,0 0,1.3 -1.3,0",
  "0,1.5 -1.3,-.8 1.3,-.8",
].map((shape) => shape.split(" ").map((corner) => corner.split(",").map(Number)));

/** Shape 0 is a disc. */
export function markAt(shape: number, x: number, y: number, radius: number): string {
  if (shape === 0) return `M${rounded(x - radius)} ${rounded(y)}a${radius} ${radius} 0 1 0 0 -0.01Z`;
  return `M${CORNERS[shape - 1].map(([dx, dy]) => `${rounded(x + radius * dx)} ${rounded(y + radius * dy)}`).join("L")}Z`;
}

export interface SiteMarks {
  page: Page;
  /** Where each site is shown, and the sites that have not been removed. */
  coords: Float64Array;
  sites: number[];
  from: Provenance;
  classes?: Classes;
  /** Set if the marks show the bands of their values. */
  contours?: Contours;
  /** Whether bands or cells lie under the marks in the marks' own colours. */
  hasFills: boolean;
  representatives: Int32Array;
  /** Of a plain dot. */
  radius: number;
}

export const placeOf = ({ page, coords }: SiteMarks, site: number): Point =>
  page.at([coords[2 * site], coords[2 * site + 1]]);

function tooltipOf(from: Provenance, site: number): string {
  const { labels, lines, value, group: classes, kept = [], clusters } = from;
  const columns = [value, classes, clusters && { name: "cluster", cells: clusters }, ...kept];
  const textOf = (cell: unknown): unknown => (cell === null || Number.isNaN(cell) ? "missing" : cell);
  const facts = columns.flatMap((column) => (column ? [`${column.name}: ${textOf(column.cells[site])}`] : []));
  const origin = lines[site] > 0 ? `line ${lines[site]}` : `site ${site}`;
  return escapeXml([...(labels ? [labels[site]] : []), origin, ...facts].join(", "));
}

type Mark = Pick<Class, "color" | "shape" | "sites">;

/** Sites with no class lie underneath, and so do those whose class is not the commonest at their place. */
function marksByClass({ list, verdicts }: Classes, { from, representatives }: SiteMarks): Mark[] {
  const isOutvoted = (site: number): boolean =>
    verdicts.has(representatives[site]) && verdicts.get(representatives[site]) !== from.group?.cells[site];
  return inPaintingOrder(list, (site, { isBlank }) => isBlank || isOutvoted(site));
}

/** A value beyond the levels is white. */
function marksByBand({ levels, values }: Contours, sites: readonly number[]): Mark[] {
  const marks = levels.map((_, band): Mark => ({ color: bandColor(band, levels.length - 1), shape: 0, sites: [] }));
  const beyond = Object.assign(marks[levels.length - 1], { color: "#fff" });
  for (const site of sites) (marks[bandOf(values[site], levels)] ?? beyond).sites.push(site);
  return inPaintingOrder(marks);
}

function marksOf(scene: SiteMarks): Mark[] {
  if (scene.classes) return marksByClass(scene.classes, scene);
  return scene.contours ? marksByBand(scene.contours, scene.sites) : [{ color: INK, shape: 0, sites: scene.sites }];
}

export function markRadius({ radius, classes, contours, hasFills }: SiteMarks): number {
  if (!(classes || contours)) return radius;
  return rounded(Math.max(1.7 * radius, hasFills ? 0 : SMALLEST_COLORED));
}

/** Classes have light colours, and bands mostly dark ones. */
const contrastTo = (classes?: Classes): string => (classes ? INK : "#fff");

/** A mark that has the colour of what lies under it shows by its outline. */
function outlineOf({ from, classes, contours, hasFills }: SiteMarks): string {
  if (from.lines.length > MOST_OUTLINED && !hasFills) return "";
  const width = from.lines.length <= MOST_OUTLINED ? 0.7 : 0.35;
  return classes || contours ? `stroke="${contrastTo(classes)}" stroke-width="${width}"` : "";
}

export function* drawSites(scene: SiteMarks): Generator<string> {
  const { from, page, coords } = scene;
  const count = from.lines.length;
  const radius = markRadius(scene);
  const outline = outlineOf(scene);
  yield '<g id="sites">\n';
  for (const { color, shape, sites } of marksOf(scene)) {
    const element = (k: number): string => {
      const [x, y] = placeOf(scene, sites[k]);
      const title = `<title>${tooltipOf(from, sites[k])}</title>`;
      return shape === 0
        ? `<circle cx="${x}" cy="${y}" r="${radius}">${title}</circle>\n`
        : `<path d="${markAt(shape, x, y, radius)}">${title}</path>\n`;
    };
    if (count > MOST_TOOLTIPS) {
      yield* paths(
        sites.length,
        (k) => `M${page.textAt(coords[2 * sites[k]], coords[2 * sites[k] + 1])}h0`,
        // A dot with no outline would vanish on a fill of its own colour.
        `stroke="${scene.hasFills ? contrastTo(scene.classes) : color}" stroke-width="${scene.hasFills ? radius : 2 * radius}"`,
      );
    } else {
      yield `<g fill="${color}"${outline && ` ${outline}`}>\n`;
      yield* joined(sites.length, element);
      yield "</g>\n";
    }
  }
  yield "</g>\n";
}

/** Above, right, below and left, and then the diagonals. */
export const DIRECTIONS = [6, 0, 2, 4, 7, 1, 5, 3].map(
  (eighth): Point => [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)],
);

/** Each label takes the first free place around its site. One that finds none is left out. */
export function drawLabels(scene: SiteMarks, lettering: Lettering, { onNote }: Settings): Iterable<string> {
  const { labels, lines } = scene.from;
  const radius = markRadius(scene);
  if (lines.length <= MOST_OUTLINED) {
    for (const [x, y] of scene.sites.map((site) => placeOf(scene, site)))
      lettering.block([x - radius, y - radius, x + radius, y + radius]);
  }
  const texts = [];
  let hidden = 0;
  for (const site of scene.sites) {
    const [text, [x, y]] = [fitted(labels?.[site] ?? String(lines[site] || site), LONGEST_LABEL), placeOf(scene, site)];
    let place: Point | undefined;
    for (const [dx, dy] of DIRECTIONS)
      place ??= lettering.place(text, LABEL_SIZE, [x + (1.5 * radius + 1) * dx, y + (1.5 * radius + 1) * dy], [dx, dy]);
    if (place) texts.push(textAt(place, text));
    else hidden++;
  }
  if (hidden > 0) onNote?.(`Left out ${counted(hidden, "label")} for lack of room.`);
  return withHalos("labels", `font-size="${LABEL_SIZE}" text-anchor="middle"`, texts);
}
