// The grid, the ticks and the names of three-part data, where a figure has them.

import { between } from "../../src/base/points.js";
import type { Point } from "../../src/index.js";
import { Lettering } from "../../src/io/svg/lettering.js";
import { fittedApart } from "../../src/io/svg/markup.js";
import { type Axis, axesOf, directionOf, lengthOf } from "../../src/io/svg/scales.js";
import { RATIOS } from "../../src/io/view/log-view.js";
import type { Picture } from "../../src/io/view/picture.js";
import type { Pen } from "./pen.js";

const TICK_LENGTH = 5;
const TICK_SIZE = 10;
const NAME_SIZE = 12;
/** The names of the axes stand this share as far from their sides as they do in a figure. */
const NAME_GAP = 0.8;
const SHORTEST_NAME_ROOM = 140;
/** A name that overhangs the canvas by less than this slides along its side. More means that the plot has been panned away. */
const MOST_OVERHANG = 48;

const moved = ([x, y]: Point, [dx, dy]: Point, length: number): Point => [x + length * dx, y + length * dy];

function drawName({ context, viewport }: Pen, name: string, { side, offset }: Axis): void {
  const [dx, dy] = directionOf(side);
  const sense = dx < 0 ? -1 : 1;
  const text = sense > 0 ? `${name} →` : `← ${name}`;
  const [x, y] = moved(between(...side, 0.5), offset, NAME_GAP);
  // A small canvas would cut a slanted name off.
  const reach = (Math.abs(dy) * context.measureText(text).width + NAME_SIZE) / 2;
  const overhang = Math.min(0, y - reach) + Math.max(0, y + reach - viewport.height);
  const slide = Math.abs(overhang) < MOST_OVERHANG && dy !== 0 ? -overhang / dy : 0;
  context.save();
  context.translate(...moved([x, y], [dx, dy], slide));
  context.rotate(Math.atan2(sense * dy, sense * dx));
  context.fillText(text, 0, NAME_SIZE / 3);
  context.restore();
}

export function drawAxes(pen: Pen, picture: Picture, names: readonly string[]): void {
  const { context, viewport } = pen;
  const { margin, width, height } = viewport;
  const margins = { left: margin, right: margin, top: margin, bottom: margin };
  const axes = axesOf({ at: (point) => viewport.toPixel(point), margins }, picture);
  const ticks = axes.flatMap((axis) => axis.ticks);
  const inPlot = (...pixels: Point[]): Point[] => pixels.map((pixel) => viewport.toPoint(pixel));
  pen.lines(
    { color: "grid", width: 1 },
    ticks.map(({ foot, far }) => inPlot(foot, far)),
  );
  pen.lines(
    { color: "quiet", width: 1 },
    ticks.map(({ foot, lean }) => inPlot(foot, moved(foot, lean, TICK_LENGTH))),
  );

  const lettering = new Lettering(width, height);
  context.textAlign = "center";
  context.font = `${TICK_SIZE}px system-ui, sans-serif`;
  context.fillStyle = pen.colorOf("quiet");
  for (const { text, foot, lean } of ticks) {
    const place = lettering.place(text, TICK_SIZE, moved(foot, lean, TICK_LENGTH + 1), lean);
    if (place) context.fillText(text, ...place);
  }
  context.font = `600 ${NAME_SIZE}px system-ui, sans-serif`;
  context.fillStyle = pen.colorOf("ink");
  for (const [k, axis] of axes.entries()) {
    const room = Math.max(SHORTEST_NAME_ROOM, lengthOf(axis.side)) / NAME_SIZE;
    const parts = picture.view === "log" ? RATIOS[k] : [k];
    drawName(pen, parts.map((part) => fittedApart(names, room / parts.length)[part]).join(" : "), axis);
  }
}
