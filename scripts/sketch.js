// A small SVG picture of one domain, for the manual. Points are in the domain's coordinates, with y up.

const SIZE = { width: 360, margin: 22 };

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const [BLUE, ORANGE, GREEN, GREY, BLACK] = ["#0072b2", "#d55e00", "#009e73", "#888", "#222"];

export class Sketch {
  #elements = [];
  #height;
  #toPixels;

  constructor({ vertices }) {
    const [xs, ys] = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]));
    const [left, top] = [Math.min(...xs), Math.max(...ys)];
    const scale = (SIZE.width - 2 * SIZE.margin) / (Math.max(...xs) - left);
    this.#height = Math.ceil(scale * (top - Math.min(...ys)) + 2 * SIZE.margin);
    this.#toPixels = ([x, y]) => [x - left, top - y].map((offset) => Number((SIZE.margin + scale * offset).toFixed(1)));
    this.#path(vertices, "Z", `stroke="${BLACK}" stroke-width="1.5"`);
  }

  area(points, colour, opacity = 0.18) {
    this.#path(points, "Z", `fill="${colour}" fill-opacity="${opacity}" stroke="${colour}"`);
  }

  line(points, colour, width = 1.5) {
    this.#path(points, "", `stroke="${colour}" stroke-width="${width}"`);
  }

  dashes(points, colour = GREY) {
    this.#path(points, "", `stroke="${colour}" stroke-dasharray="4 3"`);
  }

  /** A dot, with a name at an offset in pixels. */
  dot(point, name, offset = [0, -12], colour = BLACK) {
    const [x, y] = this.#toPixels(point);
    this.#elements.push(`<circle cx="${x}" cy="${y}" r="3" fill="${colour}"/>`);
    if (name) this.text(point, name, offset, colour);
  }

  text(point, words, [dx, dy] = [0, 0], colour = BLACK) {
    const [x, y] = this.#toPixels(point).map(Math.round);
    this.#elements.push(`<text x="${x + dx}" y="${y + dy}" dy=".3em" fill="${colour}">${words}</text>`);
  }

  /** The background is white, so that the picture can be read on a dark page too. */
  toString() {
    const [width, height] = [SIZE.width, this.#height];
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
      `<rect width="${width}" height="${height}" fill="#fff"/>`,
      `<g fill="none" stroke-linejoin="round" font-family="sans-serif" font-size="14" text-anchor="middle">`,
      ...this.#elements,
      "</g>\n</svg>\n",
    ].join("\n");
  }

  #path(points, ending, style) {
    this.#elements.push(`<path d="M${points.map(this.#toPixels).join("L")}${ending}" ${style}/>`);
  }
}
