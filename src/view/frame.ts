// The part of the domain that a figure shows.

import { tickStep } from "d3-array";
import { between } from "../base/points.js";
import type { HilbertDelaunay, Point } from "../index.js";
import { Grid, OUTSIDE, Segments } from "../tiling/segments.js";
import { tile } from "../tiling/tiling.js";

export type Range = readonly [least: number, most: number];

export interface Frame {
  /** A convex polygon, counterclockwise. */
  vertices: readonly Point[];
  /** Of x and y, or of the three shares. */
  ranges: Range[];
  isZoomed: boolean;
}

/** The room around the sites, as a share of their spread. */
const PADDING = 0.03;
/** A zoom stops at this share of the domain, well before doubles run out. */
const SMALLEST_ZOOM = 1e-9;
/** A ternary frame has a corner cut off only if that takes more than this share of its side. */
const WORTH_CUTTING = 0.35;
export const TERNARY_TICKS = 8;

const HEIGHT = Math.sqrt(0.75);

export const sharesAt = ([x, y]: Point): number[] => [y / HEIGHT, 1 - x - y / HEIGHT / 2, x - y / HEIGHT / 2];

export const pointOfShares = ([first, , third]: readonly number[]): Point => [first / 2 + third, first * HEIGHT];

function rangesOf(count: number, valuesAt: (item: number) => readonly number[]): Range[] {
  const ranges = valuesAt(0).map((value): [number, number] => [value, value]);
  for (let item = 1; item < count; item++) {
    for (const [axis, value] of valuesAt(item).entries())
      ranges[axis] = [Math.min(ranges[axis][0], value), Math.max(ranges[axis][1], value)];
  }
  return ranges;
}

/** The part of a ring where a linear function is not negative. A ring that is not convex may then run along itself. */
function clip(ring: readonly Point[], roomAt: (point: Point) => number): Point[] {
  return ring.flatMap((point, k) => {
    const following = ring[(k + 1) % ring.length];
    const [room, next] = [roomAt(point), roomAt(following)];
    const crossing = Math.sign(room) * Math.sign(next) < 0 ? [between(point, following, room / (room - next))] : [];
    return room >= 0 ? [point, ...crossing] : crossing;
  });
}

/** Whole steps of the axes, with the corners cut off where the sites lie in a band. */
function ternaryZoom(tight: readonly Range[]): Range[] {
  const spread = Math.max(SMALLEST_ZOOM, ...tight.map(([least, most]) => most - least));
  const step = tickStep(0, spread, TERNARY_TICKS) / 2;
  const lows = tight.map(([least]) => Math.max(0, step * Math.floor((least - PADDING * spread) / step)));
  const side = 1 - lows[0] - lows[1] - lows[2];
  return tight.map(([, most], part) => {
    const [high, corner] = [step * Math.ceil((most + PADDING * spread) / step), lows[part] + side];
    return [lows[part], corner - high > WORTH_CUTTING * side ? high : corner];
  });
}

export function frameOf({ domain, coords }: HilbertDelaunay, isTernary: boolean, zoom = false): Frame {
  const measure = isTernary ? sharesAt : (point: Point): Point => point;
  const whole = isTernary
    ? [0, 1, 2].map((): Range => [0, 1])
    : rangesOf(domain.vertices.length, (k) => domain.vertices[k]);
  if (!zoom || coords.length === 0) return { vertices: domain.vertices, ranges: whole, isZoomed: false };

  const tight = rangesOf(coords.length / 2, (i) => measure([coords[2 * i], coords[2 * i + 1]]));
  const padded = ([least, most]: Range, axis: number): Range => {
    const [start, end] = whole[axis];
    const room =
      PADDING * Math.max(most - least || (end - start) / 2, SMALLEST_ZOOM * Math.max(end - start, Math.abs(most)));
    return [Math.max(start, least - room), Math.min(end, most + room)];
  };
  const ranges = isTernary ? ternaryZoom(tight) : tight.map(padded);
  let { vertices } = domain;
  for (const [axis, [least, most]] of ranges.entries()) {
    if (least > whole[axis][0]) vertices = clip(vertices, (point) => measure(point)[axis] - least);
    const isCut = isTernary
      ? ranges.reduce((sum, range, other) => sum + range[Number(other === axis)], 0) < 1 - SMALLEST_ZOOM / 100
      : most < whole[axis][1];
    if (isCut) vertices = clip(vertices, (point) => most - measure(point)[axis]);
  }
  return { vertices, ranges, isZoomed: vertices !== domain.vertices };
}

/** The valid polygons that a closed ring leaves inside a frame. */
export function insideFrame({ vertices, isZoomed }: Frame, closed: readonly Point[]): (readonly Point[])[][] {
  if (!isZoomed) return [[closed]];
  const ring = vertices.reduce((rest, [x, y], k) => {
    const [u, v] = vertices[(k + 1) % vertices.length];
    return clip(rest, (point) => (u - x) * (point[1] - y) - (v - y) * (point[0] - x));
  }, closed.slice(1));
  if (ring.length === closed.length - 1 && ring.every((point, k) => point === closed[k + 1])) return [[closed]];
  const segments = new Segments(new Grid(vertices.flat()));
  for (const [k, point] of ring.entries())
    segments.add(segments.nodeAt(...point), segments.nodeAt(...ring[(k + 1) % ring.length]), 0, OUTSIDE);
  return tile(segments).map(({ rings }) => rings);
}
