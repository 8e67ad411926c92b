import type { Point } from "../../base/types.js";
import { distanceOfRounded, proportional } from "../exact/integers.js";
import type { Polygon } from "../plane/polygon.js";
import type { __AdaptedExports } from "./generated/metric.js";
import { instantiate } from "./instantiate.js";
import { metricModule } from "./modules.js";
import { PolygonStore } from "./polygon-store.js";

function load() {
  const wasm = instantiate<typeof __AdaptedExports>(metricModule);
  return { wasm, polygons: new PolygonStore(wasm), points: new Float64Array(wasm.memory.buffer, wasm.POINTS.value, 4) };
}

let metric: ReturnType<typeof load> | undefined;

/** The distance between two points inside a polygon, by the same code as `Space.distance` but without the other kernels. */
export function measure(polygon: Polygon, p: Point, q: Point): number {
  metric ??= load();
  const { wasm, polygons, points } = metric;
  if (polygon !== polygons.current) polygons.select(polygon);
  [points[0], points[1], points[2], points[3]] = [p[0], p[1], q[0], q[1]];
  return distanceOfRounded(wasm.roundedStretch(), () =>
    polygon.exact.dilation(proportional(...p, 1), proportional(...q, 1)),
  );
}
