// Traced points have errors, so two that are within the domain's resolution of each other may be the same point.

import { squaredGap } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import type { Borders } from "./borders.js";

/** Measures between the numbered points of borders, in units of the resolution. */
export class Nearness {
  readonly #borders: Borders;
  readonly #perX: number;
  readonly #perY: number;

  constructor(borders: Borders, resolution: Point) {
    this.#borders = borders;
    this.#perX = 1 / resolution[0];
    this.#perY = 1 / resolution[1];
  }

  /** Whether a point is within the resolution of the side between two others. */
  touches(point: number, from: number, to: number): boolean {
    const borders = this.#borders;
    const x = borders.x(point);
    const y = borders.y(point);
    const fromX = (borders.x(from) - x) * this.#perX;
    const toX = (borders.x(to) - x) * this.#perX;
    return squaredGap(fromX, (borders.y(from) - y) * this.#perY, toX, (borders.y(to) - y) * this.#perY) <= 1;
  }

  touchesPolyline(point: number, polyline: readonly number[]): boolean {
    for (let k = 1; k < polyline.length; k++) if (this.touches(point, polyline[k - 1], polyline[k])) return true;
    return false;
  }

  isTouchedByAny(points: readonly number[], from: number, to: number): boolean {
    for (let k = 0; k < points.length; k++) if (this.touches(points[k], from, to)) return true;
    return false;
  }

  /** Sorts points by how far they are along the side between two others. */
  sortAlong(points: number[], from: number, to: number): number[] {
    const [sideX, sideY] = [this.#stepX(from, to), this.#stepY(from, to)];
    return points.sort((a, b) => {
      const [dx, dy] = [this.#stepX(b, a), this.#stepY(b, a)];
      return dx * sideX + dy * sideY || dx || dy;
    });
  }

  #stepX(from: number, to: number): number {
    return (this.#borders.x(to) - this.#borders.x(from)) * this.#perX;
  }

  #stepY(from: number, to: number): number {
    return (this.#borders.y(to) - this.#borders.y(from)) * this.#perY;
  }
}
