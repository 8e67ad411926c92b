// Where the ticks of each axis lie. With three axes, each tick continues its grid line beyond the side that bears its name:
//
//        ╱╲
//       ╱──╲── 60%    ↖ sand
//      ╱────╲── 30%
//      ‾‾‾‾‾‾

import { range, ticks } from "d3-array";
import { pointOfShares } from "../../base/simplex.js";
import { clipSegment, roomsOf } from "../../core/plane/clip.js";
import type { Point } from "../../index.js";
import { type Frame, type Range, TERNARY_TICKS } from "./frame.js";
import { formatNumber } from "./levels.js";
import { pointOfRatios } from "./log-view.js";
import type { Page } from "./page.js";
import type { Picture } from "./picture.js";
import { decadesOf, type Ratio, roundRatios } from "./ratios.js";

export const NAME_SIZE = 15;
/** From a side to the middle of its name. Ratios have longer ticks than shares. */
const NAME_GAPS = { plane: 69, ternary: 54, ratios: 70 };
/** The room for each tick of x and of y, and the least room for one of the centred view. */
const TICK_SPACING: Point = [110, 70];
const CENTERED_SPACING = 36;
/** The least room for a tick of shares or of ratios. */
const SLANTED_SPACING = 52;
/** A line that meets its side at an angle with a smaller sine gets an upright tick, whose text keeps off the side. */
const LEAST_STEEPNESS = 0.8;
/** A ratio with more zeros than this is written with an exponent. */
const MOST_ZEROS = 4;

/** A figure's page, or the playground's canvas. */
export type Canvas = Pick<Page, "at" | "margins">;

interface Tick {
  text: string;
  /** On the page: its foot, the other end of its grid line, and the way that it points. */
  foot: Point;
  far: Point;
  lean: Point;
}

export interface Axis {
  ticks: Tick[];
  /** On the page: the side that carries its name, toward the higher values. */
  side: [Point, Point];
  /** From that side to the name. */
  offset: Point;
}

/** A value on an axis, with its text. */
type Mark = [value: number, text: string];

export const lengthOf = ([[x, y], [u, v]]: readonly Point[]): number => Math.hypot(u - x, v - y);

export function directionOf(line: readonly Point[]): Point {
  return [(line[1][0] - line[0][0]) / lengthOf(line), (line[1][1] - line[0][1]) / lengthOf(line)];
}

function percentMarks([low, high]: Range, step: number): Mark[] {
  return ticks(100 * low, 100 * high, (high - low) / step).map((percent) => [
    percent / 100,
    `${formatNumber(percent + 0)}%`,
  ]);
}

function ratioText([mantissa, exponent]: Ratio): string {
  return exponent > MOST_ZEROS ? `${mantissa}e${exponent}` : formatNumber(Number(`${mantissa}e${exponent}`));
}

/** The same round numbers serve on both sides of 1:1. */
function ratioMarks([low, high]: Range, step: number): Mark[] {
  const marksAbove = (least: number, most: number): Mark[] =>
    (most > 0 ? roundRatios(Math.max(0, least) / Math.LN10, most / Math.LN10, step / Math.LN10) : [])
      .map((ratio): Mark => [Math.LN10 * decadesOf(ratio), ratioText(ratio)])
      .filter(([value]) => value > 0);
  const marks: Mark[] = [
    [0, "1:1"],
    ...marksAbove(low, high).map(([value, text]): Mark => [value, `${text}:1`]),
    ...marksAbove(-high, -low).map(([value, text]): Mark => [-value, `1:${text}`]),
  ];
  return marks.filter(([value]) => value >= low && value <= high);
}

/**
 * One of three axes whose values have a fixed sum: 1 for shares, and 0 for the logarithms of ratios. Its ticks are where
 * the next axis is least, which is on one side of a triangle, and on up to two of a hexagon.
 */
