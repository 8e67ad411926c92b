// Draws millions of edges without holding up the page.
//
// The edges are gone through a slice a frame. If few are in view they are stroked; otherwise the picture is their
// density. Until a new picture is ready, the last one is shown, moved and scaled to the view.

import type { Plot } from "../scene/plot.js";
import type { Pen } from "./pen.js";
import type { Viewport } from "./viewport.js";

const EDGES_PER_FRAME = 150_000;
const MOST_STROKED = 40_000;

interface Sweep {
  key: string;
  bounds: Viewport["bounds"];
  width: number;
  height: number;
  done: number;
  /** The length of edges in each pixel. */
  ink: Float32Array;
  inView: number[];
}

function advance(sweep: Sweep, { picture: { coords }, delaunay: { edges } }: Plot): void {
  const { bounds, width, height, ink, inView } = sweep;
  const [left, top, right, bottom] = bounds;
  const [across, down] = [width / (right - left), height / (top - bottom)];
  const end = Math.min(edges.length, sweep.done + 2 * EDGES_PER_FRAME);
  for (let k = sweep.done; k < end; k += 2) {
    const x0 = (coords[2 * edges[k]] - left) * across;
    const y0 = (top - coords[2 * edges[k] + 1]) * down;
    const x1 = (coords[2 * edges[k + 1]] - left) * across;
    const y1 = (top - coords[2 * edges[k + 1] + 1]) * down;
    if ((x0 < 0 && x1 < 0) || (y0 < 0 && y1 < 0) || (x0 > width && x1 > width) || (y0 > height && y1 > height))
      continue;
    if (inView.length <= 2 * MOST_STROKED) inView.push(edges[k], edges[k + 1]);
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const steps = Math.min(width, Math.ceil(length));
    for (let step = 0.5; step < steps; step++) {
      const x = x0 + ((x1 - x0) * step) / steps;
      const y = y0 + ((y1 - y0) * step) / steps;
      if (x >= 0 && x < width && y >= 0 && y < height) ink[(y | 0) * width + (x | 0)] += length / steps;
    }
  }
  sweep.done = end;
}

/** A mask whose opacity is half at the mean density. */
function maskOf({ ink, width, height }: Sweep): OffscreenCanvas {
  let [total, inked] = [0, 0];
  for (let pixel = 0; pixel < ink.length; pixel++) {
    total += ink[pixel];
    if (ink[pixel] > 0) inked++;
  }
  const image = new ImageData(width, height);
  const { data } = image;
  for (let pixel = 0; pixel < ink.length; pixel++)
    data[4 * pixel + 3] = (255 * ink[pixel]) / (ink[pixel] + total / inked);
  const mask = new OffscreenCanvas(width, height);
  mask.getContext("2d")?.putImageData(image, 0, 0);
  return mask;
}

export class LargePicture {
  readonly plot: Plot;
  #sweep: Sweep | undefined;
  #density: { mask: OffscreenCanvas; bounds: Viewport["bounds"] } | undefined;
  #strokes: number[] | undefined;

  constructor(plot: Plot) {
    this.plot = plot;
  }

  /** Draws the best picture so far. Tells whether it is the final one. */
  draw(pen: Pen): boolean {
    const { delaunay, picture } = this.plot;
    const { key, bounds } = pen.viewport;
    if (this.#sweep?.key !== key) {
      const [width, height] = [Math.ceil(pen.viewport.width), Math.ceil(pen.viewport.height)];
      this.#sweep = { key, bounds, width, height, done: 0, ink: new Float32Array(width * height), inView: [] };
    }
    const sweep = this.#sweep;
    if (sweep.done < delaunay.edges.length) {
      advance(sweep, this.plot);
      if (sweep.done === delaunay.edges.length) this.#finish(sweep);
    }
    if (this.#strokes) pen.segments({ color: "triangles", width: 1 / devicePixelRatio }, picture, this.#strokes);
    else if (this.#density) this.#shade(pen, this.#density.mask, this.#density.bounds);
    return sweep.done === delaunay.edges.length;
  }

  #finish(sweep: Sweep): void {
    this.#strokes = sweep.inView.length <= 2 * MOST_STROKED ? sweep.inView : undefined;
    if (!this.#strokes) this.#density = { mask: maskOf(sweep), bounds: sweep.bounds };
  }

  #shade(pen: Pen, mask: OffscreenCanvas, [x0, y0, x1, y1]: Viewport["bounds"]): void {
    const tint = mask.getContext("2d") as OffscreenCanvasRenderingContext2D;
    tint.globalCompositeOperation = "source-in";
    tint.fillStyle = pen.colorOf("triangles");
    tint.fillRect(0, 0, mask.width, mask.height);
    const [[left, top], [right, bottom]] = [pen.viewport.toPixel([x0, y0]), pen.viewport.toPixel([x1, y1])];
    pen.context.drawImage(mask, left, top, right - left, bottom - top);
  }
}
