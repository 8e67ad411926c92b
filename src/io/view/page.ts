// Where the points of a frame lie on the page of a figure.

import type { Point } from "../../index.js";
import type { Frame } from "./frame.js";

/** The longer side of the frame on the page. */
const SIZE = 720;
/** A frame flatter than this is drawn taller or wider. The metric does not change under that. */
export const FLATTEST = 5;
/** Curves are followed to within this many units of the page. */
const TOLERANCE = 0.05;
/**
 * A curve crosses a frame that is far thinner than it is long, and does not run along it. So curves are followed as if no axis
 * were enlarged by more than this many times the other, which spares millions of points outside the frame.
 */
const MOST_UNEVEN_ZOOM = 30;
/** A frame that must fit a width is at most this many times as tall as that. */
const TALLEST = 1.25;
/** Room for the axes. The corners of a whole triangle leave most of that beside its slanted sides. */
const MARGINS = {
  none: { left: 12, right: 12, top: 12, bottom: 12 },
  plane: { left: 84, right: 36, top: 24, bottom: 56 },
  triangle: { left: 52, right: 52, top: 32, bottom: 70 },
  ternary: { left: 66, right: 66, top: 66, bottom: 70 },
  ratios: { left: 84, right: 90, top: 76, bottom: 76 },
};

export const rounded = (value: number): number => Math.round(100 * value) / 100;

export class Page {
  /** With the axes, and without any legend. */
  readonly width: number;
  readonly height: number;
  /** How closely curves are followed, as a length in the domain. */
  readonly tolerance: number;
  /** The number of pixels in a unit of the frame, along the axis that has more. */
  readonly scale: number;
  /** Marks and lines shrink with the frame, though less than it does. */
  readonly markScale: number;
  readonly margins: { left: number; right: number; top: number; bottom: number };
  readonly #origin: Point;
  readonly #scales: Point;
  /** Printing a number is slow, and a large figure has far more coordinates than its page has hundredths. So each is printed once. */
  readonly #texts: string[] = [];

  /** Without a width, the frame has its usual size. */
  constructor({ vertices, axes, isCut, zooms = [1, 1] }: Frame, hasAxes = true, width?: number) {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      vertices.reduce(
        ([least, most], vertex) => [Math.min(least, vertex[axis]), Math.max(most, vertex[axis])],
        [Infinity, -Infinity],
      ),
    );
    const spans = [right - left, top - bottom];
    const shape = spans.map((span) => Math.max(span / Math.max(...spans), 1 / FLATTEST));
    const margins = MARGINS[hasAxes ? (axes === "ternary" && !isCut ? "triangle" : axes) : "none"];
    const room = width === undefined ? SIZE * shape[0] : width - margins.left - margins.right;
    const size = width === undefined ? SIZE : room * Math.min(1 / shape[0], TALLEST / shape[1]);
    const [across, down] = shape.map((share) => size * share);
    this.margins = { ...margins, left: margins.left + (room - across) / 2 };
    this.markScale = Math.sqrt(size / SIZE);
    this.#origin = [left, top];
    this.#scales = [across / spans[0], down / spans[1]];
    this.scale = Math.max(...this.#scales);
    const mostZoom = MOST_UNEVEN_ZOOM * Math.min(...zooms);
    this.tolerance =
      TOLERANCE / Math.max(...this.#scales.map((own, axis) => own * Math.min(1, mostZoom / zooms[axis])));
    this.width = width ?? Math.ceil(across + margins.left + margins.right);
    this.height = Math.ceil(down + this.margins.top + this.margins.bottom);
  }

  at([x, y]: Point): Point {
    return [this.#across(x), this.#down(y)];
  }

  /** The place of a point, as path data. */
  textAt(x: number, y: number): string {
    return `${this.#textOf(this.#across(x))} ${this.#textOf(this.#down(y))}`;
  }

  /** The path data of a polygon, or nothing if it has no corners. */
  polygon(corners: readonly Point[]): string {
    return corners.length > 0 ? `${this.polyline(corners)}Z` : "";
  }

  polyline(points: readonly Point[]): string {
    return `M${points.map(([x, y]) => this.textAt(x, y)).join("L")}`;
  }

  #across(x: number): number {
    return rounded(this.margins.left + (x - this.#origin[0]) * this.#scales[0]);
  }

  #down(y: number): number {
    return rounded(this.margins.top + (this.#origin[1] - y) * this.#scales[1]);
  }

  #textOf(coordinate: number): string {
    if (!(coordinate >= 0 && coordinate <= Math.max(this.width, this.height))) return String(coordinate);
    const hundredths = Math.round(100 * coordinate);
    this.#texts[hundredths] ??= String(coordinate);
    return this.#texts[hundredths];
  }
}