function slantedAxis(page: Canvas, { ranges, axes }: Frame, axis: number): Axis {
  const [total, pointOf, marksOf, nameGap] =
    axes === "ratios"
      ? [0, pointOfRatios, ratioMarks, NAME_GAPS.ratios]
      : [1, pointOfShares, percentMarks, NAME_GAPS.ternary];
  const [[least, most], next, last] = [0, 1, 2].map((step) => ranges[(axis + step) % 3]);
  const [low, high] = [Math.max(least, total - next[1] - last[1]), Math.min(most, total - next[0] - last[0])];
  const pointAt = (value: number, ofNext: number): Point => {
    const values = [value, ofNext, total - value - ofNext];
    return page.at(pointOf([0, 1, 2].map((own) => values[(own + 3 - axis) % 3])));
  };
  const footAt = (value: number): Point => pointAt(value, Math.max(next[0], total - value - last[1]));
  const farAt = (value: number): Point => pointAt(value, Math.min(next[1], total - value - last[0]));
  const spread = Math.max(...ranges.map(([start, end]) => end - start));
  // A hair more, so that a tick at an end is not lost to rounding.
  const hair = spread * 1e-6;
  const bend = footAt(Math.max(low, Math.min(high, total - next[0] - last[1])));
  const [side] = [
    [footAt(low), bend],
    [bend, footAt(high)],
  ].sort((a, b) => lengthOf(b) - lengthOf(a)) as [Point, Point][];
  const [dx, dy] = directionOf(side);
  const lean = directionOf([farAt((low + high) / 2), footAt((low + high) / 2)]);
  const tickCount = Math.min(TERNARY_TICKS, lengthOf([pointAt(0, 0), pointAt(spread, 0)]) / SLANTED_SPACING);
  const marks = marksOf([low - hair, high + hair], spread / Math.max(2, tickCount));
  return {
    ticks: marks.map(([value, text]) => ({ text, foot: footAt(value), far: farAt(value), lean })),
    side,
    offset: [-nameGap * dy, nameGap * dx],
  };
}

/** Percentages from the roundest to the least round. Near 0 and 100 they go on by powers of ten. */
function* roundPercents(isZoomed: boolean): Generator<number> {
  const nearEnds = (mantissa: number): number[] => [
    ...range(1, -300, -1).map((exponent) => Number(`${mantissa}e${exponent}`)),
    ...range(1, -10, -1).map((exponent) => 100 - Number(`${mantissa}e${exponent}`)),
  ];
  yield* [50, ...nearEnds(1), 30, 70, ...nearEnds(5), ...nearEnds(2)];
  for (const step of isZoomed ? [10, 5, 1, 0.5, 0.1, 0.01] : [10, 5]) yield* ticks(step, 100 - step, 100 / step);
}

/** The lines of true percentages in the centred view are not parallel, so the roundest that keep apart are taken. */
function centeredTicks(page: Canvas, { frame, pointOf }: Picture, part: number, { offset }: Axis): Tick[] {
  const rooms = roomsOf(frame.vertices);
  const corners = frame.vertices.map((vertex) => page.at(vertex));
  const outward = directionOf([[0, 0], offset]);
  const taken: Tick[] = [];
  for (const percent of roundPercents(frame.isCut)) {
    const endAt = (other: number): Point =>
      pointOf([0, 1, 2].map((own) => (own === part ? percent : own === (part + other) % 3 ? 100 - percent : 0)));
    const line = frame.isCut ? clipSegment(endAt(2), endAt(1), rooms) : [endAt(2), endAt(1)];
    if (!line) continue;
    const [foot, far] = line.map((point) => page.at(point));
    const isClear =
      taken.every((tick) => lengthOf([tick.foot, foot]) >= CENTERED_SPACING) &&
      [far, ...corners].every((point) => lengthOf([point, foot]) >= CENTERED_SPACING / 3);
    if (!isClear) continue;
    const along = directionOf([far, foot]);
    const isSteep = along[0] * outward[0] + along[1] * outward[1] > LEAST_STEEPNESS;
    taken.push({ text: `${formatNumber(percent)}%`, foot, far, lean: isSteep ? along : outward });
  }
  return taken;
}

function planeAxis(page: Canvas, { ranges }: Frame, axis: number): Axis {
  const footAt = (value: number): Point => page.at(axis === 0 ? [value, ranges[1][0]] : [ranges[0][0], value]);
  const side = ranges[axis].map(footAt) as [Point, Point];
  return {
    ticks: ticks(...ranges[axis], Math.max(2, lengthOf(side) / TICK_SPACING[axis])).map((value) => ({
      text: formatNumber(value + 0),
      foot: footAt(value),
      far: footAt(value),
      lean: axis === 0 ? [0, 1] : [-1, 0],
    })),
    side,
    offset: axis === 0 ? [0, page.margins.bottom - NAME_SIZE] : [-NAME_GAPS.plane, 0],
  };
}

export function axesOf(page: Canvas, picture: Picture): Axis[] {
  const { frame, view } = picture;
  return frame.ranges.map((_, k) => {
    const axis = (view ? slantedAxis : planeAxis)(page, frame, k);
    return view === "centered" ? { ...axis, ticks: centeredTicks(page, picture, k, axis) } : axis;
  });
}
