import type { PathContext, Point } from "../../src/index.js";
import { FLATTEST } from "../../src/io/view/page.js";
import { boxOf } from "../points.js";

/** Pixels kept free around the domain when it is fitted. */
const MARGIN = 34;
/** Three-part data needs more for its axes, though no more than a share of a small canvas. */
const AXES_MARGIN = 64;
const AXES_SHARE = 0.13;
/** A point this near the edge of the canvas counts as out of view. */
const EDGE = 10;
/** How far a view may zoom out from, and in on, the fitted one. */
const ZOOM_RANGE = [0.2, 1e6];
/** Curves are followed to within this many pixels. */
const TOLERANCE = 0.5;

/** Maps the plot, where y points up, to CSS pixels of the canvas. */
export class Viewport {
  width = 1;
  height = 1;
  #centre: Point = [0, 0];
  #spans: Point = [1, 1];
  #zoom = 1;
  #hasAxes = false;

  get margin(): number {
    return this.#hasAxes ? Math.min(AXES_MARGIN, AXES_SHARE * Math.min(this.width, this.height)) : MARGIN;
  }

  get middle(): Point {
    return [this.width / 2, this.height / 2];
  }

  get isZoomedIn(): boolean {
    return this.#zoom > 1;
  }

  /** The metric does not change when one axis is stretched, so a flat domain fills the canvas. */
  get isStretched(): boolean {
    return Math.max(...this.#spans) > FLATTEST * Math.min(...this.#spans);
  }

  /** Pixels for each unit of x and of y. */
  get scales(): Point {
    const fitted = (size: number, span: number): number =>
      (this.#zoom * Math.max(MARGIN, size - 2 * this.margin)) / span;
    const [across, down] = [fitted(this.width, this.#spans[0]), fitted(this.height, this.#spans[1])];
    return this.isStretched ? [across, down] : [Math.min(across, down), Math.min(across, down)];
  }

  /** For curves, in units of the domain. */
  get tolerance(): number {
    return TOLERANCE / Math.max(...this.scales);
  }

  /** What is in view. */
  get bounds(): [left: number, top: number, right: number, bottom: number] {
    return [...this.toPoint([0, 0]), ...this.toPoint([this.width, this.height])];
  }

  /** Changes whenever the picture would. */
  get key(): string {
    return String([this.bounds, this.width, this.height]);
  }

  fit(vertices: readonly Point[], hasAxes: boolean): void {
    const { middle, spans } = boxOf(vertices.flat());
    [this.#centre, this.#spans, this.#zoom, this.#hasAxes] = [middle, spans, 1, hasAxes];
  }

  /** The map to pixels as the view is now. */
  projection(): (x: number, y: number) => Point {
    const [[across, down], [centreX, centreY], { width, height }] = [this.scales, this.#centre, this];
    return (x, y) => [width / 2 + (x - centreX) * across, height / 2 - (y - centreY) * down];
  }

  toPixel([x, y]: Point): Point {
    return this.projection()(x, y);
  }

  toPoint([x, y]: Point): Point {
    const [across, down] = this.scales;
    return [this.#centre[0] + (x - this.width / 2) / across, this.#centre[1] - (y - this.height / 2) / down];
  }

  /** The point at a pixel, with no more decimals than tell tenths of pixels apart. */
  toShortPoint(pixel: Point): Point {
    const decimals = this.scales.map((scale) => Math.max(0, Math.min(100, Math.ceil(Math.log10(scale)) + 1)));
    const [x, y] = this.toPoint(pixel);
    return [Number(x.toFixed(decimals[0])), Number(y.toFixed(decimals[1]))];
  }

  pan(dx: number, dy: number): void {
    this.#centre = this.toPoint([this.width / 2 - dx, this.height / 2 - dy]);
  }

  /** Brings a point to the middle, unless it is in view already. */
  reveal(point: Point): void {
    const isInView = this.toPixel(point).every(
      (own, axis) => Math.abs(own - this.middle[axis]) <= this.middle[axis] - EDGE,
    );
    if (!isInView) this.#centre = point;
  }

  /** Keeps the point at a pixel where it is. */
  zoomBy(factor: number, pixel = this.middle): void {
    const anchor = this.toPoint(pixel);
    this.#zoom = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], this.#zoom * factor));
    const moved = this.toPixel(anchor);
    this.pan(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /** A context that takes points of the domain. A canvas transform would round them to single precision first. */
  onto(context: PathContext): PathContext {
    const [[across, down], [centreX, centreY], { width, height }] = [this.scales, this.#centre, this];
    return {
      moveTo: (x, y) => context.moveTo(width / 2 + (x - centreX) * across, height / 2 - (y - centreY) * down),
      lineTo: (x, y) => context.lineTo(width / 2 + (x - centreX) * across, height / 2 - (y - centreY) * down),
      closePath: () => context.closePath(),
    };
  }
}
