// The keys to the colours and marks. Beside a figure each is a column. Below one it is given a width, its room, to spread over.

import { cumsum, range } from "d3-array";
import type { Point } from "../../index.js";
import { INK, QUIET } from "../common/colors.js";
import { formatNumber } from "../view/levels.js";
import { rounded } from "../view/page.js";
import { bandColor, type Classes } from "../view/palette.js";
import { fittedApart, widthOf, wrapped } from "../view/text-width.js";
import { group, textAt } from "./markup.js";
import { markAt } from "./svg-sites.js";

export const TEXT_SIZE = 12;
const TITLE_SIZE = 14;
const ROW = 20;
const SWATCH = 18;
const BAR_HEIGHT = 280;
const LONGEST_FLAT_BAR = 420;
const ARROW_LENGTH = 30;
/** The step to the next line of a text that is wrapped. */
const LINE = 15;
/** A text that is wider than this is wrapped. */
const WIDEST = 240;

export interface Key {
  width: number;
  height: number;
  draw(corner: Point): Iterable<string>;
}

function titled(
  id: string,
  title: string,
  texts: readonly string[],
  height: number,
  body: (corner: Point) => string[],
): Key {
  const titleLines = wrapped(title, WIDEST / TITLE_SIZE);
  const titleHeight = ROW + LINE * (titleLines.length - 1);
  const widths = [
    ...titleLines.map((line) => TITLE_SIZE * widthOf(line)),
    ...texts.map((text) => SWATCH + 8 + TEXT_SIZE * widthOf(text)),
  ];
  return {
    width: widths.reduce((most, width) => Math.max(most, width)) + ROW,
    height: titleHeight + height + ROW,
    draw: ([x, y]) =>
      group(id, `font-size="${TEXT_SIZE}" fill="${INK}"`, [
        ...titleLines.map((line, k) => textAt([x, y + k * LINE], line, `font-size="${TITLE_SIZE}" font-weight="600"`)),
        ...body([x, y + titleHeight]),
      ]),
  };
}

function flatColorBar(title: string, levels: readonly number[], room: number): Key {
  const [count, texts] = [levels.length - 1, levels.map(formatNumber)];
  const widest = TEXT_SIZE * Math.max(...texts.map(widthOf));
  const width = Math.min(room, Math.max(LONGEST_FLAT_BAR, 2 * widest));
  const step = (width - widest) / count;
  const stride = Math.ceil((widest + TEXT_SIZE / 2) / step);
  const key = titled("color-bar", title, [], SWATCH + TEXT_SIZE, ([left, top]) => {
    const placeOf = (level: number): number => left + widest / 2 + level * step;
    const swatch = (band: number): string =>
      `<rect x="${rounded(placeOf(band))}" y="${top - SWATCH / 2}" width="${rounded(step)}" height="${TEXT_SIZE}" fill="${bandColor(band, count)}"/>\n`;
    const tick = (text: string, level: number): string =>
      `<path stroke="${INK}" stroke-width="0.7" d="M${rounded(placeOf(level))} ${top + 3}v3"/>\n${textAt([placeOf(level), top + SWATCH], text, 'text-anchor="middle"')}`;
    return [
      ...levels.slice(1).map((_, band) => swatch(band)),
      ...texts.map(tick).filter((_, level) => level % stride === 0),
    ];
  });
  return { ...key, width: Math.max(key.width, width + ROW) };
}

export function colorBar(title: string, levels: readonly number[], room?: number): Key {
  if (room !== undefined) return flatColorBar(title, levels, room);
  const count = levels.length - 1;
  const step = Math.min(2 * ROW, BAR_HEIGHT / count);
  const texts = levels.map(formatNumber);
  const stride = Math.ceil((1.4 * TEXT_SIZE) / step);
  return titled("color-bar", title, texts, count * step + ROW, ([x, top]) => {
    const heightOf = (level: number): number => top + (count - level) * step;
    const swatch = (band: number): string =>
      `<rect x="${x}" y="${rounded(heightOf(band + 1))}" width="${SWATCH}" height="${rounded(step)}" fill="${bandColor(band, count)}"/>\n`;
    return [
      ...levels.slice(1).map((_, band) => swatch(band)),
      ...texts.flatMap((text, level) =>
        level % stride === 0 ? [textAt([x + SWATCH + 6, heightOf(level) + TEXT_SIZE / 3], text)] : [],
      ),
    ];
  });
}

