// The same sites in another domain.

import { between } from "../../src/base/points.js";
import { Domain, InputError, type Point } from "../../src/index.js";
import { inTurns, type Job } from "../jobs.js";
import { boxOf, pointAt } from "../points.js";
import { type Dataset, DISK, hasParts, isInDisk, withDomain } from "./dataset.js";
import { hubOf, MOST_ROUNDED, short } from "./presets.js";
import type { Scene } from "./scene.js";

/** A blocked vertex gets within 2⁻⁸ of its step to what blocks it. */
const APPROACH_STEPS = 8;
/** A carried site stays this far short of the boundary, which rounding to six decimals cannot cross. */
const FARTHEST_SHARE = 0.9999;
/** A domain around the sites is this many times as large as the tightest one. */
const ROOMINESS = 1.1;

/** How far an offset from a domain's hub goes toward the boundary: 1 on it. */
function gaugeOf(domain: Domain): (offset: Point) => number {
  const [hubX, hubY] = hubOf(domain);
  const normals = domain.vertices.map(([x, y], k, vertices): Point => {
    const [nextX, nextY] = vertices[(k + 1) % vertices.length];
    const height = (nextY - y) * (x - hubX) + (x - nextX) * (y - hubY);
    return [(nextY - y) / height, (x - nextX) / height];
  });
  return (offset) => normals.reduce((most, normal) => Math.max(most, normal[0] * offset[0] + normal[1] * offset[1]), 0);
}

/** Each site keeps its direction from the hub, and its share of the way to the boundary. */
async function carryInto(domain: Domain, scene: Scene, job: Job): Promise<Dataset> {
  const domains = [scene.data.domain, domain];
  const [[oldHub, hub], [oldGauge, gauge]] = [domains.map(hubOf), domains.map(gaugeOf)];
  const [oldSpans, spans] = domains.map(({ vertices }) => boxOf(vertices.flat()).spans);
  const values: number[] = [];
  await inTurns(scene.count, job, (site) => {
    const [x, y] = scene.pointOf(site);
    const offset: Point = [x - oldHub[0], y - oldHub[1]];
    const direction: Point = [(offset[0] / oldSpans[0]) * spans[0], (offset[1] / oldSpans[1]) * spans[1]];
    const step = Math.min(oldGauge(offset), FARTHEST_SHARE) / gauge(direction) || 0;
    const point: Point = [hub[0] + step * direction[0], hub[1] + step * direction[1]];
    values.push(...(scene.count <= MOST_ROUNDED ? short(point) : point));
  });
  return withDomain(scene.data, domain, values);
}

/** The sites stay where they are, and the shape is stretched around them. */
async function wrapIn(shape: Domain, { data, delaunay, count }: Scene, job: Job): Promise<Dataset> {
  const { middle, spans } = boxOf(delaunay.coords);
  const oldSpans = boxOf(data.domain.vertices.flat()).spans;
  const [unitX, unitY] = spans.map((span, axis) => span || oldSpans[axis]);
  const [hub, gauge] = [hubOf(shape), gaugeOf(shape)];
  let reach = 0;
  await inTurns(count, job, (site) => {
    const [x, y] = pointAt(delaunay.coords, site);
    reach = Math.max(reach, gauge([(x - middle[0]) / unitX, (y - middle[1]) / unitY]));
  });
  const size = ROOMINESS * (reach || 1);
  const vertices = shape.vertices.map(([x, y]) => [
    middle[0] + (x - hub[0]) * size * unitX,
    middle[1] + (y - hub[1]) * size * unitY,
  ]);
  return withDomain(data, Domain.hull(vertices), delaunay.coords);
}

/** The numbers of a file or an example mean something, so they stay. The x and y of parts would fill only a corner of the disk. */
export async function inShape(shape: Domain, scene: Scene, job: Job): Promise<Dataset> {
  const { data, delaunay, count } = scene;
  const spreads = shape === DISK && hasParts(data);
  if (data.title === undefined || count === 0 || spreads) return carryInto(shape, scene, job);
  if (shape !== DISK) return wrapIn(shape, scene, job);
  if (data.lines.every((_, site) => isInDisk(scene.pointOf(site)))) return withDomain(data, DISK, delaunay.coords);
  throw new Error(
    "The disk has the radius 1, and these sites do not all lie in it. Their numbers are left as they are.",
  );
}

function domainWithVertex(scene: Scene, k: number, point: Point): Domain | undefined {
  const { vertices } = scene.data.domain;
  try {
    const domain = new Domain(vertices.with(k, point));
    const keepsVertices =
      domain.vertices.length === vertices.length && domain.vertices[k].every((value, axis) => value === point[axis]);
    const holdsSites = scene.data.lines.every((_, site) => domain.contains(scene.pointOf(site)));
    return keepsVertices && holdsSites ? domain : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Moves a vertex as far toward a point as keeps the domain convex and around all sites. */
export function moveVertex(scene: Scene, k: number, target: Point): { data?: Dataset; isBlocked: boolean } {
  let domain = domainWithVertex(scene, k, target);
  const isBlocked = domain === undefined;
  for (let step = 1, reached = 0; isBlocked && step <= APPROACH_STEPS; step++) {
    const nearer = domainWithVertex(scene, k, between(scene.data.domain.vertices[k], target, reached + 2 ** -step));
    if (nearer) [domain, reached] = [nearer, reached + 2 ** -step];
  }
  return { data: domain && withDomain(scene.data, domain, scene.delaunay.coords), isBlocked };
}
