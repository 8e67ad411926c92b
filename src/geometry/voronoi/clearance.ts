// How much room a traced cell has, in units of the domain's resolution.

import type { PointList } from "../../base/point-list.js";
import type { Point } from "../../base/types.js";

/**
 * Whether the points of a list from `start` on go once round a site, in triangles whose heights all exceed twice the
 * resolution. Such a ring is simple, and none of its points touches a side that it does not end.
 */
export function isClearlySimple(resolution: Point, { coords, count }: PointList, start: number, site: Point): boolean {
  const perX = 1 / resolution[0];
  const perY = 1 / resolution[1];
  let lastX = (coords[2 * count - 2] - site[0]) * perX;
  let lastY = (coords[2 * count - 1] - site[1]) * perY;
  let turns = 0;
  for (let k = start; k < count; k++) {
    const x = (coords[2 * k] - site[0]) * perX;
    const y = (coords[2 * k + 1] - site[1]) * perY;
    const longestSide = Math.abs(x) + Math.abs(y) + Math.abs(lastX) + Math.abs(lastY);
    if (!(lastX * y - lastY * x > 2 * longestSide)) return false;
    turns += Number(lastY < 0) & Number(y >= 0);
    lastX = x;
    lastY = y;
  }
  return turns === 1;
}
