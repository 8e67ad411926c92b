// The marks that lie over the sites: for the centres of clusters, for sites that stand on the rim, and for edited ones.

import type { Point } from "../../index.js";
import type { Page } from "../view/page.js";
import type { Picture } from "../view/picture.js";
import type { Entry } from "./legend.js";
import type { Lettering } from "./lettering.js";
import { group, INK, textAt } from "./markup.js";

export const CENTER_RADIUS = 8.5;
const CENTER_SIZE = 11;
/** From the middle of a diamond to its corners. */
const DIAMOND = 7;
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

const diamondAt = ([x, y]: Point): string =>
  `<path fill="#e3008c" stroke="#fff" d="M${x} ${y}m0 -${DIAMOND}l${DIAMOND} ${DIAMOND}l-${DIAMOND} ${DIAMOND}l-${DIAMOND} -${DIAMOND}z"/>\n`;

export const EDITED_ENTRY: Entry = { text: "Edited, and not from the file.", symbol: diamondAt };

export const drawEdited = (places: readonly Point[]): Iterable<string> =>
  group("edited", 'pointer-events="none"', places.map(diamondAt));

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
