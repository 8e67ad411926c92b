// The colour bar and the list of classes, one below the other at the right of a figure.

import type { Point } from "../index.js";
import { formatNumber } from "./levels.js";
import { fitted, group, INK, rounded, textAt, widthOf } from "./page.js";
import { bandColor, type Classes } from "./palette.js";
import { markAt } from "./svg-sites.js";

const TEXT_SIZE = 12;
const TITLE_SIZE = 14;
const ROW = 20;
const SWATCH = 18;
const BAR_HEIGHT = 280;
/** No text is wider than this. */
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
  const name = fitted(title, WIDEST / TITLE_SIZE);
  return {
    width: Math.max(TITLE_SIZE * widthOf(name), ...texts.map((text) => SWATCH + 8 + TEXT_SIZE * widthOf(text))) + ROW,
    height: height + 2 * ROW,
    draw: ([x, y]) =>
      group(id, `font-size="${TEXT_SIZE}" fill="${INK}"`, [
        textAt([x, y], name, `font-size="${TITLE_SIZE}" font-weight="600"`),
        ...body([x, y + ROW]),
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

export function classList({ title, list }: Classes): Key {
  const texts = list.map(({ name, sites }) => `${fitted(name, WIDEST / TEXT_SIZE)} (${formatNumber(sites.length)})`);
  return titled("legend", title, texts, list.length * ROW, ([x, top]) =>
    list.flatMap(({ color, shape }, row) => [
      `<path fill="${color}" stroke="${INK}" stroke-width="0.7" d="${markAt(shape, x + SWATCH / 2, top + row * ROW, 5.5)}"/>\n`,
      textAt([x + SWATCH + 6, top + row * ROW + TEXT_SIZE / 3], texts[row]),
    ]),
  );
}
