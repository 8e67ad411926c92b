// The metric among points that are not sites, for searches that move such points about. Nothing here is exact.

import { hasPartsAt, hexagonAround, lengthOfStep, xOfLogs, yOfLogs } from "../../base/log-ratios.js";
import type { Point } from "../../base/types.js";
import type { Polygon } from "../plane/polygon.js";
import { CompositionSpace } from "./composition-space.js";
import type { MetricSpace } from "./metric-space.js";
import { PlaneSpace } from "./plane-space.js";
import { Space } from "./space.js";

/** Its points are pairs of coordinates that suit the space: log-ratios among compositions, and otherwise x and y. */
export interface FreeMetric {
  placeOf(site: number): Point;
  distance(x: number, y: number, toX: number, toY: number): number;
  /** A few points at a distance from a centre, on all sides of it. If asked, also along each crease of a distance. */
  around(center: Point, radius: number, followsCreases?: boolean): Point[];
}

/** Dense regions need this too. */
export interface MidpointMetric extends FreeMetric {
  /** The point halfway between two others. */
  midpoint(p: Point, q: Point): Point;
}

function logRatioMetric(space: CompositionSpace): MidpointMetric {
  return {
    placeOf: (site) => [xOfLogs(space.logs[2 * site]), yOfLogs(space.logs[2 * site], space.logs[2 * site + 1])],
    distance: (x, y, toX, toY) => lengthOfStep(toX - x, toY - y),
    around: (center, radius) => hexagonAround(center, radius).filter(hasPartsAt),
    midpoint: ([x, y], [toX, toY]) => [(x + toX) / 2, (y + toY) / 2],
  };
}

/** In a polygon with more vertices than this the creases are slight, and only this many are followed. */
const MOST_SPOKES = 10;

/** The line through a point in a direction. It leaves the domain at so many times that direction ahead, and behind. */
interface Chord {
  direction: Point;
  ahead: number;
  behind: number;
  edgeBehind: number;
}

/** The point at a distance ahead along a chord, or behind for a negative one. This solves the cross ratio for it. */
function pointAlong([x, y]: Point, { direction, ahead, behind }: Chord, distance: number): Point {
  const [toward, away] = distance < 0 ? [behind, ahead] : [ahead, behind];
  const times = (Math.sign(distance) * toward) / (1 + (toward / away + 1) / Math.expm1(2 * Math.abs(distance)));
  return [x + times * direction[0], y + times * direction[1]];
}

function polygonMetric(space: Space, polygon: Polygon): MidpointMetric {
  const ends = new Float64Array(4);
  const pair = new PlaneSpace(polygon, ends);
  const [fewVertices, manyVertices] = [3, Math.min(polygon.count, MOST_SPOKES)].map((length) =>
    Array.from({ length }, (_, k) => polygon.vertex(Math.floor((k * polygon.count) / length))),
  );

  function distance(x: number, y: number, toX: number, toY: number): number {
    ends[0] = x;
    ends[1] = y;
    ends[2] = toX;
    ends[3] = toY;
    return pair.estimateDistance(0, 1);
  }

  function directionOf(edge: number): Point {
    const [[x, y], [toX, toY]] = [polygon.vertex(edge), polygon.vertex(edge + 1)];
    return [toX - x, toY - y];
  }

  function chordOf(point: Point, [dx, dy]: Point): Chord {
    const length = Math.hypot(dx, dy);
    const direction: Point = [dx / length, dy / length];
    ends.set(point);
    const edges = pair.chord(0, dx, dy);
    const [ahead, behind] = edges.map((edge) => {
      const [alongX, alongY] = directionOf(edge);
      return pair.height(edge, 0) / Math.abs(alongX * direction[1] - alongY * direction[0]);
    });
    return { direction, ahead, behind, edgeBehind: edges[1] };
  }

  return {
    placeOf: (site) => space.point(site),
    distance,
    around(center, radius, followsCreases) {
      const vertices = followsCreases ? manyVertices : fewVertices;
      const chords = vertices.map(([x, y]) => chordOf(center, [x - center[0], y - center[1]]));
      // Near the boundary a ball is long and thin, and only a direction along the nearest edge finds its ends.
      const shortest = chords.reduce((least, own) => (own.behind < least.behind ? own : least));
      return [...chords, chordOf(center, directionOf(shortest.edgeBehind))]
        .flatMap((chord) => [pointAlong(center, chord, radius), pointAlong(center, chord, -radius)])
        .filter((point) => polygon.contains(...point));
    },
    midpoint(p, q) {
      const point = pointAlong(p, chordOf(p, [q[0] - p[0], q[1] - p[1]]), distance(...p, ...q) / 2);
      return polygon.contains(...point) ? point : p;
    },
  };
}

/** A space that is no polygon brings its own, so that a bundle has it only if it has that space. */
export function freeMetricOf(space: Space): MidpointMetric;
export function freeMetricOf(space: MetricSpace): FreeMetric;
export function freeMetricOf(space: MetricSpace): FreeMetric {
  if (space instanceof CompositionSpace) return logRatioMetric(space);
  return space instanceof Space
    ? polygonMetric(space, space.polygon)
    : (space as MetricSpace & { free: FreeMetric }).free;
}
