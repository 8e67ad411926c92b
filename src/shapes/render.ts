// Drawing in d3's manner: onto a canvas context, or into SVG path data.

import { checkArgument } from "../base/input.js";
import { between } from "../base/points.js";
import type { Ball, Point } from "../base/types.js";
import type { Domain } from "../domain.js";
import { ball } from "./balls.js";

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

/** A circumball's outline. One whose centre has rounded onto the boundary is drawn from just inside, through `site`. */
export function circumballOutline(domain: Domain, { center, radius }: Ball, site: Point): Point[] {
  if (domain.contains(center)) return ball(domain, center, radius);
  if (!domain.contains(site)) return [];
  let inside = center;
  for (let share = Number.EPSILON; !domain.contains(inside); share *= 2) inside = between(center, site, share);
  return ball(domain, inside, domain.distance(inside, site));
}
