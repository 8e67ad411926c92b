// Draws geodesics and circles as true arcs: onto a canvas context, or into SVG path data.

import { checkArgument } from "../../base/input.js";
import type { Point } from "../../base/types.js";
import { type Circle, leanOf, pointsBetween, pointsOfArc } from "../../core/plane/geodesics.js";
import { PathData } from "../../geometry/constructions/path-data.js";
import type { MaybeContext, PathContext, Rendered } from "../../geometry/constructions/render.js";
import { USUAL_TOLERANCE } from "./geometry.js";

/**
 * A geodesic that leans less than this is drawn as a line, from which it strays by less than the usual tolerance. Its circle
 * would be too large for the single floats of a canvas.
 */
const LEAST_LEAN = 4e-4;

type CanvasArc = (x: number, y: number, radius: number, start: number, end: number, isBackward: boolean) => void;

/** A context that has no `arc` gets polylines. */
export class Pen {
  readonly #context: PathContext & { arc?: CanvasArc };
  #at: Point = [0, 0];

  constructor(context: PathContext) {
    this.#context = context;
  }

  moveTo(point: Point): void {
    this.#at = point;
    this.#context.moveTo(...point);
  }

  geodesicTo(end: Point): void {
    const [context, start] = [this.#context, this.#at];
    const [lean, dx, dy] = [leanOf(start, end), end[0] - start[0], end[1] - start[1]];
    if (Math.abs(lean) < LEAST_LEAN) context.lineTo(...end);
    else if (context instanceof PathData || context.arc) {
      const depth = 0.5 / Math.tan(lean);
      const center: Point = [start[0] + dx / 2 + depth * dy, start[1] + dy / 2 - depth * dx];
      this.#arc({ center, radius: Math.hypot(dx, dy) / Math.abs(2 * Math.sin(lean)) }, -2 * lean, end);
    } else for (const point of [...pointsBetween(start, end, USUAL_TOLERANCE), end]) context.lineTo(...point);
    this.#at = end;
  }

  /** Goes counterclockwise along a circle that the pen is on. */
  turnAlong(circle: Circle, sweep: number): void {
    const [[x, y], { radius }] = [circle.center, circle];
    // SVG cannot draw a whole circle in one piece.
    for (let half = 0; half < 2; half++) {
      const start = Math.atan2(this.#at[1] - y, this.#at[0] - x);
      const end: Point = [x + radius * Math.cos(start + sweep / 2), y + radius * Math.sin(start + sweep / 2)];
      if (this.#context instanceof PathData || this.#context.arc) this.#arc(circle, sweep / 2, end);
      else
        for (const point of [...pointsOfArc(circle.center, radius, start, sweep / 2, USUAL_TOLERANCE), end])
          this.#context.lineTo(...point);
      this.#at = end;
    }
  }

  circle(circle: Circle): void {
    this.moveTo([circle.center[0] + circle.radius, circle.center[1]]);
    this.turnAlong(circle, 2 * Math.PI);
    this.close();
  }

  polyline([first, ...rest]: readonly Point[]): void {
    this.moveTo(first);
    for (const point of rest) this.geodesicTo(point);
  }

  polygon(corners: readonly Point[]): void {
    if (corners.length === 0) return;
    this.polyline([...corners, corners[0]]);
    this.close();
  }

  close(): void {
    this.#context.closePath();
  }

  /** The sweep is at most half a turn, and positive if it is counterclockwise. */
  #arc({ center: [x, y], radius }: Circle, sweep: number, end: Point): void {
    const [context, start] = [this.#context, Math.atan2(this.#at[1] - y, this.#at[0] - x)];
    if (context instanceof PathData) context.add(`A${radius},${radius},0,0,${Number(sweep > 0)},${end}`);
    else context.arc?.(x, y, radius, start, start + sweep, sweep < 0);
  }
}

export function renderArcs<Context extends MaybeContext>(
  context: Context | undefined,
  draw: (pen: Pen) => void,
): Rendered<Context> {
  checkArgument(
    typeof (context ?? new PathData()).lineTo === "function",
    "The context",
    "a canvas context or null",
    context,
  );
  const recorder = new PathData();
  draw(new Pen(context ?? recorder));
  return (context ? undefined : recorder.finish()) as Rendered<Context>;
}
