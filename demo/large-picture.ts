// Draws millions of edges without holding up the page.
//
// The edges are gone through a slice a frame. If few are in view they are stroked; otherwise the picture is their
// density. Until a new picture is ready, the last one is shown, moved and scaled to the view.

import type { Point } from "../src/index.js";
import type { WorkerResult } from "../src/worker/browser.js";
import type { Pen } from "./pen.js";
import type { View } from "./view.js";

const EDGES_PER_FRAME = 150_000;
const MOST_STROKED = 40_000;
/** Sites are marked when fewer edges than this are in view. */
const MOST_DOTTED = 6000;

interface Sweep {
  /** The corners of the view, top left and bottom right. */
  corners: [Point, Point];
  width: number;
  height: number;
  done: number;
  /** The length of edges in each pixel. */
  ink: Float32Array;
  inView: number[];
}

const cornersOf = (view: View): [Point, Point] => [view.toPoint([0, 0]), view.toPoint([view.width, view.height])];

function advance(sweep: Sweep, { coords, edges }: WorkerResult): void {
  const { corners, width, height, ink, inView } = sweep;
  const [[left, top], [right]] = corners;
  const scale = width / (right - left);
  const end = Math.min(edges.length, sweep.done + 2 * EDGES_PER_FRAME);
  for (let k = sweep.done; k < end; k += 2) {
    const x0 = (coords[2 * edges[k]] - left) * scale;
    const y0 = (top - coords[2 * edges[k] + 1]) * scale;
    const x1 = (coords[2 * edges[k + 1]] - left) * scale;
    const y1 = (top - coords[2 * edges[k + 1] + 1]) * scale;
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
  readonly result: WorkerResult;
  #sweep: Sweep | undefined;
  #density: { mask: OffscreenCanvas; corners: [Point, Point] } | undefined;
  #strokes: number[] | undefined;

  constructor(result: WorkerResult) {
    this.result = result;
  }

  /** Draws the best picture so far. Tells whether it is the final one. */
  draw(pen: Pen): boolean {
    const { result } = this;
    const corners = cornersOf(pen.view);
    if (!this.#sweep || String(this.#sweep.corners) !== String(corners)) {
      const [width, height] = [Math.ceil(pen.view.width), Math.ceil(pen.view.height)];
      this.#sweep = { corners, width, height, done: 0, ink: new Float32Array(width * height), inView: [] };
    }
    const sweep = this.#sweep;
    if (sweep.done < result.edges.length) {
      advance(sweep, result);
      if (sweep.done === result.edges.length) this.#finish(sweep);
    }
    if (this.#strokes) this.#stroke(pen, this.#strokes);
    else if (this.#density) this.#shade(pen, this.#density.mask, this.#density.corners);
    return sweep.done === result.edges.length;
  }

  #finish(sweep: Sweep): void {
    this.#strokes = sweep.inView.length <= 2 * MOST_STROKED ? sweep.inView : undefined;
    if (!this.#strokes) this.#density = { mask: maskOf(sweep), corners: sweep.corners };
  }

  #stroke(pen: Pen, pairs: number[]): void {
    const { coords } = this.result;
    pen.segments({ color: "triangles", width: 1 / devicePixelRatio }, coords, pairs);
    if (pairs.length > 2 * MOST_DOTTED) return;
    pen.dots(
      { color: "ink" },
      [...new Set(pairs)].map((i) => [coords[2 * i], coords[2 * i + 1]]),
      1.6,
    );
  }

  #shade(pen: Pen, mask: OffscreenCanvas, corners: [Point, Point]): void {
    const tint = mask.getContext("2d") as OffscreenCanvasRenderingContext2D;
    tint.globalCompositeOperation = "source-in";
    tint.fillStyle = pen.colorOf("triangles");
    tint.fillRect(0, 0, mask.width, mask.height);
    const [[left, top], [right, bottom]] = corners.map((corner) => pen.view.toPixel(corner));
    pen.context.drawImage(mask, left, top, right - left, bottom - top);
  }
}
