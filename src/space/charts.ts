// Runs the chart kernels over whole arrays of sites. Each writes two coordinates a site.

import { allocate } from "../base/allocate.js";
import { outsideDomain } from "../base/input.js";
import { A, B, C, type Kernel, QUERY, sharedKernel } from "../kernel/kernel.js";
import type { Polygon } from "../plane/polygon.js";

/** The error of each logarithm in the chart of a triangle or of compositions. */
export const LOG_ERROR = 2 ** -39;

function inBatches(
  values: Float64Array,
  width: number,
  chart: Float64Array,
  run: (count: number) => void,
  onDoubt?: (site: number) => void,
) {
  const { batch } = sharedKernel();
  const total = values.length / width;
  for (let first = 0; first < total; first += batch.length / 3) {
    const count = Math.min(batch.length / 3, total - first);
    for (let k = 0; k < count; k++) {
      for (let axis = 0; axis < width; axis++) batch[3 * k + axis] = values[width * (first + k) + axis];
    }
    run(count);
    for (let k = 0; k < count; k++) {
      chart[2 * (first + k)] = batch[3 * k];
      chart[2 * (first + k) + 1] = batch[3 * k + 1];
      if (batch[3 * k + 2] === 0) onDoubt?.(first + k);
    }
  }
  return chart;
}

/** Also checks the sites: throws an InputError for the first site that is not inside the polygon. */
export function chartPoints(
  polygon: Polygon,
  coords: Float64Array,
  chart: Float64Array = allocate(Float64Array, coords.length),
): Float64Array {
  const wasm = sharedKernel().use(polygon);
  const checkInside = (site: number): void => {
    const [x, y] = [coords[2 * site], coords[2 * site + 1]];
    if (!polygon.contains(x, y)) throw outsideDomain([x, y], "Site", site);
  };
  if (polygon.count === 3) return inBatches(coords, 2, chart, wasm.chartTriangle, checkInside);
  const [hubX, hubY] = polygon.hub;
  if (polygon.contains(hubX, hubY))
    return inBatches(coords, 2, chart, (count) => wasm.chartPolygon(count, hubX, hubY), checkInside);
  for (let site = 0; 2 * site < coords.length; site++) checkInside(site);
  chart.set(coords);
  return chart;
}

export function chartCompositions(heights: Float64Array, chart: Float64Array): void {
  inBatches(heights, 3, chart, sharedKernel().wasm.chartParts);
}

function loadSlot(to: Float64Array, slot: number, logs: Float64Array, site: number): void {
  to[2 * slot] = logs[2 * site];
  to[2 * slot + 1] = logs[2 * site + 1];
}

/** Copies the logarithms of the four sites of a test into the kernel's slots. */
export function loadLogs(kernel: Kernel, logs: Float64Array, a: number, b: number, c: number, query: number): void {
  loadSlot(kernel.logs, A, logs, a);
  loadSlot(kernel.logs, B, logs, b);
  loadSlot(kernel.logs, C, logs, c);
  loadSlot(kernel.logs, QUERY, logs, query);
}

/** The in-circle test from the charted logarithms alone. */
export function testByLogs(
  { wasm }: Kernel,
  logs: Float64Array,
  a: number,
  b: number,
  c: number,
  query: number,
): number {
  return wasm.hexagonInCircleQuickly(
    logs[2 * a],
    logs[2 * a + 1],
    logs[2 * b],
    logs[2 * b + 1],
    logs[2 * c],
    logs[2 * c + 1],
    logs[2 * query],
    logs[2 * query + 1],
  );
}
