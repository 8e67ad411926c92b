// The marks that lie over the sites: for the centres of clusters, for sites that stand on the rim, and for the middle of a map.

import type { Point } from "../../index.js";
import { INK } from "../common/colors.js";
import type { Lettering } from "../view/lettering.js";
import type { Page } from "../view/page.js";
import type { Picture } from "../view/picture.js";
import { fitted } from "../view/text-width.js";
import type { Entry } from "./legend.js";
import { group, textAt, withHalos } from "./markup.js";

export const CENTER_RADIUS = 8.5;
const CENTER_SIZE = 11;
const CROSS_RADIUS = 7;
const LONGEST_NAME = 32;
const RING_RADIUS = 6.5;

const circleAt = ([x, y]: Point, radius: number, attributes: string): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" ${attributes}/>\n`;

const ringAt = (middle: Point): string =>
  circleAt(middle, RING_RADIUS, `fill="none" stroke="${INK}" stroke-width="0.9"`);

const centerAt = ([x, y]: Point, text: string): string =>
  circleAt([x, y], CENTER_RADIUS, `fill="${INK}" stroke="#fff" stroke-width="1.2"`) +
  textAt(
    [x, y + CENTER_SIZE / 3],
    text,
    `font-size="${CENTER_SIZE}" font-weight="600" fill="#fff" text-anchor="middle"`,
  );

const crossAt = ([x, y]: Point): string =>
  [`stroke="#fff" stroke-width="3.5"`, `stroke="${INK}" stroke-width="1.3"`]
    .map(
      (style) =>
        `<path ${style} d="M${x - CROSS_RADIUS} ${y}h${2 * CROSS_RADIUS}M${x} ${y - CROSS_RADIUS}v${2 * CROSS_RADIUS}"/>\n`,
    )
    .join("");

/** Marks the point on which the disk is centred, and writes its name beside it. */
export function drawMiddle(page: Page, name: string, lettering: Lettering): Iterable<string> {
  const [x, y] = page.at([0, 0]);
  lettering.block([x - CROSS_RADIUS, y - CROSS_RADIUS, x + CROSS_RADIUS, y + CROSS_RADIUS]);
  const text = fitted(name, LONGEST_NAME);
  const place = lettering.place(text, CENTER_SIZE, [x, y - CROSS_RADIUS - 1], [0, -1]) ?? [x, y - 2 * CROSS_RADIUS];
  return [
    ...group("middle", 'fill="none"', [crossAt([x, y])]),
    ...withHalos("middle-name", `font-size="${CENTER_SIZE}" font-weight="600" text-anchor="middle"`, [
      textAt(place, text),
    ]),
  ];
}

export const RIM_ENTRY: Entry = {
  text: "A part is zero, so the site lies infinitely far beyond the rim.",
  symbol: ringAt,
};
export const CENTER_ENTRY: Entry = {
  text: "The centre of the cluster with this number.",
  symbol: (middle) => centerAt(middle, "0"),
};

export const drawRim = (page: Page, { rim }: Picture): Iterable<string> =>
  group("rim", 'fill="none"', new Set(Array.from(rim.values(), (point) => ringAt(page.at(point)))));

export function drawCenters(page: Page, centers: readonly Point[], lettering: Lettering): Iterable<string> {
  const places = centers.map((center) => page.at(center));
  for (const [x, y] of places)
    lettering.block([x - CENTER_RADIUS, y - CENTER_RADIUS, x + CENTER_RADIUS, y + CENTER_RADIUS]);
  return group(
    "centers",
    'stroke="none"',
    places.map((place, cluster) => centerAt(place, String(cluster))),
  );
}
