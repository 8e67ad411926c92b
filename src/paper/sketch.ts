import { checkArgument, checkPoint, notADomain } from "../base/input.js";
import type { Point, Position } from "../base/types.js";
import { Domain } from "../index.js";
import { escapeXml } from "../io/svg/markup.js";

/** In pixels: the most that the domain takes each way, and the room around it for names. */
const [EXTENT, MARGIN] = [316, 22];
const INK = "#222";
const DOT_RADIUS = 3;
const ABOVE: Point = [0, -12];

/**
 * A small SVG picture of constructions in a domain. Points are in the domain's coordinates, with y up. Colours are those of
 * CSS. Each method draws over what is there, and returns the sketch.
 *
 * @example String(new Sketch(domain).area(ball(domain, p, 1), "teal").dot(p, "p"))
 */
export class Sketch {
  readonly #elements: string[] = [];
  readonly #size: number[];
  readonly #toPixels: (point: Position) => number[];

  /** Starts with the outline of the domain. */
  constructor(domain: Domain) {
    if (!(domain instanceof Domain)) throw notADomain(domain);
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
      const values = domain.vertices.map((vertex) => vertex[axis]).sort((a, b) => a - b);
      return [values[0], values[values.length - 1]];
    });
    const scale = EXTENT / Math.max(right - left, top - bottom);
    this.#size = [right - left, top - bottom].map((span) => Math.round(scale * span + 2 * MARGIN));
    this.#toPixels = (point) => {
      const [x, y] = checkPoint(point, "The point");
      return [x - left, top - y].map((offset) => Number((MARGIN + scale * offset).toFixed(1)));
    };
    this.#path(domain.vertices, "Z", { stroke: INK, "stroke-width": 1.5 });
  }

  /** Draws a polygon with an outline and a faint fill. */
  area(points: readonly Position[], color = INK, opacity = 0.18): this {
    return this.#path(points, "Z", { fill: color, "fill-opacity": opacity, stroke: color });
  }

  /** Draws a polyline, with a width in pixels. */
  line(points: readonly Position[], color = INK, width = 1.5): this {
    return this.#path(points, "", { stroke: color, "stroke-width": width });
  }

  /** Draws a dashed polyline. */
  dashes(points: readonly Position[], color = "#888"): this {
    return this.#path(points, "", { stroke: color, "stroke-dasharray": "4 3" });
  }

  /** Draws a dot, with any name at an offset in pixels. */
  dot(point: Position, name = "", color = INK, offset: Position = ABOVE): this {
    const [cx, cy] = this.#toPixels(point);
    this.#add("circle", { cx, cy, r: DOT_RADIUS, fill: color });
    return name === "" ? this : this.text(point, name, color, offset);
  }

  /** Writes a text that is centred on a point, or at an offset in pixels from it. */
  text(point: Position, words: string, color = INK, offset: Position = [0, 0]): this {
    const [[x, y], [dx, dy]] = [this.#toPixels(point).map(Math.round), checkPoint(offset, "The offset")];
    return this.#add("text", { x: x + dx, y: y + dy, dy: ".3em", fill: color }, words);
  }

  /** Returns the SVG. Its background is white, so that it can be read on a dark page too. */
  toString(): string {
    const [width, height] = this.#size;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
      `<rect width="${width}" height="${height}" fill="#fff"/>`,
      `<g fill="none" stroke-linejoin="round" font-family="sans-serif" font-size="14" text-anchor="middle">`,
      ...this.#elements,
      "</g>\n</svg>\n",
    ].join("\n");
  }

  #path(points: readonly Position[], ending: string, style: Record<string, string | number>): this {
    checkArgument(Array.isArray(points), "The points", "an array of pairs [x, y]", points);
    if (points.length === 0) return this;
    return this.#add("path", { d: `M${points.map(this.#toPixels).join("L")}${ending}`, ...style });
  }

  #add(name: string, attributes: Record<string, string | number>, text?: string): this {
    const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
    const ending = text === undefined ? "/>" : `>${escapeXml(String(text))}</${name}>`;
    this.#elements.push(`<${name}${written.join("")}${ending}`);
    return this;
  }
}
