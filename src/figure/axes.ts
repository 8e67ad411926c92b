// The axes of a figure. In a ternary one, each tick continues its grid line beyond the side that bears its part's name:
//
//        ╱╲
//       ╱──╲── 60%    ↖ sand
//      ╱────╲── 30%
//      ‾‾‾‾‾‾

import { ticks } from "d3-array";
import { between } from "../base/points.js";
import type { Point } from "../index.js";
import { type Frame, pointOfShares, TERNARY_TICKS } from "../view/frame.js";
import { formatNumber } from "../view/levels.js";
import { type Page, rounded } from "../view/page.js";
import type { Lettering } from "./lettering.js";
import { fittedApart, group, INK, QUIET, textAt, widthOf } from "./markup.js";

const TICK_LENGTH = 7;
const TICK_SIZE = 11;
const NAME_SIZE = 15;
/** From a side to the middle of its name. */
const NAME_GAP = 54;
/** The name of a short side may reach beyond it, up to this length. */
const SHORTEST_NAME_ROOM = 240;
const CORNER_SIZE = 13;
const CORNER_GAP = 27;
/** The room for each tick of x and of y. */
const TICK_SPACING: Point = [110, 70];

interface Tick {
  text: string;
  /** On the page: its foot, and the other end of its grid line. */
  foot: Point;
  far: Point;
}

interface Axis {
  name: string;
  ticks: Tick[];
  /** On the page: the way that its ticks point, and the side that carries its name, toward the higher values. */
  lean: Point;
  side: [Point, Point];
  /** From that side to the name. */
  offset: Point;
}

const lengthOf = ([[x, y], [u, v]]: readonly Point[]): number => Math.hypot(u - x, v - y);

function directionOf(line: readonly Point[]): Point {
  return [(line[1][0] - line[0][0]) / lengthOf(line), (line[1][1] - line[0][1]) / lengthOf(line)];
}

const moved = ([x, y]: Point, [dx, dy]: Point, length: number): Point => [x + length * dx, y + length * dy];

/** A part's ticks are where the next part is least: on one side of a triangle, and on up to two of a cut one. */
function ternaryAxis(page: Page, { ranges }: Frame, part: number, name: string): Axis {
  const [[least, most], next, last] = [0, 1, 2].map((step) => ranges[(part + step) % 3]);
  const [low, high] = [Math.max(least, 1 - next[1] - last[1]), Math.min(most, 1 - next[0] - last[0])];
  const pointAt = (share: number, ofNext: number): Point => {
    const shares = [share, ofNext, 1 - share - ofNext];
    return page.at(pointOfShares([0, 1, 2].map((own) => shares[(own + 3 - part) % 3])));
  };
  const footAt = (share: number): Point => pointAt(share, Math.max(next[0], 1 - share - last[1]));
  const farAt = (share: number): Point => pointAt(share, Math.min(next[1], 1 - share - last[0]));
  const spread = Math.max(...ranges.map(([start, end]) => end - start));
  // A hair more, so that a tick at an end is not lost to rounding.
  const hair = spread * 1e-6;
  const percents = ticks(100 * (low - hair), 100 * (high + hair), (TERNARY_TICKS * (high - low)) / spread);
  const bend = footAt(Math.max(low, Math.min(high, 1 - next[0] - last[1])));
  const [side] = [
    [footAt(low), bend],
    [bend, footAt(high)],
  ].sort((a, b) => lengthOf(b) - lengthOf(a)) as [Point, Point][];
  const [dx, dy] = directionOf(side);
  return {
    name,
    ticks: percents.map((percent) => ({
      text: `${formatNumber(percent + 0)}%`,
      foot: footAt(percent / 100),
      far: farAt(percent / 100),
    })),
    lean: directionOf([farAt((low + high) / 2), footAt((low + high) / 2)]),
    side,
    offset: [-NAME_GAP * dy, NAME_GAP * dx],
  };
}

