// Drawing in d3's manner: onto a canvas context, or into SVG path data.

import { checkArgument } from "../base/input.js";
import type { Point } from "../base/types.js";

/** The part of a canvas context, a Path2D or a d3-path that rendering needs. */
export interface PathContext {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

/** What a rendering method returns: path data if it was given no context. */
export type Rendered<Context> = Context extends PathContext ? undefined : string;

export type MaybeContext = PathContext | null | undefined;

function draw(context: PathContext, lines: Iterable<readonly Point[]>, isClosed: boolean): void {
  for (const line of lines) {
    for (let k = 0; k < line.length; k++) context[k === 0 ? "moveTo" : "lineTo"](line[k][0], line[k][1]);
    if (isClosed && line.length > 0) context.closePath();
  }
}

export function renderLines<Context extends MaybeContext>(
  context: Context | undefined,
  lines: Iterable<readonly Point[]>,
  isClosed: boolean,
): Rendered<Context> {
  const isContext = typeof context?.lineTo === "function";
  checkArgument(
    isContext || context === undefined || context === null,
    "The context",
    "a canvas context or null",
    context,
  );
  let data = "";
  const recorder: PathContext = {
    moveTo(x, y) {
      data += `M${x},${y}`;
    },
    lineTo(x, y) {
      data += `L${x},${y}`;
    },
    closePath() {
      data += "Z";
    },
  };
  draw(context ?? recorder, lines, isClosed);
  return (context ? undefined : data) as Rendered<Context>;
}
