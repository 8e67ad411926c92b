// In a crowd, the eye cannot match so many colours with a legend. So each class has its name where it is densest.

import { greatest, rollup } from "d3-array";
import { rgb } from "d3-color";
import type { Point } from "../../index.js";
import { INK } from "../common/colors.js";
import { listTexts } from "../common/wording.js";
import type { Settings } from "../view/content.js";
import type { Lettering } from "../view/lettering.js";
import { rounded } from "../view/page.js";
import type { Classes } from "../view/palette.js";
import { fitted } from "../view/text-width.js";
import { textAt, withHalos } from "./markup.js";
import { DIRECTIONS, placeOf, type SiteMarks } from "./svg-sites.js";

const NAME_SIZE = 10;
const LONGEST_NAME = 24;
const MOST_NAMES = 60;
/** Sites are counted in blocks of three by three squares of this size. */
const SQUARE = 8;
const BLOCK = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy): Point => [dx, dy]));
/** A name stands at the first of these distances from its place that has room. A line joins it to the place. */
const DISTANCES = [4, 14, 26, 40, 58, 80];

/** The site nearest to the middle of the block that has most of them. */
function densestOf(places: readonly Point[], { width }: SiteMarks["page"]): Point {
  const squareOf = ([x, y]: Point, [dx, dy]: Point = [0, 0]): number =>
    Math.floor(x / SQUARE) + dx + Math.ceil(width) * (Math.floor(y / SQUARE) + dy);
  const squares = rollup(
    places,
    (own) => own,
    (place) => squareOf(place),
  );
  const countAround = ([first]: Point[]): number =>
    BLOCK.reduce((sum, step) => sum + (squares.get(squareOf(first, step))?.length ?? 0), 0);
  const best = greatest(squares.values(), countAround) as Point[];
  const [x, y] = [0, 1].map((axis) => best.reduce((sum, place) => sum + place[axis], 0) / best.length);
  return greatest(best, (place) => -Math.hypot(place[0] - x, place[1] - y)) as Point;
}

function isGrey(color: string | undefined): boolean {
  const { r, g, b } = rgb(color ?? "");
  return r === g && g === b;
}

/** The commonest classes come first. One that the user has made grey is background, like the sites with no class. */
export function drawClassNames(
  scene: SiteMarks,
  { members }: Classes,
  lettering: Lettering,
  { colors, onNote }: Settings,
): string[] {
  const classes = [...members].filter(([name]) => name !== "" && !isGrey(colors?.get(name)));
  classes.sort(([, a], [, b]) => b.sites.length - a.sites.length);
  const spots = classes.slice(0, MOST_NAMES).map(([, { sites }]) =>
    densestOf(
      sites.map((site) => placeOf(scene, site)),
      scene.page,
    ),
  );
  for (const [x, y] of spots) lettering.block([x - 2, y - 2, x + 2, y + 2]);
  const [texts, leaders, unnamed]: string[][] = [[], [], []];
  function write(name: string, [x, y]: Point): boolean {
    const text = fitted(name, LONGEST_NAME);
    for (const distance of DISTANCES) {
      for (const [dx, dy] of DIRECTIONS) {
        const end: Point = [x + distance * dx, y + distance * dy];
        const place = lettering.place(text, NAME_SIZE, end, [dx, dy]);
        if (!place) continue;
        texts.push(textAt(place, text));
        leaders.push(`M${x} ${y}L${end.map(rounded).join(" ")}`);
        return true;
      }
    }
    return false;
  }
  for (const [k, [name]] of classes.entries()) if (!(spots[k] && write(name, spots[k]))) unnamed.push(name);
  if (unnamed.length > 0) onNote?.(`The map has no room for the names of ${listTexts(unnamed)}.`);
  return [
    `<path id="leaders" stroke="${INK}" stroke-width="0.6" d="${leaders.join("")}"/>\n`,
    ...withHalos("class-names", `font-size="${NAME_SIZE}" text-anchor="middle"`, texts),
  ];
}
