// Draws a scene's layers, from the bottom up.

import Delaunator from "delaunator";
import { INK } from "../../src/figure/markup.js";
import { ball, type PathContext, type Point } from "../../src/index.js";
import { bandColor, CLASS_COLORS, type Classes } from "../../src/view/palette.js";
import { hasParts } from "../scene/dataset.js";
import type { Scene } from "../scene/scene.js";
import type { State } from "../state.js";
import { InView } from "./in-view.js";
import { LargePicture } from "./large-picture.js";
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

export function shownClasses({ layers, scene, look }: State): Classes | undefined {
  if (layers.has("clusters")) return scene.classes(look.clusters);
  return layers.has("classes") ? scene.classes() : undefined;
}

const classNumbers = new WeakMap<Classes, Uint8Array>();

/** Some of the sites, sorted by the classes that their cells have. A site that repeats another has none. */
function byClass(classes: Classes, count: number, sites: readonly number[]): { color: string; sites: number[] }[] {
  const numbers = classNumbers.get(classes) ?? new Uint8Array(count).fill(classes.list.length);
  if (!classNumbers.has(classes))
    for (const [k, own] of classes.list.entries()) for (const i of own.cells) numbers[i] = k;
  classNumbers.set(classes, numbers);
  const sorted = classes.list.map(({ color }) => ({ color, sites: [] as number[] }));
  for (const site of sites) sorted[numbers[site]]?.sites.push(site);
  return sorted;
}

/** The names of the three parts, at their corners. */
function drawCornerNames(pen: Pen, vertices: readonly Point[], names: readonly string[]): void {
  const { context, view } = pen;
  context.font = "600 13px system-ui, sans-serif";
  context.fillStyle = pen.colorOf("ink");
  for (const [k, align] of (["center", "left", "right"] as const).entries()) {
    const [x, y] = view.toPixel(vertices[k]);
    context.textAlign = align;
    context.fillText(names[k], x, y + (k === 0 ? -14 : 24), view.width / 2.5);
  }
}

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
    return ["cells", "classes", "clusters"].some((layer) => layers.has(layer));
  }

  /** Draws the best picture so far. Tells whether it is the final one. */
  draw(): boolean {
    const [pen, { scene, view }] = [this.#pen, this.#state];
    const { domain, lines, columns } = scene.data;
    if (scene.isEditable) this.#inView = this.#picture = undefined;
    else if (this.#inView?.scene !== scene || this.#inView.key !== view.key) this.#inView = new InView(scene, view);
    const hasAllCells = !this.#wantsCells || (this.#inView?.findCells() ?? true);
    const sites = this.#inView?.sites ?? [...lines.keys()];
    const cells = this.#inView?.cells ?? sites;

    pen.lines({ color: "panel", fill: 1 }, [domain.vertices], true);
    this.#drawFills(cells, sites.length);
    const hasAllEdges = this.#drawLines(cells, sites.length);
    pen.lines({ color: "quiet", width: 2 }, [domain.vertices], true);
    if (scene.isEditable)
      pen.dots({ color: "quiet", width: 1.5 }, domain.vertices, domain.vertices.length > 12 ? 3 : 6);
    this.#drawSites(sites);
    if (hasParts(scene.data)) drawCornerNames(pen, domain.vertices, columns);
    return hasAllCells && hasAllEdges;
  }

  #ringsOf(sites: readonly number[]): Point[][] {
    const { tolerance } = this.#pen.view;
    return sites.map((site) => this.#state.scene.cell(site, tolerance));
  }

  #drawFills(cells: readonly number[], crowd: number): void {
    const [pen, { scene, layers, look }] = [this.#pen, this.#state];
    const { delaunay, data } = scene;
    const classes = shownClasses(this.#state);
    for (const { color, sites } of classes ? byClass(classes, scene.count, cells) : [])
      pen.lines({ color, fill: 1 }, this.#ringsOf(sites), true);
    for (const [k, { coordinates }] of layers.has("contours") ? scene.bands().entries() : [])
      pen.lines({ color: bandColor(k, scene.bands().length), fill: 1 }, coordinates.flat(), true);
    if (layers.has("order")) {
      const faces = scene.faces(look.order);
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
      const gaps = delaunay.gaps().map(({ polygon }) => polygon);
      pen.lines({ color: "gaps", fill: tint(0.22) }, gaps, true);
      pen.shape({ color: "teeth", width: 1, fill: tint(0.2) }, (path) => delaunay.renderTeeth(path));
    }
    if (layers.has("triangles") && scene.isEditable)
      pen.shape({ color: "triangles", fill: tint(0.08) }, (path) => delaunay.renderHull(path));
    if (layers.has("balls")) {
      const centres = cells.map((site) => scene.pointOf(site)).filter((point) => data.domain.contains(point));
      const balls = centres.map((centre) => ball(data.domain, centre, BALL_RADIUS));
      pen.lines({ color: "balls", width: 1, fill: tint(0.2) }, balls, true);
    }
  }

  #drawLines(cells: readonly number[], crowd: number): boolean {
    const [pen, { scene, layers }] = [this.#pen, this.#state];
    const { delaunay } = scene;
    const width = crowd < CROWD ? 1.5 : 1 / devicePixelRatio;
    let isFinal = true;
    if (layers.has("cells"))
      pen.shape({ color: "cells", width: Math.min(1, width) }, (path) => traceBorders(path, this.#ringsOf(cells)));
    if (layers.has("triangles") && scene.isEditable)
      pen.segments({ color: "triangles", width }, delaunay.coords, delaunay.edges);
    else if (layers.has("triangles")) {
      if (this.#picture?.delaunay !== delaunay) this.#picture = new LargePicture(delaunay);
      isFinal = this.#picture.draw(pen);
    }
    if (layers.has("euclidean") && scene.count > 2) {
      const edges = euclideanEdges(scene, layers.has("triangles"));
      pen.segments({ color: "euclidean", width, dash: [5, 4] }, delaunay.coords, edges);
    }
    if (layers.has("hull"))
      pen.shape({ color: "hull", width: scene.isEditable ? 2.5 : 1.5 }, (path) => delaunay.renderHull(path));
    if (layers.has("tree"))
      pen.segments({ color: "tree", width: 2 + width }, delaunay.coords, delaunay.minimumSpanningTree());
    return isFinal;
  }

  #drawSites(sites: readonly number[]): void {
    const [pen, { scene, layers }] = [this.#pen, this.#state];
    const classes = shownClasses(this.#state);
    const pointsOf = (some: readonly number[]): Point[] => some.map((site) => scene.pointOf(site));
    const isCovered = layers.has("triangles") || layers.has("contours");
    if (sites.length > MOST_DOTS_ON_EDGES && isCovered && !classes) return;
    const radius = DOT_RADII[[FEW, CROWD].filter((count) => sites.length >= count).length];
    const isRinged = sites.length < CROWD && layers.has("contours");
    if (!this.lacksCells || !classes)
      pen.dots({ color: classes ? INK : "ink", width: isRinged ? 1 : undefined }, pointsOf(sites), radius);
    if (classes && (sites.length < CROWD || this.lacksCells))
      for (const own of byClass(classes, scene.count, sites))
        pen.dots(own, pointsOf(own.sites), this.lacksCells ? radius : radius - 1);
  }
}
