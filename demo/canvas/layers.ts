// Draws a scene's layers, from the bottom up.

import Delaunator from "delaunator";
import { circleCorners } from "../../src/core/plane/geodesics.js";
import type { PathContext, Point } from "../../src/index.js";
import { INK } from "../../src/io/common/colors.js";
import { inPaintingOrder } from "../../src/io/view/painting-order.js";
import { bandColor, CLASS_COLORS, type Class, type Classes, REGION_LINES } from "../../src/io/view/palette.js";
import { lineThrough } from "../../src/io/view/picture.js";
import { pointAt } from "../points.js";
import type { Plot } from "../scene/plot.js";
import type { Scene } from "../scene/scene.js";
import type { State } from "../state.js";
import { drawAxes } from "./axes.js";
import { InView } from "./in-view.js";
import { LargePicture } from "./large-picture.js";
import { drawMarks } from "./marks.js";
import type { Pen } from "./pen.js";

/** Of the pointer's ball and the equal balls. */
export const BALL_RADIUS = 0.25;
/** From this many sites, lines are one pixel wide, which browsers draw much faster. */
const CROWD = 300;
/** Dots shrink from this many sites, and again in a crowd. */
const FEW = 100;
const DOT_RADII = [4, 3, 1.3];
/** Among edges, more dots than this would hide them. */
const MOST_DOTS_ON_EDGES = 5000;

/** The Euclidean edges, without those that are drawn already. */
function euclideanEdges({ delaunay, count }: Scene, hidesShared: boolean): number[] {
  const { triangles, halfedges } = new Delaunator(delaunay.coords);
  const { edges, representatives } = delaunay;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const drawn = new Set<number>();
  for (let k = 0; hidesShared && k < edges.length; k += 2) drawn.add(keyOf(edges[k], edges[k + 1]));
  return [...triangles].flatMap((start, e) => {
    const [a, b] = [representatives[start], representatives[triangles[e % 3 === 2 ? e - 2 : e + 1]]];
    return e > halfedges[e] && !drawn.has(keyOf(a, b)) ? [a, b] : [];
  });
}

/** Two cells run along their border in opposite directions, so the steps to the right draw each border once. */
function traceBorders(path: PathContext, rings: Iterable<readonly Point[]>): void {
  for (const ring of rings) {
    for (let k = 1, wasDrawn = false; k < ring.length; k++) {
      const [from, to] = [ring[k - 1], ring[k]];
      const isDrawn = (to[0] - from[0] || to[1] - from[1]) > 0;
      if (isDrawn && !wasDrawn) path.moveTo(from[0], from[1]);
      if (isDrawn) path.lineTo(to[0], to[1]);
      wasDrawn = isDrawn;
    }
  }
}

export function shownClasses({ layers, scene, clusters }: State): Classes | undefined {
  if (clusters) return scene.classes(clusters);
  return layers.has("classes") ? scene.classes() : undefined;
}

const classNumbers = new WeakMap<Classes, Uint8Array>();

/** Some of the sites, sorted by the classes that their cells have. A site that repeats another has none. */
export function byClass(
  classes: Classes,
  count: number,
  sites: readonly number[],
): Pick<Class, "color" | "isBlank" | "sites">[] {
  const numbers = classNumbers.get(classes) ?? new Uint8Array(count).fill(classes.list.length);
  if (!classNumbers.has(classes))
    for (const [k, own] of classes.list.entries()) for (const i of own.cells) numbers[i] = k;
  classNumbers.set(classes, numbers);
  const sorted = classes.list.map(({ color, isBlank }) => ({ color, isBlank, sites: [] as number[] }));
  for (const site of sites) sorted[numbers[site]]?.sites.push(site);
  return sorted;
}

export const dotRadius = (crowd: number): number => DOT_RADII[[FEW, CROWD].filter((count) => crowd >= count).length];

/** The polygon through some sites, along their edges. */
export const polygonThrough = ({ picture }: Plot, sites: readonly number[], tolerance: number): Point[] =>
  lineThrough(picture, [...sites, ...sites.slice(0, 1)], tolerance);

