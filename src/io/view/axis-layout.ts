// Where the grid, the ticks and the names of the axes go. A figure and the playground's canvas both draw from this.

import { between } from "../../base/points.js";
import type { Point } from "../../index.js";
import { Lettering } from "./lettering.js";
import { RATIOS } from "./log-view.js";
import type { Page } from "./page.js";
import type { Picture } from "./picture.js";
import { type Axis, axesOf, type Canvas, directionOf, lengthOf } from "./scales.js";
import { fittedApart, widthOf } from "./text-width.js";

/** In the units of the sheet. */
export interface AxisStyle {
  tickLength: number;
  tickSize: number;
  nameSize: number;
  /** The names stand this share as far from their sides as they do in a figure. */
  nameGap: number;
  /** The name of a short side may reach beyond it, up to this length. */
  shortestNameRoom: number;
}

interface AxisName {
  text: string;
  middle: Point;
  /** The way in which it is read, which is never to the left. */
  direction: Point;
}

export interface AxisLayout {
  grid: [Point, Point][];
  /** The tick marks, and the lines of axes that have no grid. */
  marks: [Point, Point][];
  names: AxisName[];
  /** Each at the middle of its baseline. One that would touch another text is left out. */
  numbers: { text: string; place: Point }[];
}

/** A name takes up to this share of a long side, so that it stays clear of the corners. */
const NAME_SHARE = 0.9;

export const moved = ([x, y]: Point, [dx, dy]: Point, length: number): Point => [x + length * dx, y + length * dy];

/** Along its side and upright, with an arrow toward the higher values if it has one. */
function nameOf(
  name: string,
  { side, offset }: Axis,
  hasArrow: boolean,
  style: AxisStyle,
  lettering: Lettering,
): AxisName {
  const [[dx, dy], size] = [directionOf(side), style.nameSize];
  const text = hasArrow ? (dx < 0 ? `← ${name}` : `${name} →`) : name;
  const middle = moved(between(...side, 0.5), offset, style.nameGap);
  for (let half = (size * widthOf(text)) / 2, along = -half; along <= half; along += size / 2) {
    const [x, y] = moved(middle, [dx, dy], along);
    lettering.block([x - size / 2, y - size / 2, x + size / 2, y + size / 2]);
  }
  return { text, middle, direction: dx < 0 ? [-dx, -dy] : [dx, dy] };
}

export function layOutAxes(
  sheet: Canvas & Pick<Page, "width" | "height">,
  picture: Picture,
  columns: readonly string[],
  style: AxisStyle,
  lettering = new Lettering(sheet.width, sheet.height),
): AxisLayout {
  const [axes, { view }] = [axesOf(sheet, picture), picture];
  const ticks = axes.flatMap((axis) => axis.ticks);
  const marks = ticks.map(({ foot, lean }): [Point, Point] => [foot, moved(foot, lean, style.tickLength)]);
  const names = axes.map((axis, k) => {
    const room = Math.max(NAME_SHARE * lengthOf(axis.side), style.shortestNameRoom) / style.nameSize - widthOf(" → ");
    const parts = view === "log" ? RATIOS[k] : [k];
    const name = parts.map((part) => fittedApart(columns, room / parts.length)[part]).join(" : ");
    return nameOf(name, axis, view !== undefined, style, lettering);
  });
  return {
    grid: view ? ticks.map(({ foot, far }) => [foot, far]) : [],
    marks: view ? marks : [...marks, ...axes.map(({ side }) => side)],
    names,
    numbers: ticks.flatMap(({ text, foot, lean }) => {
      const place = lettering.place(text, style.tickSize, moved(foot, lean, style.tickLength + 2), lean);
      return place ? [{ text, place }] : [];
    }),
  };
}
