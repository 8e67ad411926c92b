// Points at infinity, the order in which they see the sites, and their balls.
//
// From a boundary point x, a site s is as remote as H(s) = breadth(s) · maxⱼ lⱼ(x)/lⱼ(s). Inside edge i the breadth is lᵢ.
// At vertex i it is the larger of two multiples of lᵢ₋₁ and lᵢ, which are equal along the direction of approach.

import { add, cross, dot, type Fraction, scale, subtract, type Vector } from "./integers.js";
import { meetEdge } from "./outline.js";
import type { ExactPolygon, Side } from "./polygon.js";

export interface Horizon {
  /** The edge that holds the centre, or starts at it. */
  edge: number;
  centre: Vector;
  /** At a vertex: a point on the way in, or with weight 0, the direction of that way. */
  approach?: Vector;
}

/** The centre of the ball at infinity that has a and b on the given sides. */
export function horizonOfTooth(polygon: ExactPolygon, a: Vector, b: Vector, [ofA, ofB]: readonly Side[]): Horizon {
  const edge = ofB[0];
  const heightOf = (over: number, point: Vector): bigint => dot(polygon.line(over), point);
  // H(a) and H(b) are these multiples of the centre's heights over the edges behind them, up to a common factor.
  const factorA = heightOf(ofA[0], a) * heightOf(ofB[1], b);
  const factorB = heightOf(edge, b) * heightOf(ofA[1], a);
  if (ofA[0] === edge) {
    const level = subtract(scale(polygon.line(ofA[1]), factorA), scale(polygon.line(ofB[1]), factorB));
    return { edge, centre: meetEdge(polygon, level, edge) };
  }
  // Along each edge of the vertex, only the height over the other one grows.
  const [before, centre, after] = [edge - 1, edge, edge + 1].map((index) => polygon.vertex(index));
  const toAfter = scale(after, factorA * heightOf(ofA[1], centre) * heightOf(edge, before));
  const toBefore = scale(before, factorB * heightOf(ofB[1], centre) * heightOf(ofA[0], after));
  return { edge, centre, approach: add(toAfter, toBefore) };
}

/** The edge whose height gives a point's breadth. */
function edgeOfBreadth(polygon: ExactPolygon, { edge, centre, approach }: Horizon, point: Vector): number {
  return approach && dot(cross(centre, approach), point) < 0n ? polygon.wrap(edge - 1) : edge;
}

function breadth(polygon: ExactPolygon, horizon: Horizon, point: Vector): Fraction {
  const line = polygon.line(edgeOfBreadth(polygon, horizon, point));
  return [dot(line, point), horizon.approach ? dot(line, horizon.approach) : 1n];
}

/** H(site), up to a factor that depends on the horizon alone. */
export function remoteness(polygon: ExactPolygon, horizon: Horizon, site: Vector): Fraction {
  const [size, unit] = breadth(polygon, horizon, site);
  const behind = polygon.line(polygon.exitToward(site, horizon.centre, -1));
  return [size * dot(behind, horizon.centre), unit * dot(behind, site)];
}

/** A corner of a ball at infinity, and where its spoke from the centre ends: 1 at the next vertex, and so on. */
export interface Corner {
  point: Vector;
  place: number;
}

/** The corners of the ball through a site, but for a vertex at its centre. H(x + λy) = λ·breadth(y) for y on the boundary. */
export function cornersAtInfinity(polygon: ExactPolygon, horizon: Horizon, site: Vector): Corner[] {
  const { edge, centre, approach } = horizon;
  const [above, below] = remoteness(polygon, horizon, site);
  const cornerToward = (end: Vector, place: number): Corner => {
    const [size, unit] = breadth(polygon, horizon, end);
    return { point: add(scale(centre, size * below), scale(end, above * unit)), place };
  };
  const way = approach && cross(centre, approach);
  const corners: Corner[] = [];
  for (let place = 1; place < polygon.count + (way ? 0 : 1); place++) {
    const [start, end] = [polygon.vertex(edge + place - 1), polygon.vertex(edge + place)];
    // The line along which the centre approaches its vertex crosses this edge, which gives the ball another corner.
    if (way && dot(way, start) < 0n && dot(way, end) > 0n)
      corners.push(cornerToward(meetEdge(polygon, way, polygon.wrap(edge + place - 1)), place - 0.5));
    corners.push(cornerToward(end, place));
  }
  return corners;
}
