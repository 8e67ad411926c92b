// The part of the domain that a figure shows.

import { tickStep } from "d3-array";
import { sharesAt } from "../../base/simplex.js";
import { clipPolygon, roomsOf } from "../../core/plane/clip.js";
import { Grid, OUTSIDE, Segments } from "../../geometry/tiling/segments.js";
import { tile } from "../../geometry/tiling/tiling.js";
import type { Domain, Point } from "../../index.js";

export type Range = readonly [least: number, most: number];

export interface Frame {
  /** A convex polygon, counterclockwise. */
  vertices: readonly Point[];
  /** What its axes measure: x and y, three shares, or the logarithms of three ratios. */
  axes: "plane" | "ternary" | "ratios";
  /** One for each axis. */
  ranges: Range[];
  /** Whether shapes may reach beyond it. */
  isCut: boolean;
  /** In a zoom on x and y, by how much it enlarges each. */
  zooms?: number[];
}

/** The room around the sites, as a share of their spread. */
const PADDING = 0.03;
/** A zoom stops at this share of the domain, well before doubles run out. */
const SMALLEST_ZOOM = 1e-9;
/** A ternary frame has a corner cut off only if that takes more than this share of its side. */
const WORTH_CUTTING = 0.35;
export const TERNARY_TICKS = 8;

function rangesOf(count: number, valuesAt: (item: number) => readonly number[]): Range[] {
  const ranges = valuesAt(0).map((value): [number, number] => [value, value]);
  for (let item = 1; item < count; item++) {
    for (const [axis, value] of valuesAt(item).entries())
      ranges[axis] = [Math.min(ranges[axis][0], value), Math.max(ranges[axis][1], value)];
  }
  return ranges;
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

/** The whole domain, or the part of it that holds some points. */
export function frameOf(domain: Pick<Domain, "vertices">, isTernary: boolean, points: readonly Point[] = []): Frame {
  const measure = isTernary ? sharesAt : (point: Point): Point => point;
  const whole = isTernary
    ? [0, 1, 2].map((): Range => [0, 1])
    : rangesOf(domain.vertices.length, (k) => domain.vertices[k]);
  const axes = isTernary ? "ternary" : "plane";
  if (points.length === 0) return { vertices: domain.vertices, axes, ranges: whole, isCut: false };

  const tight = rangesOf(points.length, (k) => measure(points[k]));
  const padded = ([least, most]: Range, axis: number): Range => {
    const [start, end] = whole[axis];
    const room =
      PADDING * Math.max(most - least || (end - start) / 2, SMALLEST_ZOOM * Math.max(end - start, Math.abs(most)));
    return [Math.max(start, least - room), Math.min(end, most + room)];
  };
  const ranges = isTernary ? ternaryZoom(tight) : tight.map(padded);
  let { vertices } = domain;
  for (const [axis, [least, most]] of ranges.entries()) {
    if (least > whole[axis][0]) vertices = clipPolygon(vertices, (point) => measure(point)[axis] - least);
    const isCut = isTernary
      ? ranges.reduce((sum, range, other) => sum + range[Number(other === axis)], 0) < 1 - SMALLEST_ZOOM / 100
      : most < whole[axis][1];
    if (isCut) vertices = clipPolygon(vertices, (point) => most - measure(point)[axis]);
  }
  const zooms = ranges.map(([least, most], axis) => (whole[axis][1] - whole[axis][0]) / (most - least));
  return { vertices, axes, ranges, isCut: vertices !== domain.vertices, zooms: isTernary ? undefined : zooms };
}

/** The valid polygons that a closed ring leaves inside a frame. A ring that may cross itself is mended. */
export function insideFrame(
  { vertices, isCut }: Frame,
  closed: readonly Point[],
  mayCross = false,
): (readonly Point[])[][] {
  if (!(isCut || mayCross)) return [[closed]];
  const ring = roomsOf(vertices).reduce((rest, room) => clipPolygon(rest, room), closed.slice(1));
  const isWhole = ring.length === closed.length - 1 && ring.every((point, k) => point === closed[k + 1]);
  if (isWhole && !mayCross) return [[closed]];
  const segments = new Segments(new Grid(vertices.flat()));
  for (const [k, point] of ring.entries())
    segments.add(segments.nodeAt(...point), segments.nodeAt(...ring[(k + 1) % ring.length]), 0, OUTSIDE);
  return tile(segments).map(({ rings }) => rings);
}
