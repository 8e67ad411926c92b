// Draws the grid, the ticks and the names of the axes of a figure.

import type { Point } from "../../index.js";
import { INK, QUIET } from "../common/colors.js";
import { type AxisStyle, layOutAxes } from "../view/axis-layout.js";
import type { Lettering } from "../view/lettering.js";
import { type Page, rounded } from "../view/page.js";
import type { Picture } from "../view/picture.js";
import { NAME_SIZE } from "../view/scales.js";
import { group, textAt } from "./markup.js";

const STYLE: AxisStyle = { tickLength: 7, tickSize: 11, nameSize: NAME_SIZE, nameGap: 1, shortestNameRoom: 240 };

const pathOf = (segments: readonly Point[][]): string =>
  segments.map(([from, to]) => `M${from.map(rounded).join(" ")}L${to.map(rounded).join(" ")}`).join("");

export function* drawAxes(
  page: Page,
  picture: Picture,
  columns: readonly string[],
  lettering: Lettering,
): Generator<string> {
  const style = { ...STYLE, shortestNameRoom: Math.min(STYLE.shortestNameRoom, page.width / 2) };
  const { grid, marks, names, numbers } = layOutAxes(page, picture, columns, style, lettering);
  if (picture.view)
    yield `<path id="grid" stroke="${INK}" stroke-opacity="0.12" stroke-width="0.7" d="${pathOf(grid)}"/>\n`;
  yield `<path id="tick-marks" stroke="${QUIET}" stroke-width="1" d="${pathOf(marks)}"/>\n`;
  const titles = names.map(({ text, middle, direction: [dx, dy] }) => {
    const angle = rounded((Math.atan2(dy, dx) * 180) / Math.PI);
    return textAt([0, NAME_SIZE / 3], text, `transform="translate(${middle.map(rounded).join(" ")}) rotate(${angle})"`);
  });
  yield* group("axes", `font-size="${NAME_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, titles);
  const texts = numbers.map(({ text, place }) => textAt(place, text));
  yield* group("ticks", `font-size="${STYLE.tickSize}" fill="${QUIET}" text-anchor="middle"`, texts);
}
