// Draws the grid, the ticks and the names of the axes of a figure.

import { between } from "../../base/points.js";
import type { Point } from "../../index.js";
import type { Frame } from "../view/frame.js";
import { RATIOS } from "../view/log-view.js";
import { type Page, rounded } from "../view/page.js";
import type { Picture } from "../view/picture.js";
import type { Lettering } from "./lettering.js";
import { fittedApart, group, INK, QUIET, textAt, widthOf } from "./markup.js";
import { type Axis, axesOf, directionOf, lengthOf, NAME_SIZE } from "./scales.js";

const TICK_LENGTH = 7;
const TICK_SIZE = 11;
/** The name of a short side may reach beyond it, up to this length. */
const SHORTEST_NAME_ROOM = 240;
const CORNER_SIZE = 13;
const CORNER_GAP = 27;

const moved = ([x, y]: Point, [dx, dy]: Point, length: number): Point => [x + length * dx, y + length * dy];

/** Along its side and upright, with an arrow toward the higher values if it has one. */
function nameOf(name: string, { side, offset }: Axis, hasArrow: boolean, lettering: Lettering): string {
  const direction = directionOf(side);
  const sense = direction[0] < 0 ? -1 : 1;
  const text = hasArrow ? (sense > 0 ? `${name} →` : `← ${name}`) : name;
  const middle = moved(between(...side, 0.5), offset, 1);
  for (let half = (NAME_SIZE * widthOf(text)) / 2, along = -half; along <= half; along += NAME_SIZE / 2) {
    const [x, y] = moved(middle, direction, along);
    lettering.block([x - NAME_SIZE / 2, y - NAME_SIZE / 2, x + NAME_SIZE / 2, y + NAME_SIZE / 2]);
  }
  const angle = rounded((Math.atan2(sense * direction[1], sense * direction[0]) * 180) / Math.PI);
  return textAt([0, NAME_SIZE / 3], text, `transform="translate(${middle.map(rounded).join(" ")}) rotate(${angle})"`);
}

/** Each part's name again, at the corner where it is the whole. */
function cornerNames(page: Page, { vertices }: Frame, names: readonly string[], lettering: Lettering): string[] {
  return fittedApart(names, (2 * page.margins.left) / CORNER_SIZE).flatMap((text, part) => {
    const away: Point = [0, part === 0 ? -1 : 1];
    const place = lettering.place(text, CORNER_SIZE, moved(page.at(vertices[part]), away, CORNER_GAP), away);
    return place ? [textAt(place, text)] : [];
  });
}

const segment = (from: Point, to: Point): string => `M${from.map(rounded).join(" ")}L${to.map(rounded).join(" ")}`;

export function* drawAxes(
  page: Page,
  picture: Picture,
  names: readonly string[],
  lettering: Lettering,
): Generator<string> {
  const { frame, view } = picture;
  const axes = axesOf(page, picture);
  const ticks = axes.flatMap((axis) => axis.ticks);
  const marks = ticks.map(({ foot, lean }) => segment(foot, moved(foot, lean, TICK_LENGTH)));
  if (view) {
    const lines = ticks.map(({ foot, far }) => segment(foot, far));
    yield `<path id="grid" stroke="${INK}" stroke-opacity="0.12" stroke-width="0.7" d="${lines.join("")}"/>\n`;
  } else marks.push(...axes.map(({ side }) => segment(...side)));
  yield `<path id="tick-marks" stroke="${QUIET}" stroke-width="1" d="${marks.join("")}"/>\n`;
  const titles = axes.map((axis, k) => {
    const room = Math.max(lengthOf(axis.side), SHORTEST_NAME_ROOM) / NAME_SIZE - widthOf(" → ");
    const name =
      view === "log"
        ? RATIOS[k].map((part) => fittedApart(names, room / 2)[part]).join(" : ")
        : fittedApart(names, room)[k];
    return nameOf(name, axis, view !== undefined, lettering);
  });
  yield* group("axes", `font-size="${NAME_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, titles);
  if (view && !frame.isCut)
    yield* group(
      "corners",
      `font-size="${CORNER_SIZE}" fill="${INK}" text-anchor="middle"`,
      cornerNames(page, frame, names, lettering),
    );
  const numbers = ticks.flatMap(({ text, foot, lean }) => {
    const place = lettering.place(text, TICK_SIZE, moved(foot, lean, TICK_LENGTH + 2), lean);
    return place ? [textAt(place, text)] : [];
  });
  yield* group("ticks", `font-size="${TICK_SIZE}" fill="${QUIET}" text-anchor="middle"`, numbers);
}
