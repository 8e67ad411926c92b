// Draws the grid, the ticks and the names of the axes of a figure.

import type { Point } from "../../index.js";
import type { Frame } from "../view/frame.js";
import { type Page, rounded } from "../view/page.js";
import type { Picture } from "../view/picture.js";
import { type AxisStyle, layOutAxes, moved } from "./axis-layout.js";
import type { Lettering } from "./lettering.js";
import { fittedApart, group, INK, QUIET, textAt } from "./markup.js";
import { NAME_SIZE } from "./scales.js";

const STYLE: AxisStyle = { tickLength: 7, tickSize: 11, nameSize: NAME_SIZE, nameGap: 1, shortestNameRoom: 240 };
const CORNER_SIZE = 13;
const CORNER_GAP = 27;

/** Each part's name again, at the corner where it is the whole. */
function cornerNames(page: Page, { vertices }: Frame, names: readonly string[], lettering: Lettering): string[] {
  return fittedApart(names, (2 * page.margins.left) / CORNER_SIZE).flatMap((text, part) => {
    const away: Point = [0, part === 0 ? -1 : 1];
    const place = lettering.place(text, CORNER_SIZE, moved(page.at(vertices[part]), away, CORNER_GAP), away);
    return place ? [textAt(place, text)] : [];
  });
}

const pathOf = (segments: readonly Point[][]): string =>
  segments.map(([from, to]) => `M${from.map(rounded).join(" ")}L${to.map(rounded).join(" ")}`).join("");

export function* drawAxes(
  page: Page,
  picture: Picture,
  columns: readonly string[],
  lettering: Lettering,
): Generator<string> {
  const { frame, view } = picture;
  const { grid, marks, names, numbers } = layOutAxes(page, picture, columns, STYLE, lettering);
  if (view) yield `<path id="grid" stroke="${INK}" stroke-opacity="0.12" stroke-width="0.7" d="${pathOf(grid)}"/>\n`;
  yield `<path id="tick-marks" stroke="${QUIET}" stroke-width="1" d="${pathOf(marks)}"/>\n`;
  const titles = names.map(({ text, middle, direction: [dx, dy] }) => {
    const angle = rounded((Math.atan2(dy, dx) * 180) / Math.PI);
    return textAt([0, NAME_SIZE / 3], text, `transform="translate(${middle.map(rounded).join(" ")}) rotate(${angle})"`);
  });
  yield* group("axes", `font-size="${NAME_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, titles);
  const corners = view && !frame.isCut ? cornerNames(page, frame, columns, lettering) : undefined;
  if (corners) yield* group("corners", `font-size="${CORNER_SIZE}" fill="${INK}" text-anchor="middle"`, corners);
  const texts = numbers.map(({ text, place }) => textAt(place, text));
  yield* group("ticks", `font-size="${STYLE.tickSize}" fill="${QUIET}" text-anchor="middle"`, texts);
}
