// The colour bar and the list of classes, one below the other at the right of a figure.

import { cumsum } from "d3-array";
import type { Point } from "../index.js";
import { formatNumber } from "../view/levels.js";
import { rounded } from "../view/page.js";
import { bandColor, type Classes } from "../view/palette.js";
import { group, INK, textAt, widthOf, wrapped } from "./markup.js";
import { markAt } from "./svg-sites.js";

const TEXT_SIZE = 12;
const TITLE_SIZE = 14;
const ROW = 20;
const SWATCH = 18;
const BAR_HEIGHT = 280;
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

export function colorBar(title: string, levels: readonly number[]): Key {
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

/** Each class has its mark and its whole name. Where cells are filled, the mark stands on a square of their colour. */
export function classList({ title, list }: Classes, hasCells: boolean): Key {
  const entries = list.map(({ name, sites }) => wrapped(`${name} (${formatNumber(sites.length)})`, WIDEST / TEXT_SIZE));
  const ends = cumsum(entries, (lines: string[]) => ROW + LINE * (lines.length - 1));
  return titled("legend", title, entries.flat(), ends.at(-1) ?? 0, ([x, top]) =>
    list.flatMap(({ color, shape }, row) => {
      const y = top + (ends[row - 1] ?? 0);
      const square = `<rect x="${x}" y="${y - SWATCH / 2}" width="${SWATCH}" height="${SWATCH}" fill="${color}"/>\n`;
      const mark = markAt(shape, x + SWATCH / 2, y, hasCells ? 4 : 5.5);
      return [
        ...(hasCells ? [square] : []),
        `<path fill="${color}" stroke="${INK}" stroke-width="0.7" d="${mark}"/>\n`,
        ...entries[row].map((line, k) => textAt([x + SWATCH + 6, y + k * LINE + TEXT_SIZE / 3], line)),
      ];
    }),
  );
}
