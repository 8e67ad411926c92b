import type { Point } from "../src/index.js";

export const apart = (p: Point, q: Point): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

export const pointAt = (coords: ArrayLike<number>, i: number): Point => [coords[2 * i], coords[2 * i + 1]];

export interface Box {
  middle: Point;
  spans: Point;
}

/** The bounding box of flat coordinates. */
export function boxOf(coords: ArrayLike<number>): Box {
  const [least, most] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (let k = 0; k < coords.length; k++) {
    if (coords[k] < least[k % 2]) least[k % 2] = coords[k];
    if (coords[k] > most[k % 2]) most[k % 2] = coords[k];
  }
  return {
    middle: [(least[0] + most[0]) / 2, (least[1] + most[1]) / 2],
    spans: [most[0] - least[0], most[1] - least[1]],
  };
}
