// Ready-made domains, and random sites to put in them.

import { bisectRight, cumsum } from "d3-array";
import { between } from "../../src/base/points.js";
import { Domain, type Point } from "../../src/index.js";
import { inTurns, type Job } from "../jobs.js";
import { boxOf } from "../points.js";
import { type Dataset, DISK, datasetOf } from "./dataset.js";

/** Up to this many sites are rounded, so that their scene fits in the address. */
export const MOST_ROUNDED = 200;
/** In a domain narrower than this, six decimals would show. */
const NARROWEST_ROUNDED = 0.1;

export const short = ([x, y]: Point): Point => [Number(x.toFixed(6)), Number(y.toFixed(6))];

const upright = (sides: number): Domain => new Domain(Domain.regular(sides).vertices.map(([x, y]) => short([-y, x])));

export const PRESETS: Record<string, Domain> = {
  simplex: Domain.simplex(),
  square: Domain.rectangle(-1, -1, 1, 1),
  pentagon: upright(5),
  circle: upright(48),
  disk: DISK,
};

export function hubOf({ vertices }: Domain): Point {
  const mean = (axis: number): number => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length;
  return [mean(0), mean(1)];
}

/** Uniform random sites. */
export async function scatter(domain: Domain, count: number, job: Job): Promise<Dataset> {
  const { vertices } = domain;
  const hub = hubOf(domain);
  const following = (k: number): Point => vertices[(k + 1) % vertices.length];
  const areasUpTo = cumsum(
    vertices.map(([x, y], k) => (x - hub[0]) * (following(k)[1] - hub[1]) - (y - hub[1]) * (following(k)[0] - hub[0])),
  );
  const isRounded = count <= MOST_ROUNDED && Math.min(...boxOf(vertices.flat()).spans) > NARROWEST_ROUNDED;
  function draw(): Point {
    const edge = bisectRight(areasUpTo, Math.random() * areasUpTo[vertices.length - 1], 0, vertices.length - 1);
    const drawn = between(hub, between(vertices[edge], following(edge), Math.random()), Math.sqrt(Math.random()));
    const point = isRounded ? short(drawn) : drawn;
    return domain.contains(point) ? point : draw();
  }
  const values: number[] = [];
  await inTurns(count, job, () => values.push(...draw()));
  return datasetOf(domain, values);
}
