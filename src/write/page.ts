// The page of an SVG figure: its scale, its path data and its text.

import type { PathContext, Point } from "../index.js";
import type { Frame } from "./frame.js";

/** The longer side of the frame on the page. */
const SIZE = 720;
/** A frame flatter than this is stretched. The metric does not change under that. */
export const FLATTEST = 5;
/** Curves are followed to within this many units of the page. */
const TOLERANCE = 0.05;
/** Room for the axes. */
const MARGINS = {
  plane: { left: 84, right: 36, top: 24, bottom: 56 },
  ternary: { left: 76, right: 76, top: 76, bottom: 76 },
};
/** XML parsers refuse very long attributes, so long paths are cut into elements of this many parts. */
const PARTS_PER_PATH = 2000;

export const INK = "#101828";
export const QUIET = "#475467";

/** Users' text as XML text. XML has no way to write most control characters. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const rounded = (value: number): number => Math.round(100 * value) / 100;

/** No less than the width of a text in a sans-serif font, in units of its size. */
export function widthOf(text: string): number {
  const widthOfLetter = (letter: string): number =>
    /[ .,:;'!|ijl]/.test(letter)
      ? 0.33
      : /[mwMW%@…]|[^\0-\u052f−]/u.test(letter)
        ? 1
        : /\p{Lu}/u.test(letter)
          ? 0.75
          : 0.62;
  return [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

/** A text, cut short if it is wider than this many units of its size. */
export function fitted(text: string, most: number): string {
  const letters = [...text].slice(0, Math.ceil(4 * most));
  if (widthOf(text) <= most) return text;
  while (letters.length > 1 && widthOf(`${letters.join("")}…`) > most) letters.pop();
  return `${letters.join("")}…`;
}

/** Texts cut short like that. If two would then be equal, all lose the words that they start with instead. */
export function fittedApart(texts: readonly string[], most: number): string[] {
  const short = texts.map((text) => fitted(text, most));
  return texts.map((text, k) => {
    const twins = texts.filter((other, place) => other !== text && short[place] === short[k]);
    if (twins.length === 0) return short[k];
    const differsAt = text.split("").findIndex((letter, place) => twins.some((twin) => twin[place] !== letter));
    const shared = differsAt < 0 ? text.length : differsAt;
    const wordStart = text.lastIndexOf(" ", shared - 2) + 1;
    return fitted(`…${text.slice(shared - wordStart < most / 2 ? wordStart : Math.max(0, shared - 1))}`, most);
  });
}

/** A text in lines of at most this many units of its size. Only a word that is wider than a line is broken. */
export function wrapped(text: string, most: number): string[] {
  const pieces = text.split(/(?<= )/).flatMap((word) => (widthOf(word) > most ? [...word] : word));
  const lines = [""];
  for (const piece of pieces) {
    if (widthOf(lines[lines.length - 1] + piece.trimEnd()) > most) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

export const textAt = ([x, y]: Point, text: string, attributes = ""): string =>
  `<text x="${rounded(x)}" y="${rounded(y)}"${attributes && ` ${attributes}`}>${escapeXml(text)}</text>\n`;

/** The path elements of `count` parts, with some attributes. */
export function* paths(count: number, pathOf: (part: number) => string, attributes = ""): Generator<string> {
  for (let first = 0; first < count; first += PARTS_PER_PATH) {
    const data = Array.from({ length: Math.min(PARTS_PER_PATH, count - first) }, (_, k) => pathOf(first + k));
    yield `<path ${attributes && `${attributes} `}d="${data.join("")}"/>\n`;
  }
}

export function* group(id: string, style: string, content: Iterable<string>): Generator<string> {
  yield `<g id="${id}" ${style}>\n`;
  yield* content;
  yield "</g>\n";
}

export class Page {
  /** With the axes, and without any legend. */
  readonly width: number;
  readonly height: number;
  /** How closely curves are followed, as a length in the domain. */
  readonly tolerance: number;
  readonly margins: { left: number; right: number; top: number; bottom: number };
  readonly #origin: Point;
  readonly #scale: Point;

  constructor({ vertices, ranges }: Frame) {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      vertices.reduce(
        ([least, most], vertex) => [Math.min(least, vertex[axis]), Math.max(most, vertex[axis])],
        [Infinity, -Infinity],
      ),
    );
    const spans = [right - left, top - bottom];
    const [across, down] = spans.map((span) => SIZE * Math.max(span / Math.max(...spans), 1 / FLATTEST));
    this.margins = ranges.length === 3 ? MARGINS.ternary : MARGINS.plane;
    this.#origin = [left, top];
    this.#scale = [across / spans[0], down / spans[1]];
    this.tolerance = TOLERANCE / Math.max(...this.#scale);
    this.width = Math.ceil(across + this.margins.left + this.margins.right);
    this.height = Math.ceil(down + this.margins.top + this.margins.bottom);
  }

  x(x: number): number {
    return rounded(this.margins.left + (x - this.#origin[0]) * this.#scale[0]);
  }

  y(y: number): number {
    return rounded(this.margins.top + (this.#origin[1] - y) * this.#scale[1]);
  }

  at([x, y]: Point): Point {
    return [this.x(x), this.y(y)];
  }

  /** The path data of what a function draws. */
  path(draw: (context: PathContext) => void): string {
    const steps: string[] = [];
    draw({
      moveTo: (x, y) => void steps.push(`M${this.x(x)} ${this.y(y)}`),
      lineTo: (x, y) => void steps.push(`L${this.x(x)} ${this.y(y)}`),
      closePath: () => void steps.push("Z"),
    });
    return steps.join("");
  }

  polyline(points: readonly Point[]): string {
    return `M${points.map(([x, y]) => `${this.x(x)} ${this.y(y)}`).join("L")}`;
  }
}
