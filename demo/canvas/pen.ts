import type { PathContext, Point } from "../../src/index.js";
import type { Picture } from "../../src/io/view/picture.js";
import type { Viewport } from "./viewport.js";

/** Smaller dots are drawn as squares, which look the same and are much faster. */
const SMALLEST_ROUND = 2;
const HATCH_SPACING = 7;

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
  readonly viewport: Viewport;
  readonly #theme = getComputedStyle(document.documentElement);

  constructor(canvas: HTMLCanvasElement, viewport: Viewport) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.viewport = viewport;
  }

  /** Also gives the canvas the size of the view. */
  clear(): void {
    const { context, viewport } = this;
    const [width, height] = [viewport.width, viewport.height].map((size) => Math.round(size * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, viewport.width, viewport.height);
  }

  colorOf(name: string): string {
    return this.#theme.getPropertyValue(`--${name}`) || name;
  }

  shape({ color, width = 0, fill = 0, dash = [] }: Style, draw: (path: PathContext) => void): void {
    const { context } = this;
    context.beginPath();
    draw(this.viewport.onto(context));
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

  /** The edges between pairs of sites, which are straight unless there is a function that bends them. */
  segments(style: Style, { coords, bend }: Pick<Picture, "coords" | "bend">, pairs: ArrayLike<number>): void {
    const { tolerance } = this.viewport;
    this.shape(style, (path) => {
      for (let k = 0; k < pairs.length; k += 2) {
        path.moveTo(coords[2 * pairs[k]], coords[2 * pairs[k] + 1]);
        if (bend) for (const [x, y] of bend(pairs[k], pairs[k + 1], tolerance)) path.lineTo(x, y);
        path.lineTo(coords[2 * pairs[k + 1]], coords[2 * pairs[k + 1] + 1]);
      }
    });
  }

  /** Fills polygons with slanted lines. */
  hatch(color: string, polygons: readonly (readonly Point[])[]): void {
    const { context, viewport } = this;
    context.save();
    this.lines({ color }, polygons, true);
    context.clip();
    context.beginPath();
    for (let x = -viewport.height; x < viewport.width; x += HATCH_SPACING) {
      context.moveTo(x, viewport.height);
      context.lineTo(x + viewport.height, 0);
    }
    context.lineWidth = 1;
    context.stroke();
    context.restore();
  }

  /** Keeps what a function draws inside a frame that shapes may reach beyond. */
  within({ vertices, isCut }: Picture["frame"], draw: () => void): void {
    this.context.save();
    if (isCut) {
      this.lines({ color: "panel" }, [vertices], true);
      this.context.clip();
    }
    draw();
    this.context.restore();
  }

  /** Discs, or with a width, rings. One path for each is much faster to fill than one for all. */
  dots({ color, width }: Style, points: Iterable<Point>, radius: number): void {
    const { context } = this;
    context.fillStyle = this.colorOf(width ? "panel" : color);
    context.strokeStyle = this.colorOf(color);
    context.lineWidth = width ?? 1;
    context.setLineDash([]);
    const project = this.viewport.projection();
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
