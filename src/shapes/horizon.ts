// Points at infinity, and the order in which they see the sites.
//
// From a boundary point x, a site s is as remote as H(s) = breadth(s) · maxⱼ lⱼ(x)/lⱼ(s). Inside edge i the breadth is lᵢ.
// At vertex i it is the larger of two multiples of lᵢ₋₁ and lᵢ, which are equal along the direction of approach.

import { checkArgument, checkPoint } from "../base/input.js";
import type { BoundaryPoint, Endpoint, Point } from "../base/types.js";
import type { Polygon } from "../plane/polygon.js";
import type { Space, ToothBall } from "../space/space.js";

export interface Horizon extends Endpoint {
  /** The heights over the edge before and over `edge` at which the breadth is 1. The first is Infinity inside an edge. */
  units: readonly [before: number, own: number];
}

export function readHorizon(polygon: Polygon, at: BoundaryPoint): Horizon {
  checkArgument(typeof at === "object" && at !== null, "A boundary point", "an object { edge, along }", at);
  const { edge, along } = at;
  checkArgument(Number.isInteger(edge) && edge >= 0 && edge < polygon.count, "edge", "the index of an edge", edge);
  checkArgument(typeof along === "number" && along >= 0 && along <= 1, "along", "a number from 0 to 1", along);
  const point = polygon.pointOn(edge, along);
  if (at.direction === undefined) return { edge, along, point, units: [Infinity, 1] };

  checkArgument(along === 0, "With a direction, along", "0", along);
  const direction = checkPoint(at.direction, "The direction");
  const units = [polygon.climb(edge - 1, ...direction), polygon.climb(edge, ...direction)] as const;
  checkArgument(units[0] > 0 && units[1] > 0, "The direction", "a vector into the domain", String(direction));
  return { edge, along, point, direction, units };
}

/** The centre of the ball at infinity through a and b. */
export function horizonOfTooth(space: Space, a: number, b: number, { sides, along }: ToothBall): Horizon {
  const { polygon } = space;
  const edge = sides[1][0];
  const point = polygon.pointOn(edge, along);
  if (sides[0][0] === edge) return { edge, along, point, units: [Infinity, 1] };

  const unitAt = (site: number, [ahead, behind]: readonly number[]): number =>
    space.height(ahead, site) * (polygon.heightOfVertex(behind, edge) / space.height(behind, site));
  const units = [unitAt(a, sides[0]), unitAt(b, sides[1])] as const;
  // Along each edge of the vertex, only the height over the other one grows.
  const [before, after] = [polygon.vertex(edge - 1), polygon.vertex(edge + 1)];
  const share = 1 / (1 + units[1] / units[0]);
  const rest = 1 / (1 + units[0] / units[1]);
  const [dx, dy] = [0, 1].map((axis) => share * (after[axis] - point[axis]) + rest * (before[axis] - point[axis]));
  const direction: Point = [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
  return { edge, along, point, direction, units };
}

export const toEndpoint = ({ units: _, ...endpoint }: Horizon): Endpoint => endpoint;

export function breadth(polygon: Polygon, { edge, units }: Horizon, heightOver: (edge: number) => number): number {
  return Math.max(heightOver(polygon.wrap(edge - 1)) / units[0], heightOver(edge) / units[1]);
}

/** H(site), given the edge behind the site as seen from the horizon. Any other edge gives less. */
export function remoteness(space: Space, horizon: Horizon, site: number, behind: number): number {
  const { polygon } = space;
  const { edge, along } = horizon;
  const atHorizon =
    (1 - along) * polygon.heightOfVertex(behind, edge) + along * polygon.heightOfVertex(behind, edge + 1);
  return breadth(polygon, horizon, (over) => space.height(over, site)) * (atHorizon / space.height(behind, site));
}
