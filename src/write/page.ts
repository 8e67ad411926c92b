// The page of an SVG figure: its scale, its path data, and the axes around the domain.

import { between } from "../base/points.js";
import type { Domain, PathContext, Point } from "../index.js";

/** The longer side of the domain on the page. */
const SIZE = 720;
/** A domain flatter than this is stretched. The metric does not change under that. */
const FLATTEST = 5;
const MARGIN = { plane: 24, ternary: 60 };
const GRID_SHARES = [0.2, 0.4, 0.6, 0.8];
/** The font size of a corner's name, unless it would then be wider than its half of the page. */
const NAME_SIZE = 17;
const LETTER_WIDTH = 0.6;

/** Users' text as XML text. XML has no way to write most control characters. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const rounded = (value: number): number => Math.round(100 * value) / 100;

export class Page {
  readonly width: number;
  readonly height: number;
  /** The length in the domain of one unit of the page, along its finer axis. */
  readonly unit: number;
  readonly #origin: Point;
  readonly #scale: Point;
  readonly #margin: number;

  constructor({ vertices }: Domain, isTernary: boolean) {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      vertices.reduce(
        ([least, most], vertex) => [Math.min(least, vertex[axis]), Math.max(most, vertex[axis])],
        [Infinity, -Infinity],
      ),
    );
    const spans = [right - left, top - bottom];
    const [across, down] = spans.map((span) => SIZE * Math.max(span / Math.max(...spans), 1 / FLATTEST));
    this.#margin = isTernary ? MARGIN.ternary : MARGIN.plane;
    this.#origin = [left, top];
    this.#scale = [across / spans[0], down / spans[1]];
    this.unit = 1 / Math.max(...this.#scale);
    this.width = Math.ceil(across + 2 * this.#margin);
    this.height = Math.ceil(down + 2 * this.#margin);
  }

  x(x: number): number {
    return rounded(this.#margin + (x - this.#origin[0]) * this.#scale[0]);
  }

  y(y: number): number {
    return rounded(this.#margin + (this.#origin[1] - y) * this.#scale[1]);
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

/** The lines of constant share, their ticks, and each part's name at the corner where it is the whole. */
export function* ternaryAxes(page: Page, { vertices }: Domain, names: readonly string[]): Generator<string> {
  // Each part's scale is on the side that leads counterclockwise to its corner.
  const tickOffsets = [
    [20, 4],
    [-17, -5],
    [-6, 18],
  ];
  const gridLines = [];
  yield '<g id="ticks" font-size="11" fill="#667085" text-anchor="middle">\n';
  for (const [part, corner] of vertices.entries()) {
    for (const share of GRID_SHARES) {
      const [start, end] = [2, 1].map((step) => between(vertices[(part + step) % 3], corner, share));
      const [dx, dy] = tickOffsets[part];
      gridLines.push(page.polyline([start, end]));
      yield `<text x="${rounded(page.x(start[0]) + dx)}" y="${rounded(page.y(start[1]) + dy)}">${Math.round(100 * share)}%</text>\n`;
    }
  }
  yield `</g>\n<path id="grid" stroke="#e4e7ec" stroke-width="0.7" fill="none" d="${gridLines.join("")}"/>\n`;

  const longest = Math.max(...names.map(({ length }) => length));
  const size = rounded(Math.min(NAME_SIZE, SIZE / 2 / (LETTER_WIDTH * longest)));
  const placements = [
    ["middle", 0, -16],
    ["start", -28, 40],
    ["end", 28, 40],
  ] as const;
  yield `<g id="corners" font-size="${size}" font-weight="600" fill="#101828">\n`;
  for (const [part, [anchor, dx, dy]] of placements.entries()) {
    const [x, y] = [rounded(page.x(vertices[part][0]) + dx), rounded(page.y(vertices[part][1]) + dy)];
    yield `<text x="${x}" y="${y}" text-anchor="${anchor}">${escapeXml(names[part])}</text>\n`;
  }
  yield "</g>\n";
}
