import TinyQueue from "tinyqueue";
import { checkArgument, checkRadius } from "../base/input.js";
import { NONE } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import { DISTANCE_DOUBT } from "../space/space.js";

interface Found {
  site: number;
  distance: number;
}

/** The hosts in order of their distance from the query. The k nearest are always connected in the triangulation. */
function* byDistance(model: Model): Generator<Found> {
  const { space, query, triangulation } = model;
  const queue = new TinyQueue<Found>([], (a, b) =>
    space.isNearer(query, a.site, a.distance, b.site, b.distance) ? -1 : 1,
  );
  const seen = new Set([NONE]);
  const offer = (site: number): void => {
    if (seen.has(site)) return;
    seen.add(site);
    queue.push({ site, distance: space.distance(query, site) });
  };
  offer(model.nearest());
  for (let found = queue.pop(); found; found = queue.pop()) {
    yield found;
    for (const neighbor of triangulation.mesh.neighbors(found.site)) offer(neighbor);
  }
}

export function nearestSites(model: Model, k: number, isInside = true): number[] {
  checkArgument(k >= 0 && (Number.isInteger(k) || k === Infinity), "k", "a whole number from 0 up", k);
  const labels: number[] = [];
  if (k === 0 || !isInside) return labels;
  for (const { site } of byDistance(model)) if (labels.push(model.table.labels[site]) === k) break;
  return labels;
}

export function sitesWithin(model: Model, radius: number, isInside = true): number[] {
  checkRadius(radius);
  if (!isInside) return [];
  const labels = [];
  for (const { site, distance } of byDistance(model)) {
    // The order is exact and the distances are rounded, so one just over the radius may come before one just under it.
    if (distance > radius * (1 + DISTANCE_DOUBT)) break;
    if (distance <= radius) labels.push(model.table.labels[site]);
  }
  return labels;
}
