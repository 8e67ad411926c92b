// The built entry has its own copy of the core, so it reads what a caller gives it through the public API alone.

import { notADomain } from "../base/input.js";
import { Polygon } from "../core/plane/polygon.js";
import { Domain } from "../index.js";

const polygons = new WeakMap<Domain, Polygon>();

export function ownPolygon(domain: Domain): Polygon {
  if (!(domain instanceof Domain)) throw notADomain(domain);
  if (!polygons.has(domain)) polygons.set(domain, new Polygon(Float64Array.from(domain.vertices.flat())));
  return polygons.get(domain) as Polygon;
}
