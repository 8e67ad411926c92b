// The grid, the ticks and the names of three-part data, where a figure has them.

import type { Point } from "../../src/index.js";
import { type AxisLayout, type AxisStyle, layOutAxes, moved } from "../../src/io/svg/axis-layout.js";
import { Lettering } from "../../src/io/svg/lettering.js";
import type { Picture } from "../../src/io/view/picture.js";
import type { Pen } from "./pen.js";

const STYLE: AxisStyle = { tickLength: 5, tickSize: 10, nameSize: 12, nameGap: 0.8, shortestNameRoom: 140 };
/** A name that overhangs the canvas by less than this slides along its side. More means that the plot has been panned away. */
const MOST_OVERHANG = 48;

function drawName({ context, viewport }: Pen, { text, middle, direction }: AxisLayout["names"][number]): void {
  const [[dx, dy], y] = [direction, middle[1]];
  // A small canvas would cut a slanted name off.
  const reach = (Math.abs(dy) * context.measureText(text).width + STYLE.nameSize) / 2;
  const overhang = Math.min(0, y - reach) + Math.max(0, y + reach - viewport.height);
  const slide = Math.abs(overhang) < MOST_OVERHANG && dy !== 0 ? -overhang / dy : 0;
  context.save();
  context.translate(...moved(middle, direction, slide));
  context.rotate(Math.atan2(dy, dx));
  context.fillText(text, 0, STYLE.nameSize / 3);
  context.restore();
}

export function drawAxes(pen: Pen, picture: Picture, columns: readonly string[]): void {
  const { context, viewport } = pen;
  const { margin, width, height } = viewport;
  const margins = { left: margin, right: margin, top: margin, bottom: margin };
  const sheet = { at: (point: Point) => viewport.toPixel(point), margins };
  const { grid, marks, names, numbers } = layOutAxes(sheet, picture, columns, STYLE, new Lettering(width, height));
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
