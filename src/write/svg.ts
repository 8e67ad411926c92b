import { HilbertDelaunay } from "../index.js";
import { escapeXml, Page, ternaryAxes } from "./page.js";
import { joined, type Layer, type Provenance } from "./result.js";

const DEFAULT_LAYERS: Layer[] = ["triangles", "hull", "sites"];
/** Up to this many sites, labels are printed without being asked for. */
const MOST_PRINTED_LABELS = 60;
/** Up to this many, each site is an element with a tooltip. */
const MOST_TOOLTIPS = 20_000;
/** XML parsers refuse very long attributes, so long paths are cut into elements of this many parts. */
const PARTS_PER_PATH = 2000;
/** Curves are followed to within this many units of the page. */
const TOLERANCE = 0.05;

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLORS = {
  triangles: "#0072b2",
  cells: "#d55e00",
  hull: "#0b3a5c",
  teeth: "#009e73",
  balls: "#cc79a7",
  tree: "#e69f00",
};

type Drawable = Pick<HilbertDelaunay, "domain" | "coords" | "edges" | "hull">;

function* group(id: string, style: string, count: number, pathOf: (part: number) => string): Generator<string> {
  yield `<g id="${id}" ${style}>\n`;
  for (let first = 0; first < count; first += PARTS_PER_PATH) {
    yield `<path d="${Array.from({ length: Math.min(PARTS_PER_PATH, count - first) }, (_, k) => pathOf(first + k)).join("")}"/>\n`;
  }
  yield "</g>\n";
}

function* siteLayers(
  page: Page,
  { coords }: Drawable,
  { lines, labels }: Provenance,
  layers: readonly Layer[],
  radius: number,
) {
  const [x, y] = [(i: number): number => page.x(coords[2 * i]), (i: number): number => page.y(coords[2 * i + 1])];
  const count = lines.length;
  if (layers.includes("sites") && count > MOST_TOOLTIPS) {
    yield* group("sites", `stroke="#101828" stroke-width="${2 * radius}"`, count, (i) => `M${x(i)} ${y(i)}h0`);
  } else if (layers.includes("sites")) {
    const titleOf = (i: number): string => `${labels ? `${escapeXml(labels[i])}, ` : ""}line ${lines[i]}`;
    yield '<g id="sites" fill="#101828">\n';
    yield* joined(
      count,
      (i) => `<circle cx="${x(i)}" cy="${y(i)}" r="${radius}"><title>${titleOf(i)}</title></circle>\n`,
    );
    yield "</g>\n";
  }
  if (layers.includes("labels")) {
    yield '<g id="labels" font-size="10" fill="#101828" text-anchor="middle" transform="translate(0 -6)">\n';
    yield* joined(count, (i) => `<text x="${x(i)}" y="${y(i)}">${escapeXml(labels?.[i] ?? String(lines[i]))}</text>\n`);
    yield "</g>\n";
  }
}

/** A figure of the chosen layers. Those other than triangles, hull, sites and labels are drawn only for a whole `HilbertDelaunay`. */
export function* writeSvg(result: Drawable, from: Provenance, chosen?: readonly Layer[]): Generator<string> {
  const { domain, coords, edges, hull } = result;
  const delaunay = result instanceof HilbertDelaunay ? result : undefined;
  const count = coords.length / 2;
  const layers =
    chosen ?? (from.labels && count <= MOST_PRINTED_LABELS ? [...DEFAULT_LAYERS, "labels"] : DEFAULT_LAYERS);
  const isTernary = from.columns.length === 3;
  const page = new Page(domain, isTernary);
  // Lines thin as the sites crowd, from 1.1 at 40 sites to 0.3 at 3,000.
  const weight = (factor: number): number => Number((factor * Math.min(1.1, 3.3 * count ** -0.3)).toPrecision(2));
  const stroke = (layer: keyof typeof COLORS, factor: number): string =>
    `stroke="${COLORS[layer]}" stroke-width="${weight(factor)}"`;
  const places = Array.from({ length: count }, (_, i) => `${page.x(coords[2 * i])} ${page.y(coords[2 * i + 1])}`);
  const segmentOf =
    (pairs: Uint32Array) =>
    (k: number): string =>
      `M${places[pairs[2 * k]]}L${places[pairs[2 * k + 1]]}`;
  const outline = (): string => (hull.length > 0 ? `M${Array.from(hull, (i) => places[i]).join("L")}Z` : "");

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${page.width}" height="${page.height}" viewBox="0 0 ${page.width} ${page.height}"`;
  yield ' font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round" stroke-linecap="round">\n';
  yield `<title>Hilbert Delaunay triangulation of ${count} sites</title>\n<rect width="100%" height="100%" fill="#fff"/>\n`;
  if (isTernary) yield* ternaryAxes(page, domain, from.columns);
  if (delaunay && layers.includes("teeth")) {
    const style = `${stroke("teeth", 0.6)} fill="${COLORS.teeth}" fill-opacity="0.12"`;
    yield* group("teeth", style, 1, () => page.path((context) => delaunay.renderTeeth(context)));
  }
  if (layers.includes("triangles")) yield* group("shade", `fill="${COLORS.triangles}" fill-opacity="0.08"`, 1, outline);
  if (delaunay && layers.includes("balls")) {
    const ballOf = (t: number): string => page.path((context) => delaunay.renderBall(t, context));
    yield* group("balls", `${stroke("balls", 0.6)} stroke-opacity="0.7"`, delaunay.triangles.length / 3, ballOf);
  }
  if (delaunay && layers.includes("cells")) {
    const voronoi = delaunay.voronoi();
    yield* group("cells", stroke("cells", 0.8), count, (i) =>
      page.path((context) => voronoi.renderCell(i, context, TOLERANCE * page.unit)),
    );
  }
  if (layers.includes("triangles"))
    yield* group("triangles", stroke("triangles", 1), edges.length / 2, segmentOf(edges));
  if (layers.includes("hull")) yield* group("hull", stroke("hull", 1.8), 1, outline);
  if (delaunay && layers.includes("tree")) {
    const tree = delaunay.minimumSpanningTree();
    yield* group("tree", stroke("tree", 2.6), tree.length / 2, segmentOf(tree));
  }
  yield* group("domain", 'stroke="#344054" stroke-width="1.4"', 1, () => `${page.polyline(domain.vertices)}Z`);
  yield* siteLayers(page, result, from, layers, weight(2.4));
  yield "</svg>\n";
}
