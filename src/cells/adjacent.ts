import type { Point } from "../base/types.js";

/**
 * The sites whose cells share a side with a cell, counterclockwise. As a rule they are its neighbours in the triangulation.
 * But a tie can shrink a border to a point, and cells meet across a spike or across a cell that is too thin.
 */
export function adjacentCells(
  index: number,
  ringOf: (index: number) => Point[],
  joinedTo: (index: number) => number[],
): number[] {
  const sidesOf = (ring: Point[]): Point[][] => ring.slice(1).map((end, k) => [ring[k], end]);
  const open = new Map(sidesOf(ringOf(index)).map(([start, end], place) => [String([end, start]), place]));
  const across: number[] = [];
  const joined = joinedTo(index);
  const candidates = new Set([index, ...joined]);
  for (const other of candidates) {
    if (open.size === 0) break;
    if (other === index) continue;
    const ring = ringOf(other);
    for (const side of sidesOf(ring).map(String)) {
      if (open.has(side)) across[open.get(side) as number] = other;
      open.delete(side);
    }
    if (ring.length === 0 || joined.includes(other)) for (const further of joinedTo(other)) candidates.add(further);
  }
  return [...new Set(Object.values(across))];
}