export class LayerPainter {
  readonly #pen: Pen;
  readonly #state: State;
  /** Only for a large scene. */
  #inView: InView | undefined;
  #picture: LargePicture | undefined;

  constructor(pen: Pen, state: State) {
    this.#pen = pen;
    this.#state = state;
  }

  /** Whether cells were asked for where too many sites are in view. */
  get lacksCells(): boolean {
    return this.#wantsCells && this.#inView?.hasCells === false;
  }

  get #wantsCells(): boolean {
    const { layers } = this.#state;
    return ["cells", "classes", "clusters", "means"].some((layer) => layers.has(layer));
  }

  /** Draws the best picture so far. Tells whether it is the final one. */
  draw(): boolean {
    const [pen, { scene, plot, viewport, layers }] = [this.#pen, this.#state];
    const { lines, columns, disk } = scene.data;
    const { picture } = plot;
    if (scene.isEditable) this.#inView = this.#picture = undefined;
    else if (this.#inView?.plot !== plot || this.#inView.key !== viewport.key)
      this.#inView = new InView(plot, viewport);
    let isFinal = true;
    const sites = this.#inView?.sites ?? [...lines.keys()];
    const cells = this.#inView && this.#wantsCells ? this.#inView.cells() : sites;
    const border = disk ? circleCorners([0, 0], 1, viewport.tolerance) : picture.frame.vertices;

    pen.lines({ color: "panel", fill: 1 }, [border], true);
    pen.within(picture.frame, () => this.#drawFills(cells, sites.length));
    if (picture.view) drawAxes(pen, picture, columns);
    pen.within(picture.frame, () => {
      isFinal = this.#drawLines(cells, sites.length);
    });
    pen.lines({ color: "quiet", width: 2 }, [border], true);
    if (this.#state.canMoveCorners) pen.dots({ color: "quiet", width: 1.5 }, border, border.length > 12 ? 3 : 7);
    if (layers.has("density")) pen.within(picture.frame, () => this.#outlineRegions());
    this.#drawSites(sites);
    drawMarks(pen, this.#state);
    return isFinal;
  }

  /** Bands and classes have the same colours in both themes, so the lines over them do too. */
  #outlineRegions(): void {
    const isOverColors = this.#state.layers.has("contours") || (shownClasses(this.#state) && !this.lacksCells);
    for (const [k, { coordinates }] of this.#state.found("density")?.entries() ?? []) {
      if (isOverColors) this.#pen.lines({ color: "#fff", width: REGION_LINES[k].width + 2 }, coordinates.flat(), true);
      this.#pen.lines(
        { color: isOverColors ? "density-on-colors" : "density", ...REGION_LINES[k] },
        coordinates.flat(),
        true,
      );
    }
  }

  #contours(): ReturnType<Plot["contours"]> | undefined {
    const { scene, plot, layers } = this.#state;
    return layers.has("contours") ? plot.contours(scene.scale(), scene.data.margin) : undefined;
  }

  #hull(): Point[] {
    const { plot, viewport } = this.#state;
    return polygonThrough(plot, Array.from(plot.delaunay.hull), viewport.tolerance);
  }

  #ringsOf(sites: readonly number[]): Point[][] {
    const { tolerance } = this.#pen.viewport;
    return sites.map((site) => this.#state.plot.cell(site, tolerance));
  }

  #drawFills(cells: readonly number[], crowd: number): void {
    const [pen, { scene, plot, layers }] = [this.#pen, this.#state];
    const bands = this.#contours()?.bands ?? [];
    const classes = shownClasses(this.#state);
    for (const { color, sites } of classes ? byClass(classes, scene.count, cells) : [])
      pen.lines({ color, fill: 1 }, this.#ringsOf(sites), true);
    for (const [k, { coordinates }] of bands.entries())
      pen.lines({ color: bandColor(k, bands.length), fill: 1 }, coordinates.flat(), true);
    if (layers.has("order")) {
      const faces = this.#state.found("order") ?? [];
      for (const { sites, polygon } of faces) {
        // Two faces that touch differ in one site, so as a rule their sums do too.
        const color = CLASS_COLORS[sites.reduce((sum, site) => sum + site) % CLASS_COLORS.length];
        pen.lines({ color, fill: 0.35 }, [polygon], true);
      }
      const rings = faces.map(({ polygon }) => polygon);
      pen.shape({ color: "order", width: crowd < CROWD ? 1 : 1 / devicePixelRatio }, (path) =>
        traceBorders(path, rings),
      );
    }
    // A tint over bands or classes would give them a colour that their legend does not have.
    const tint = (opacity: number): number => (classes || layers.has("contours") ? 0 : opacity);
    if (layers.has("teeth")) {
      const gaps = plot.isPlain ? scene.inPolygon.gaps().map(({ polygon }) => polygon) : [];
      pen.hatch("gaps", gaps);
      pen.lines(
        { color: "teeth", width: 1, fill: tint(0.2) },
        plot.picture.teeth().map(({ corners }) => corners),
        true,
      );
    }
    if (layers.has("triangles") && scene.isEditable)
      pen.lines({ color: "triangles", fill: tint(0.08) }, [this.#hull()], true);
    // The regions are nested, so their tints add up toward the innermost.
    for (const { coordinates } of this.#state.found("density") ?? [])
      pen.lines({ color: "density", fill: tint(0.1) }, coordinates.flat(), true);
    if (layers.has("balls")) {
      const centres = cells.map((site) => pointAt(plot.picture.coords, site));
      const balls = centres.map((centre) => plot.ballAround(centre, BALL_RADIUS, pen.viewport.tolerance));
      pen.lines({ color: "balls", width: 1, fill: tint(0.2) }, balls, true);
    }
  }

  #drawLines(cells: readonly number[], crowd: number): boolean {
    const [pen, { scene, plot, layers }] = [this.#pen, this.#state];
    const { delaunay, picture } = plot;
    const width = crowd < CROWD ? 1.5 : 1 / devicePixelRatio;
    let isFinal = true;
    if (layers.has("cells"))
      pen.shape({ color: "cells", width: Math.min(1, width) }, (path) => traceBorders(path, this.#ringsOf(cells)));
    const ofSurface = this.#contours()?.edges;
    if (layers.has("triangles") && (scene.isEditable || ofSurface))
      pen.segments({ color: "triangles", width }, picture, ofSurface ?? delaunay.edges);
    else if (layers.has("triangles")) {
      if (this.#picture?.plot !== plot) this.#picture = new LargePicture(plot);
      isFinal = this.#picture.draw(pen);
    }
    if (layers.has("euclidean") && scene.count > 2) {
      const edges = euclideanEdges(scene, layers.has("triangles"));
      pen.segments({ color: "euclidean", width, dash: [5, 4] }, picture, edges);
    }
    if (layers.has("hull")) pen.lines({ color: "hull", width: scene.isEditable ? 2.5 : 1.5 }, [this.#hull()], true);
    if (layers.has("tree")) pen.segments({ color: "tree", width: 2 + width }, picture, delaunay.minimumSpanningTree());
    return isFinal;
  }

  #drawSites(sites: readonly number[]): void {
    const [pen, { scene, plot, layers }] = [this.#pen, this.#state];
    const classes = shownClasses(this.#state);
    const pointsOf = (some: readonly number[]): Point[] => some.map((site) => plot.placeOf(site));
    const isCovered = layers.has("triangles") || layers.has("contours");
    if (sites.length > MOST_DOTS_ON_EDGES && isCovered && !classes) return;
    const radius = dotRadius(sites.length);
    const isRinged = sites.length < CROWD && layers.has("contours");
    if (!this.lacksCells || !classes)
      pen.dots({ color: classes ? INK : "ink", width: isRinged ? 1 : undefined }, pointsOf(sites), radius);
    if (classes && (sites.length < CROWD || this.lacksCells))
      for (const own of inPaintingOrder(byClass(classes, scene.count, sites), (_, { isBlank }) => isBlank === true))
        pen.dots(own, pointsOf(own.sites), this.lacksCells ? radius : radius - 1);
  }
}
