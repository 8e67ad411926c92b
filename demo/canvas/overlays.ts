// What follows the pointer and the chosen sites. It has a canvas of its own, so that the layers need no redrawing.

import {
  ball,
  ballAtInfinity,
  bisectorEndpoint,
  bisectorPolyline,
  overlapRegion,
  type Point,
} from "../../src/index.js";
import { apart } from "../points.js";
import { FARTHEST } from "../scene/look.js";
import type { State } from "../state.js";
import { BALL_RADIUS } from "./layers.js";
import type { Pen } from "./pen.js";

/** The two chosen sites, if they have a bisector. */
export function chosenPair({ chosen, scene }: State): [Point, Point] | undefined {
  if (chosen.length < 2) return undefined;
  const [p, q] = chosen.map((site) => scene.pointOf(site));
  return apart(p, q) > 0 && [p, q].every((point) => scene.data.domain.contains(point)) ? [p, q] : undefined;
}

export function hoveredTriangle({ hover, scene, pointer }: State): number | undefined {
  const location = hover && pointer === "circumball" ? scene.delaunay.locate(...hover) : null;
  return location?.kind === "triangle" ? location.index : undefined;
}

/** The site nearest to the pointer, or among cells of a higher order, as many as those share. */
export function nearestSites({ hover, scene, pointer, layers, look }: State): number[] {
  const count = layers.has("order") && look.order !== FARTHEST ? look.order : 1;
  return hover && pointer === "ball" ? [...scene.delaunay.nearest(...hover, count)] : [];
}

function drawPair(pen: Pen, { scene }: State, [p, q]: [Point, Point]): void {
  const { domain } = scene.data;
  const ends = [bisectorEndpoint(domain, p, q), bisectorEndpoint(domain, q, p)];
  for (const end of ends)
    pen.lines({ color: "infinity", width: 1.2, fill: 0.13 }, [ballAtInfinity(domain, end, p)], true);
  pen.lines({ color: "overlap", width: 1.2, fill: 0.5 }, [overlapRegion(domain, p, q)], true);
  pen.lines({ color: "bisector", width: 2.5 }, [bisectorPolyline(domain, p, q, pen.view.tolerance)]);
  const points = ends.map(({ point }) => point);
  pen.dots({ color: "bisector" }, points, 4);
}

export function drawOverlays(pen: Pen, state: State): void {
  const { scene, hover, focus } = state;
  const { delaunay, data } = scene;
  const [pair, triangle] = [chosenPair(state), hoveredTriangle(state)];
  if (pair) drawPair(pen, state, pair);
  if (triangle !== undefined) {
    pen.shape({ color: "ball", fill: 0.18 }, (path) => delaunay.renderTriangle(triangle, path));
    pen.shape({ color: "ball", width: 2, fill: 0.12 }, (path) => delaunay.renderBall(triangle, path));
    pen.dots({ color: "ball" }, [delaunay.circumball(triangle).center], 3);
  }
  if (hover && state.pointer === "ball" && data.domain.contains(hover)) {
    const nearest = nearestSites(state).map((site) => scene.pointOf(site));
    const links = nearest.map((point) => [hover, point]);
    // Zoomed in on a large scene, a filled ball would tint all that is in view.
    pen.lines(
      { color: "ball", width: 2, fill: scene.isEditable ? 0.12 : 0 },
      [ball(data.domain, hover, BALL_RADIUS)],
      true,
    );
    pen.lines({ color: "ball", width: 1.5, dash: [2, 3] }, links);
    pen.dots({ color: "ball" }, nearest, 5.5);
  }
  if (focus) {
    pen.dots({ color: "triangles", width: 2.5 }, [state.positionOf(focus)], 9);
    pen.dots({ color: "ink" }, [state.positionOf(focus)], 4);
  }
  const chosen = state.chosen.map((site) => scene.pointOf(site));
  pen.dots({ color: "bisector" }, chosen, 6);
}
