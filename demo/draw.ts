// Draws a small scene, layer by layer.

import Delaunator from "delaunator";
import {
  ballAtInfinity,
  bisectorEndpoint,
  bisectorPolyline,
  overlapRegion,
  type PathContext,
  type Point,
} from "../src/index.js";
import type { Pen } from "./pen.js";
import { apart } from "./points.js";
import type { SmallScene } from "./scene.js";
import type { State } from "./state.js";

/** Curves are followed to within this many pixels. */
const TOLERANCE = 0.5;
/** From this many sites, lines are one pixel wide, which browsers draw much faster. */
const CROWD = 300;

function euclideanEdges(coords: Float64Array): number[] {
  const { triangles, halfedges } = new Delaunator(coords);
  return [...triangles].flatMap((start, e) =>
    e > halfedges[e] ? [start, triangles[e % 3 === 2 ? e - 2 : e + 1]] : [],
  );
}

/** The two chosen sites, if they have a bisector. */
export function chosenPair({ chosen, small }: State): [Point, Point] | null {
  if (!small || chosen.length < 2) return null;
  const [p, q] = chosen.map((i) => small.sites[i].point);
  return apart(p, q) > 0 && small.domain.contains(p) && small.domain.contains(q) ? [p, q] : null;
}

export function hoveredTriangle({ hover, small }: State): number | undefined {
  const location = hover && small?.result.locate(...hover);
  return location?.kind === "triangle" ? location.index : undefined;
}

function drawPair(pen: Pen, { domain }: SmallScene, [p, q]: [Point, Point]): void {
  const ends = [bisectorEndpoint(domain, p, q), bisectorEndpoint(domain, q, p)];
  for (const end of ends)
    pen.lines({ color: "infinity", width: 1.2, fill: 0.13 }, [ballAtInfinity(domain, end, p)], true);
  pen.lines({ color: "overlap", width: 1.2, fill: 0.5 }, [overlapRegion(domain, p, q)], true);
  pen.lines({ color: "bisector", width: 2.5 }, [bisectorPolyline(domain, p, q, TOLERANCE / pen.view.scale)]);
  pen.dots(
    { color: "bisector" },
    ends.map(({ point }) => point),
    4,
  );
}

/** Two cells run along their border in opposite directions, so the steps to the right draw each border once. */
function traceBorders(path: PathContext, scene: SmallScene, scale: number): void {
  for (const i of scene.sites.keys()) {
    const ring = scene.cell(i, TOLERANCE / scale) ?? [];
    for (let k = 1, wasDrawn = false; k < ring.length; k++) {
      const [from, to] = [ring[k - 1], ring[k]];
      const isDrawn = (to[0] - from[0] || to[1] - from[1]) > 0;
      if (isDrawn && !wasDrawn) path.moveTo(from[0], from[1]);
      if (isDrawn) path.lineTo(to[0], to[1]);
      wasDrawn = isDrawn;
    }
  }
}

function drawLayers(pen: Pen, scene: SmallScene, layers: ReadonlySet<string>): void {
  const { result, sites } = scene;
  const width = sites.length < CROWD ? 1.5 : 1 / devicePixelRatio;
  if (layers.has("teeth")) {
    pen.lines(
      { color: "gaps", fill: 0.22 },
      result.gaps().map(({ polygon }) => polygon),
      true,
    );
    pen.shape({ color: "teeth", width: 1, fill: 0.2 }, (path) => result.renderTeeth(path));
  }
  if (layers.has("triangles")) pen.shape({ color: "triangles", fill: 0.08 }, (path) => result.renderHull(path));
  if (layers.has("cells"))
    pen.shape({ color: "cells", width: Math.min(1, width) }, (path) => traceBorders(path, scene, pen.view.scale));
  if (layers.has("triangles")) pen.segments({ color: "triangles", width }, result.coords, result.edges);
  if (layers.has("euclidean") && sites.length > 2) {
    pen.segments({ color: "euclidean", width, dash: [5, 4] }, result.coords, euclideanEdges(result.coords));
  }
  if (layers.has("hull")) pen.shape({ color: "hull", width: 2.5 }, (path) => result.renderHull(path));
  if (layers.has("tree"))
    pen.segments({ color: "tree", width: 2 + width }, result.coords, result.minimumSpanningTree());
}

export function drawSmall(pen: Pen, state: State, scene: SmallScene, triangle?: number): void {
  const { result, sites, domain } = scene;
  drawLayers(pen, scene, state.layers);
  pen.lines({ color: "quiet", width: 2 }, [domain.vertices], true);
  const pair = chosenPair(state);
  if (pair) drawPair(pen, scene, pair);
  if (triangle !== undefined) {
    pen.shape({ color: "ball", fill: 0.18 }, (path) => result.renderTriangle(triangle, path));
    pen.shape({ color: "ball", width: 2, fill: 0.12 }, (path) => result.renderBall(triangle, path));
    pen.dots({ color: "ball" }, [result.circumball(triangle).center], 3);
  }

  pen.dots({ color: "quiet", width: 1.5 }, domain.vertices, domain.vertices.length > 12 ? 3 : 6);
  if (state.focus) pen.dots({ color: "triangles", width: 2.5 }, [state.positionOf(state.focus)], 9);
  pen.dots(
    { color: "ink" },
    sites.map(({ point }) => point),
    sites.length < CROWD ? 4 : 1.3,
  );
  pen.dots(
    { color: "bisector" },
    state.chosen.map((i) => sites[i].point),
    6,
  );
}

/** The names of the three parts, at their corners. */
export function drawCornerNames(pen: Pen, vertices: readonly Point[], names: readonly string[]): void {
  const { context, view } = pen;
  context.font = "600 13px system-ui, sans-serif";
  context.fillStyle = pen.colorOf("ink");
  for (const [k, align] of (["center", "left", "right"] as const).entries()) {
    const [x, y] = view.toPixel(vertices[k]);
    context.textAlign = align;
    context.fillText(names[k], x, y + (k === 0 ? -14 : 24), view.width / 2.5);
  }
}
