import type { Domain, PathContext, Point } from "../src/index.js";

/** Pixels kept free around the domain when it is fitted. */
const MARGIN = 34;
/** How far a view may zoom out from, and in on, the fitted one. */
const ZOOM_RANGE = [0.2, 1e6];

/** Maps the domain, where y points up, to CSS pixels of the canvas. */
export class View {
  width = 1;
  height = 1;
  centre: Point = [0, 0];
  #spans: Point = [1, 1];
  #zoom = 1;

  /** Pixels for each unit of the domain. */
  get scale(): number {
    const room = (size: number): number => Math.max(MARGIN, size - 2 * MARGIN);
    return this.#zoom * Math.min(room(this.width) / this.#spans[0], room(this.height) / this.#spans[1]);
  }

  fit({ vertices }: Domain): void {
    const [x, y] = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]).sort((a, b) => a - b));
    const last = vertices.length - 1;
    this.centre = [(x[0] + x[last]) / 2, (y[0] + y[last]) / 2];
    this.#spans = [x[last] - x[0], y[last] - y[0]];
    this.#zoom = 1;
  }

  toPixel([x, y]: Point): Point {
    const { scale } = this;
    return [this.width / 2 + (x - this.centre[0]) * scale, this.height / 2 - (y - this.centre[1]) * scale];
  }

  toPoint([x, y]: Point): Point {
    const { scale } = this;
    return [this.centre[0] + (x - this.width / 2) / scale, this.centre[1] - (y - this.height / 2) / scale];
  }

  /** The point at a pixel, with no more decimals than tell tenths of pixels apart. */
  toShortPoint(pixel: Point): Point {
    const decimals = Math.max(0, Math.min(100, Math.ceil(Math.log10(this.scale)) + 1));
    const [x, y] = this.toPoint(pixel);
    return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
  }

  pan(dx: number, dy: number): void {
    this.centre = this.toPoint([this.width / 2 - dx, this.height / 2 - dy]);
  }

  /** Keeps the point at a pixel where it is. */
  zoomBy(factor: number, pixel: Point = [this.width / 2, this.height / 2]): void {
    const anchor = this.toPoint(pixel);
    this.#zoom = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], this.#zoom * factor));
    const moved = this.toPixel(anchor);
    this.pan(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /** A context that takes points of the domain. A canvas transform would round them to single precision first. */
  onto(context: PathContext): PathContext {
    const { scale, centre, width, height } = this;
    return {
      moveTo: (x, y) => context.moveTo(width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale),
      lineTo: (x, y) => context.lineTo(width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale),
      closePath: () => context.closePath(),
    };
  }
}
