import type { Point } from "../base/types.js";
import { faceOf, type Mesh, next } from "../mesh/mesh.js";

/** Where sites and the junctions of triangles are drawn. */
export interface Corners {
  readonly resolution: Point;
  point(site: number): Point;
  junction(a: number, b: number, c: number): Point;
}

/** Welding moves nothing by more than a few times the resolution. Anything within this many is left to the traced rings. */
const CLEAR_MARGIN = 1024;

/**
 * Whether a cell surely shares a side with each of its neighbours in the triangulation, and with no other, judging by junctions
 * alone. A border that is lost, or that runs along a spike, is short or points at one of its sites. So it is enough that the
 * borders of the cell, and those that leave it, each make a triangle of some width with both of their sites.
 */
export function hasPlainBorders(space: Corners, mesh: Mesh, site: number): boolean {
  if (mesh.size === 0) return false;
  const { corners, twins } = mesh;
  const [unitX, unitY] = space.resolution;
  const fan = mesh.fan(mesh.edgeOf(site));
  if (!fan.every((edge) => mesh.isTriangle(faceOf(edge)) && mesh.isTriangle(faceOf(twins[next(edge)])))) return false;

  function junctionOf(edge: number): Point {
    const face = faceOf(edge);
    return space.junction(corners[face], corners[face + 1], corners[face + 2]);
  }
  function isWide(apex: Point, from: Point, to: Point): boolean {
    const fromX = (from[0] - apex[0]) / unitX;
    const fromY = (from[1] - apex[1]) / unitY;
    const toX = (to[0] - apex[0]) / unitX;
    const toY = (to[1] - apex[1]) / unitY;
    return (
      fromX * toY - fromY * toX > CLEAR_MARGIN * (Math.abs(fromX) + Math.abs(fromY) + Math.abs(toX) + Math.abs(toY))
    );
  }
  const isPlain = (edge: number, right: Point, left: Point): boolean =>
    isWide(space.point(corners[edge]), right, left) && isWide(space.point(mesh.end(edge)), left, right);
  const junctions = fan.map(junctionOf);
  return fan.every(
    (edge, k) =>
      isPlain(edge, junctions.at(k - 1) as Point, junctions[k]) &&
      isPlain(next(edge), junctionOf(twins[next(edge)]), junctions[k]),
  );
}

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