/** A line of a key: a text, and a function that draws its symbol around a point. */
export interface Entry {
  text: string;
  symbol(middle: Point): string;
}

export const swatchAt = ([x, y]: Point, attributes: string): string =>
  `<rect x="${x - SWATCH / 2}" y="${y - SWATCH / 2}" width="${SWATCH}" height="${SWATCH}" ${attributes}/>\n`;

export function entryList(id: string, title: string, entries: readonly Entry[], room?: number): Key {
  const texts = entries.map(({ text }) => wrapped(text, (room === undefined ? WIDEST : room - SWATCH - 8) / TEXT_SIZE));
  const columnWidth = SWATCH + 8 + TEXT_SIZE * texts.flat().reduce((most, line) => Math.max(most, widthOf(line)), 0);
  const rowCount = Math.ceil(entries.length / Math.max(1, Math.floor((room ?? 0) / columnWidth)));
  const columns = range(0, entries.length, rowCount).map((first) =>
    cumsum(texts.slice(first, first + rowCount), (lines: string[]) => ROW + LINE * (lines.length - 1)),
  );
  const key = titled(id, title, [], Math.max(0, ...columns.map((ends) => ends[ends.length - 1])), ([left, top]) =>
    entries.flatMap(({ symbol }, k) => {
      const [column, row] = [Math.floor(k / rowCount), k % rowCount];
      const [x, y] = [rounded(left + column * columnWidth), top + (columns[column][row - 1] ?? 0)];
      return [
        symbol([x + SWATCH / 2, y]),
        ...texts[k].map((line, place) => textAt([x + SWATCH + 6, y + place * LINE + TEXT_SIZE / 3], line)),
      ];
    }),
  );
  return { ...key, width: Math.max(key.width, columns.length * columnWidth + ROW) };
}

/** Each class has its mark and its whole name. Where cells are filled, the mark stands on a square of their colour. */
export function classList({ title, list }: Classes, hasCells: boolean, room?: number): Key {
  const entries = list.map(
    ({ name, sites, color, shape }): Entry => ({
      text: `${name} (${formatNumber(sites.length)})`,
      symbol: (middle) =>
        `${hasCells ? swatchAt(middle, `fill="${color}"`) : ""}<path fill="${color}" stroke="${INK}" stroke-width="0.7" d="${markAt(shape, ...middle, hasCells ? 4 : 5.5)}"/>\n`,
    }),
  );
  return entryList("legend", title, entries, room);
}

/** Three arrows that show the way in which each part grows in the log-ratio view. */
export function compass(names: readonly string[]): Key {
  const short = fittedApart(names, WIDEST / TEXT_SIZE / 2);
  const half = Math.max(ARROW_LENGTH, ...short.map((name) => TEXT_SIZE * widthOf(name) + 4));
  const key = titled("compass", "More of each part", [], 2 * ARROW_LENGTH + ROW, ([left, top]) => {
    const [x, y] = [left + half, top + ARROW_LENGTH + 8];
    const arrow = (angle: number): string =>
      `<path transform="translate(${rounded(x)} ${y}) rotate(${angle})" fill="none" stroke="${QUIET}" d="M0 0V-${ARROW_LENGTH}m-4 7l4 -7l4 7"/>\n`;
    const below = y + ARROW_LENGTH / 2 + LINE + 3;
    const aside = Math.max(4, ARROW_LENGTH - half / 2);
    return [
      ...[0, 120, 240].map(arrow),
      textAt([x, y - ARROW_LENGTH - 5], short[0], 'text-anchor="middle"'),
      textAt([x - aside, below], short[1], 'text-anchor="end"'),
      textAt([x + aside, below], short[2]),
    ];
  });
  return { ...key, width: Math.max(key.width, 2 * half + ROW) };
}
