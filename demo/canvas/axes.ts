// The grid, the ticks and the names of three-part data, where a figure has them.

import type { Point } from "../../src/index.js";
import { type AxisLayout, type AxisStyle, layOutAxes, moved } from "../../src/io/view/axis-layout.js";
import type { Picture } from "../../src/io/view/picture.js";
import type { Pen } from "./pen.js";

const STYLE: AxisStyle = { tickLength: 5, tickSize: 10, nameSize: 12, nameGap: 0.8, shortestNameRoom: 140 };
/** A name that overhangs the canvas by less than this is pushed back onto it. More means that the plot has been panned away. */
const MOST_OVERHANG = 48;
/** Pixels between a name and the edge, which leave room for descenders. */
const NAME_CLEARANCE = 3;

function drawName({ context, viewport }: Pen, { text, middle, direction }: AxisLayout["names"][number]): void {
  const [[dx, dy], length] = [direction, context.measureText(text).width];
  function pushAlong(axis: number, place: Point): number {
    const reach = (Math.abs(direction[axis]) * length + STYLE.nameSize) / 2 + NAME_CLEARANCE;
    const overhang = Math.min(0, place[axis] - reach) + Math.max(0, place[axis] + reach - 2 * viewport.middle[axis]);
    return Math.abs(overhang) < MOST_OVERHANG ? -overhang : 0;
  }
  // A slanted name slides along its side, which keeps it off the ticks.
  const slid = moved(middle, direction, Math.abs(dy) > 1 / 4 ? pushAlong(1, middle) / dy : 0);
  context.save();
  context.translate(slid[0] + pushAlong(0, slid), slid[1] + pushAlong(1, slid));
  context.rotate(Math.atan2(dy, dx));
  context.fillText(text, 0, STYLE.nameSize / 3);
  context.restore();
}

export function drawAxes(pen: Pen, picture: Picture, columns: readonly string[]): void {
  const { context, viewport } = pen;
  const { margin, width, height } = viewport;
  const margins = { left: margin, right: margin, top: margin, bottom: margin };
  const sheet = { at: (point: Point) => viewport.toPixel(point), margins, width, height };
  const { grid, marks, names, numbers } = layOutAxes(sheet, picture, columns, STYLE);
  const inPlot = (pixels: Point[]): Point[] => pixels.map((pixel) => viewport.toPoint(pixel));
  pen.lines({ color: "grid", width: 1 }, grid.map(inPlot));
  pen.lines({ color: "quiet", width: 1 }, marks.map(inPlot));
  context.textAlign = "center";
  context.font = `${STYLE.tickSize}px system-ui, sans-serif`;
  context.fillStyle = pen.colorOf("quiet");
  for (const { text, place } of numbers) context.fillText(text, ...place);
  context.font = `600 ${STYLE.nameSize}px system-ui, sans-serif`;
  context.fillStyle = pen.colorOf("ink");
  for (const name of names) drawName(pen, name);
}
