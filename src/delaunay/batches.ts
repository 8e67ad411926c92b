// The answers to a batch of queries. Each is that of a single call, since no answer depends on where its search starts.

import { allocate } from "../base/allocate.js";
import { checkArgument } from "../base/input.js";
import type { Located, Neighbors } from "../base/types.js";
import { alongCurve, type Batch } from "../core/kinds/batch.js";
import { NONE } from "../core/mesh/mesh.js";
import type { Model, PolygonModel } from "../core/model/model.js";
import type { Query } from "../core/sites/query.js";
import type { Nearby } from "../geometry/graphs/nearby.js";
import { Locator } from "./locator.js";

/** Visits the queries that are inside the domain. Where that pays, each lies near the one before. */
function forEachQuery(
  model: Model,
  batch: Batch,
  visit: (query: Query, place: number, followsLast: boolean) => void,
): void {
  const order = model.isDense(batch.count) ? alongCurve(batch.chart) : undefined;
  for (let step = 0; step < (order?.length ?? batch.count); step++) {
    const place = order ? order[step] : step;
    const query = batch.queryAt(place);
    if (query) visit(query, place, order !== undefined);
  }
}

/** Visits each query with its nearest mesh site, unless there are no sites. */
function forEachNearest(
  model: Model,
  batch: Batch,
  visit: (query: Query, place: number, nearest: number) => void,
): void {
  let nearest = NONE;
  forEachQuery(model, batch, (query, place, followsLast) => {
    nearest = followsLast ? model.nearestAfter(query, nearest) : model.nearest(query);
    if (nearest !== NONE) visit(query, place, nearest);
  });
}

export function findAll(model: Model, batch: Batch): Int32Array {
  const indices = allocate(Int32Array, batch.count).fill(-1);
  forEachNearest(model, batch, (_, place, nearest) => {
    indices[place] = model.table.lowestIndices[nearest];
  });
  return indices;
}

export function nearestAll(model: Model, search: Nearby, batch: Batch, k: number): Neighbors {
  checkArgument(Number.isInteger(k) && k >= 0, "k", "a whole number from 0 up", k);
  const indices = allocate(Int32Array, k * batch.count).fill(-1);
  const distances = allocate(Float64Array, k * batch.count).fill(Infinity);
  forEachNearest(model, batch, (query, place, nearest) => {
    for (let rank = 0; rank < k; rank++) {
      const site = rank === 0 ? search.first(query, nearest) : search.next();
      if (site === NONE) break;
      indices[k * place + rank] = model.table.lowestIndices[site];
      distances[k * place + rank] = model.space.distanceFrom(query, site);
    }
  });
  return { indices, distances };
}

export function locateAll(model: PolygonModel, batch: Batch): Located {
  const [{ lowestIndices }, { mesh }, locator] = [model.table, model.triangulation, new Locator(model)];
  const corners = allocate(Int32Array, 3 * batch.count).fill(-1);
  const weights = allocate(Float64Array, 3 * batch.count).fill(Number.NaN);
  forEachQuery(model, batch, (query, place, followsLast) => {
    const face = locator.locate(query, followsLast);
    for (let corner = 0; corner < 3 && face !== NONE; corner++) {
      corners[3 * place + corner] = lowestIndices[mesh.corners[face + corner]];
      weights[3 * place + corner] = Math.max(0, locator.weights[corner]);
    }
  });
  return { corners, weights };
}
