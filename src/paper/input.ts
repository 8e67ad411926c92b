// The sites on which the algorithm runs. They are copies, since a step may be drawn after the caller has changed its own.

import { outsideDomain, readCoords } from "../base/input.js";
import { polygonOf } from "../core/domain.js";
import { chartPoints } from "../core/kernel/charts.js";
import { PointSites } from "../core/sites/point-sites.js";
import { polygonModelOf } from "../delaunay/hilbert.js";
import type { Domain, HilbertDelaunay } from "../index.js";
import { PaperSpace } from "./balls.js";
import { PartsSites, PartsSpace } from "./parts.js";

export interface Input {
  space: PaperSpace;
  /** Departure: the paper's sites are a set. Of sites at one place, only the one with the lowest index is inserted. */
  P: number[];
}

export function inputOfPoints(domain: Domain, coords: ArrayLike<number>): Input {
  const polygon = polygonOf(domain);
  const sites = new PointSites(readCoords(coords).slice());
  chartPoints(polygon, sites.coords);
  const firstAt = new Map<string, number>();
  for (let site = 0; 2 * site < sites.coords.length; site++) {
    const place = String(sites.point(site));
    if (!firstAt.has(place)) firstAt.set(place, site);
  }
  return { space: new PaperSpace(polygon, sites), P: [...firstAt.values()] };
}

export function inputOfTriangulation(delaunay: HilbertDelaunay): Input {
  const { polygon } = polygonModelOf(delaunay).space;
  const { domain, coords, parts, representatives } = delaunay;
  const space = parts
    ? new PartsSpace(polygon, new PartsSites(coords.slice(), parts.slice()))
    : new PaperSpace(polygon, new PointSites(coords.slice()));
  const P = [...representatives].filter((place, site) => place === site);
  const outside = P.find((site) => !domain.contains(space.sites.point(site)));
  if (outside !== undefined) throw outsideDomain(space.sites.point(outside), "Site", outside);
  return { space, P };
}
