// Turns a caller's list of vertices into a strictly convex, counterclockwise one, or says why it is none.

import { InputError } from "../../base/errors.js";
import { checkIterable, checkPoint, isList } from "../../base/input.js";
import { MAX_VERTICES } from "../../base/limits.js";
import { isSamePoint, precedes } from "../../base/points.js";
import type { Point, Position } from "../../base/types.js";
import { orient } from "./orientation.js";

interface Corner {
  point: Point;
  /** Its place in the caller's list. */
  index: number;
}

export function checkVertexCount(count: number): void {
  if (count > MAX_VERTICES) {
    throw new InputError("too-many-vertices", `The domain has more than ${MAX_VERTICES} vertices. Simplify it.`);
  }
}

function distinctCorners(vertices: Iterable<Position>): Corner[] {
  checkIterable(vertices, "a list of vertices [x, y]");
  // One more is allowed for a closing vertex.
  if (isList(vertices)) checkVertexCount(vertices.length - 1);
  const corners: Corner[] = [];
  let index = 0;
  for (const vertex of vertices) {
    checkVertexCount(index);
    const point = checkPoint(vertex, "Vertex", index);
    if (index === 0 || !isSamePoint(point, corners[corners.length - 1].point)) corners.push({ point, index });
    index++;
  }
  if (corners.length > 1 && isSamePoint(corners[0].point, corners[corners.length - 1].point)) corners.pop();
  checkVertexCount(corners.length);
  return corners;
}

export function convexVertices(vertices: Iterable<Position>): Point[] {
  const corners = distinctCorners(vertices);
  const before = (k: number): Point => corners[(k || corners.length) - 1].point;
  const after = (k: number): Point => corners[(k + 1) % corners.length].point;
  const turns = corners.map(({ point }, k) => orient(...before(k), ...point, ...after(k)));
  if (turns.every((turn) => turn === 0)) {
    throw new InputError(
      "domain-no-area",
      "The domain has no area. Give at least three vertices that are not in line.",
    );
  }

  // The first vertex by x and y is on the convex hull, so it turns the way the whole polygon does.
  const first = corners.reduce((least, { point }, k) => (precedes(point, corners[least].point) ? k : least), 0);
  const sense = turns[first];
  let reversals = 0;
  for (const [k, { point, index }] of corners.entries()) {
    const reverses = precedes(before(k), point) !== precedes(point, after(k));
    if (turns[k] === 0 ? reverses : turns[k] === -sense) {
      const advice = "List the vertices in order around the boundary, or take their convex hull with Domain.hull.";
      throw new InputError(
        "domain-not-convex",
        `The domain is not convex at vertex ${index} (${point}). ${advice}`,
        index,
      );
    }
    if (reverses) reversals++;
  }
  if (reversals > 2) {
    throw new InputError("domain-winds-twice", "The domain winds more than once. List each vertex once, in order.");
  }
  const points = corners.filter((_, k) => turns[k] !== 0).map(({ point }) => point);
  return sense > 0 ? points : points.reverse();
}
