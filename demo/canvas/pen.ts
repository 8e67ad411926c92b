import type { PathContext, Point } from "../../src/index.js";
import type { View } from "./view.js";

/** Smaller dots are drawn as squares, which look the same and are much faster. */
const SMALLEST_ROUND = 2;

interface Style {
  /** The name of a colour in the style sheet, or a colour itself. */
  color: string;
  width?: number;
  /** The opacity of the fill. */
  fill?: number;
  dash?: number[];
}

/** Draws shapes of the domain on the canvas, in the theme's colours. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly view: View;
  readonly #theme = getComputedStyle(document.documentElement);

  constructor(canvas: HTMLCanvasElement, view: View) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.view = view;
  }

  /** Also gives the canvas the size of the view. */
  clear(): void {
    const { context, view } = this;
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
  }

  colorOf(name: string): string {
    return this.#theme.getPropertyValue(`--${name}`) || name;
  }

  shape({ color, width = 0, fill = 0, dash = [] }: Style, draw: (path: PathContext) => void): void {
    const { context } = this;
    context.beginPath();
    draw(this.view.onto(context));
    context.fillStyle = context.strokeStyle = this.colorOf(color);
    context.globalAlpha = fill;
    if (fill > 0) context.fill();
    context.globalAlpha = 1;
    context.lineWidth = width;
    context.lineJoin = "round";
    context.setLineDash(dash);
    if (width > 0) context.stroke();
  }

  lines(style: Style, lines: Iterable<readonly Point[]>, isClosed = false): void {
    this.shape(style, (path) => {
      for (const line of lines) {
        for (let k = 0; k < line.length; k++) path[k === 0 ? "moveTo" : "lineTo"](line[k][0], line[k][1]);
        if (isClosed) path.closePath();
      }
    });
  }

  /** The segments between pairs of sites. */
  segments(style: Style, coords: Float64Array, pairs: ArrayLike<number>): void {
    this.shape(style, (path) => {
      for (let k = 0; k < pairs.length; k++)
        path[k % 2 ? "lineTo" : "moveTo"](coords[2 * pairs[k]], coords[2 * pairs[k] + 1]);
    });
  }

  /** Discs, or with a width, rings. One path for each is much faster to fill than one for all. */
  dots({ color, width }: Style, points: Iterable<Point>, radius: number): void {
    const { context } = this;
    context.fillStyle = this.colorOf(width ? "panel" : color);
    context.strokeStyle = this.colorOf(color);
    context.lineWidth = width ?? 1;
    context.setLineDash([]);
    const project = this.view.projection();
    for (const point of points) {
      const [x, y] = project(point[0], point[1]);
      if (radius < SMALLEST_ROUND) {
        context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
        continue;
      }
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
      if (width) context.stroke();
    }
  }
}