function planeAxis(page: Page, { ranges }: Frame, axis: number, name: string): Axis {
  const footAt = (value: number): Point => page.at(axis === 0 ? [value, ranges[1][0]] : [ranges[0][0], value]);
  const side = ranges[axis].map(footAt) as [Point, Point];
  return {
    name,
    ticks: ticks(...ranges[axis], Math.max(2, lengthOf(side) / TICK_SPACING[axis])).map((value) => ({
      text: formatNumber(value + 0),
      foot: footAt(value),
      far: footAt(value),
    })),
    lean: axis === 0 ? [0, 1] : [-1, 0],
    side,
    offset: axis === 0 ? [0, page.margins.bottom - NAME_SIZE] : [NAME_SIZE - page.margins.left, 0],
  };
}

/** Along its side and upright, with an arrow toward the higher values if it has one. */
function nameOf({ name, side, offset }: Axis, hasArrow: boolean, lettering: Lettering): string {
  const direction = directionOf(side);
  const sense = direction[0] < 0 ? -1 : 1;
  const text = hasArrow ? (sense > 0 ? `${name} →` : `← ${name}`) : name;
  const middle = moved(between(...side, 0.5), offset, 1);
  for (let half = (NAME_SIZE * widthOf(text)) / 2, along = -half; along <= half; along += NAME_SIZE / 2) {
    const [x, y] = moved(middle, direction, along);
    lettering.block([x - NAME_SIZE / 2, y - NAME_SIZE / 2, x + NAME_SIZE / 2, y + NAME_SIZE / 2]);
  }
  const angle = rounded((Math.atan2(sense * direction[1], sense * direction[0]) * 180) / Math.PI);
  return textAt([0, NAME_SIZE / 3], text, `transform="translate(${middle.map(rounded).join(" ")}) rotate(${angle})"`);
}

/** Each part's name again, at the corner where it is the whole. */
function cornerNames(page: Page, { vertices }: Frame, names: readonly string[], lettering: Lettering): string[] {
  return fittedApart(names, (2 * page.margins.left) / CORNER_SIZE).flatMap((text, part) => {
    const away: Point = [0, part === 0 ? -1 : 1];
    const place = lettering.place(text, CORNER_SIZE, moved(page.at(vertices[part]), away, CORNER_GAP), away);
    return place ? [textAt(place, text)] : [];
  });
}

const segment = (from: Point, to: Point): string => `M${from.map(rounded).join(" ")}L${to.map(rounded).join(" ")}`;

export function* drawAxes(page: Page, frame: Frame, names: readonly string[], lettering: Lettering): Generator<string> {
  const isTernary = names.length === 3;
  const axes = names.map((name, k) => (isTernary ? ternaryAxis : planeAxis)(page, frame, k, name));
  const lines = axes.flatMap((axis) => axis.ticks.map(({ foot, far }) => segment(foot, far)));
  const marks = axes.flatMap(({ ticks: own, lean }) =>
    own.map(({ foot }) => segment(foot, moved(foot, lean, TICK_LENGTH))),
  );
  if (isTernary)
    yield `<path id="grid" stroke="${INK}" stroke-opacity="0.12" stroke-width="0.7" d="${lines.join("")}"/>\n`;
  else marks.push(...axes.map(({ side }) => segment(...side)));
  yield `<path id="tick-marks" stroke="${QUIET}" stroke-width="1" d="${marks.join("")}"/>\n`;
  const titles = axes.map((axis, k) => {
    const room = Math.max(lengthOf(axis.side), SHORTEST_NAME_ROOM) / NAME_SIZE - widthOf(" → ");
    return nameOf({ ...axis, name: fittedApart(names, room)[k] }, isTernary, lettering);
  });
  yield* group("axes", `font-size="${NAME_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, titles);
  if (isTernary && !frame.isZoomed)
    yield* group(
      "corners",
      `font-size="${CORNER_SIZE}" fill="${INK}" text-anchor="middle"`,
      cornerNames(page, frame, names, lettering),
    );
  const numbers = axes.flatMap(({ ticks: own, lean }) =>
    own.flatMap(({ text, foot }) => {
      const place = lettering.place(text, TICK_SIZE, moved(foot, lean, TICK_LENGTH + 2), lean);
      return place ? [textAt(place, text)] : [];
    }),
  );
  yield* group("ticks", `font-size="${TICK_SIZE}" fill="${QUIET}" text-anchor="middle"`, numbers);
}
