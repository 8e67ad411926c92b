// The glide from one view to another. The edges stay as they are, which shows that only the picture changes.

import { between } from "../../src/base/points.js";
import type { State } from "../state.js";
import { byClass, dotRadius, shownClasses } from "./layers.js";
import type { Pen } from "./pen.js";

const MILLISECONDS = 900;

/** Draws one frame of it. Returns false, and draws nothing, if there is none or it has ended. */
export function drawTransition(pen: Pen, state: State): boolean {
  const { transition, plot, scene } = state;
  const elapsed = transition ? (performance.now() - transition.start) / MILLISECONDS : 1;
  if (!transition || elapsed >= 1 || transition.places.length !== scene.count) {
    state.transition = undefined;
    return false;
  }
  const share = (1 - Math.cos(Math.PI * elapsed)) / 2;
  const places = transition.places.map((place, site) => between(place, plot.placeOf(site), share));
  const [classes, radius] = [shownClasses(state), dotRadius(scene.count)];
  pen.lines({ color: "panel", fill: elapsed }, [plot.picture.frame.vertices], true);
  pen.segments(
    { color: "triangles", width: 1 / devicePixelRatio },
    { coords: Float64Array.from(places.flat()) },
    scene.delaunay.edges,
  );
  pen.dots({ color: "ink" }, places, radius);
  for (const { color, sites } of classes ? byClass(classes, scene.count, [...places.keys()]) : [])
    pen.dots(
      { color },
      sites.map((site) => places[site]),
      Math.max(1, radius - 1),
    );
  return true;
}
