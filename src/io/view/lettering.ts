// Keeps the texts of a figure off each other.

import type { Point } from "../../index.js";
import { widthOf } from "./text-width.js";

type Box = readonly [left: number, top: number, right: number, bottom: number];

/** Boxes are filed by the squares of this size that they touch. */
const SQUARE = 16;
/** From the middle of a line of text to its baseline, in units of its size. */
const BASELINE = 0.35;

export class Lettering {
  readonly #size: Point;
  readonly #boxes = new Map<number, Box[]>();

  constructor(width: number, height: number) {
    this.#size = [width, height];
  }

  block(box: Box): void {
    for (const square of this.#squaresOf(box)) {
      if (!this.#boxes.has(square)) this.#boxes.set(square, []);
      this.#boxes.get(square)?.push(box);
    }
  }

  /**
   * Finds room for a text just beyond a point, in a direction of unit length. Returns the middle of its baseline, or
   * undefined if it would touch something or leave the page.
   */
  place(text: string, size: number, [x, y]: Point, [dx, dy]: Point): Point | undefined {
    const [halfWidth, halfHeight] = [(size * widthOf(text)) / 2, size * 0.6];
    const longer = Math.max(Math.abs(dx), Math.abs(dy));
    const [middleX, middleY] = [x + (halfWidth * dx) / longer, y + (halfHeight * dy) / longer];
    const box: Box = [middleX - halfWidth, middleY - halfHeight, middleX + halfWidth, middleY + halfHeight];
    if (box[0] < 0 || box[1] < 0 || box[2] > this.#size[0] || box[3] > this.#size[1]) return undefined;
    const overlaps = (other: Box): boolean =>
      box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3];
    for (const square of this.#squaresOf(box)) if (this.#boxes.get(square)?.some(overlaps)) return undefined;
    this.block(box);
    return [middleX, middleY + BASELINE * size];
  }

  *#squaresOf(box: Box): Generator<number> {
    const [left, top, right, bottom] = box.map((value) => Math.floor(value / SQUARE));
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) yield row * this.#size[0] + column;
  }
}
