// Runs the chart kernels over whole arrays of sites. Each writes two coordinates a site.

import { allocate } from "../../base/allocate.js";
import { outsideDomain } from "../../base/input.js";
import { A, B, C, type Kernel, QUERY, sharedKernel } from "../kernel/kernel.js";
import type { Polygon } from "../plane/polygon.js";

/** The error of each logarithm in the chart of a triangle or of compositions. */
export const LOG_ERROR = 2 ** -39;

function inBatches(
  values: Float64Array,
  width: number,
  chart: Float64Array,
  run: (first: number, count: number) => void,
): void {
  const kernel = sharedKernel();
  const [total, size] = [values.length / width, kernel.chart.length / 2];
  for (let first = 0; first < total; first += size) {
    const count = Math.min(size, total - first);
    kernel.batch.set(values.subarray(width * first, width * (first + count)));
    run(first, count);
    chart.set(kernel.chart.subarray(0, 2 * count), 2 * first);
  }
}

/**
 * Charts the points of the kernel's batch, starting at the place `from`. Stops after the first that is not proven to be
 * inside and returns its place, or else returns `count`.
 */
export function chartBatch(polygon: Polygon, from: number, count: number): number {
  const kernel = sharedKernel();
  const { mean } = polygon;
  if (polygon.count === 3) return kernel.use(polygon).chartLogs(from, count, true);
  if (polygon.holdsMean) return kernel.use(polygon).chartPolygon(from, count, mean[0], mean[1]);
  // The mean of a sliver can round to a point outside it. Then a point is its own chart, and the caller checks it.
  kernel.chart.set(kernel.batch.subarray(2 * from, 2 * from + 2), 2 * from);
  return from;
}

/** Also checks the sites: throws an InputError for the first site that is not inside the polygon. */
export function chartPoints(
  polygon: Polygon,
  coords: Float64Array,
  chart: Float64Array = allocate(Float64Array, coords.length),
): Float64Array {
  inBatches(coords, 2, chart, (first, count) => {
    for (let place = 0; place < count; place++) {
      place = chartBatch(polygon, place, count);
      const site = first + place;
      if (place < count && !polygon.contains(coords[2 * site], coords[2 * site + 1]))
        throw outsideDomain([coords[2 * site], coords[2 * site + 1]], "Site", site);
    }
  });
  return chart;
}

export function chartCompositions(heights: Float64Array, chart: Float64Array): void {
  inBatches(heights, 3, chart, (_, count) => sharedKernel().wasm.chartLogs(0, count, false));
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
