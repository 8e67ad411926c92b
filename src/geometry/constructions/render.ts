// Drawing in d3's manner: onto a canvas context, or into SVG path data.

import { checkArgument } from "../../base/input.js";
import type { Point } from "../../base/types.js";
import { PathData } from "./path-data.js";

/** The part of a canvas context, a Path2D or a d3-path that rendering needs. */
export interface PathContext {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

/** What a rendering method returns: path data if it was given no context. */
export type Rendered<Context> = Context extends PathContext ? undefined : string;

export type MaybeContext = PathContext | null | undefined;

/** A `PathContext` that can draw circles too, as `renderPoints` needs. */
export interface ArcContext extends PathContext {
  arc(x: number, y: number, radius: number, startAngle: number, endAngle: number): void;
}

export type MaybeArcContext = ArcContext | null | undefined;

function checkContext(context: MaybeContext, typeOfMethod: string): void {
  const isAbsent = context === undefined || context === null;
  checkArgument(isAbsent || typeOfMethod === "function", "The context", "a canvas context or null", context);
}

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
  checkContext(context, typeof context?.lineTo);
  const recorder = new PathData();
  draw(context ?? recorder, lines, isClosed);
  return (context ? undefined : recorder.finish()) as Rendered<Context>;
}

export function renderCircles(context: MaybeArcContext, centres: Iterable<Point>, radius: number): string | undefined {
  checkContext(context, typeof context?.arc);
  checkArgument(Number.isFinite(radius) && radius >= 0, "The radius", "a finite number from 0 up", radius);
  const halfTurnTo = (x: number, y: number): string => `A${radius},${radius},0,1,1,${x},${y}`;
  const recorder = new PathData();
  for (const [x, y] of centres) {
    if (context) {
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    } else {
      recorder.add(`M${x + radius},${y}${halfTurnTo(x - radius, y)}${halfTurnTo(x + radius, y)}`);
    }
  }
  return context ? undefined : recorder.finish();
}
