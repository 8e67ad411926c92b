// Ready-made domains, and sites to put in them.

import { chord, Domain, type Point } from "../src/index.js";
import { apart, between } from "./points.js";

/** How many sites are drawn between two turns of the event loop. */
const SITES_PER_TURN = 50_000;

/** A point with six decimals, so that a scene's address stays short. */
const short = ([x, y]: Point): Point => [Number(x.toFixed(6)), Number(y.toFixed(6))];

const upright = (sides: number): Domain => new Domain(Domain.regular(sides).vertices.map(([x, y]) => short([-y, x])));

export const PRESETS: Record<string, Domain> = {
  simplex: Domain.simplex(),
  square: Domain.rectangle(-1, -1, 1, 1),
  pentagon: upright(5),
  circle: upright(48),
};

function middleOf({ vertices }: Domain): Point {
  const mean = (axis: number): number => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length;
  return [mean(0), mean(1)];
}

/** The point of another domain in the same direction from the middle, and as far toward the boundary. */
export function carry(point: Point, from: Domain, to: Domain): Point {
  const [hub, newHub] = [middleOf(from), middleOf(to)];
  if (apart(point, hub) === 0) return newHub;
  const [dx, dy, length] = [point[0] - hub[0], point[1] - hub[1], apart(point, hub)];
  const share = from.contains(point) ? length / apart(hub, chord(from, hub, point)[1]) : 1;
  // Every preset holds a disc of radius 1/10 around its middle.
  const [, end] = chord(to, newHub, [newHub[0] + dx / length / 10, newHub[1] + dy / length / 10]);
  return short(between(newHub, end, Math.min(share, 0.9999)));
}

/** Uniform random sites, without holding up the page. */
export async function scatter(domain: Domain, count: number, signal: AbortSignal): Promise<Float64Array> {
  const { vertices } = domain;
  const hub = middleOf(domain);
  const following = (k: number): Point => vertices[(k + 1) % vertices.length];
  const areas = vertices.map(
    ([x, y], k) => (x - hub[0]) * (following(k)[1] - hub[1]) - (y - hub[1]) * (following(k)[0] - hub[0]),
  );
  const largest = areas.reduce((a, b) => Math.max(a, b));
  const coords = new Float64Array(2 * count);
  for (let i = 0; i < count; ) {
    const edge = Math.floor(Math.random() * vertices.length);
    const drawn = between(hub, between(vertices[edge], following(edge), Math.random()), Math.sqrt(Math.random()));
    const point = count <= 200 && largest > 0.01 ? short(drawn) : drawn;
    if (Math.random() * largest > areas[edge] || !domain.contains(point)) continue;
    coords[2 * i] = point[0];
    coords[2 * i + 1] = point[1];
    if (++i % SITES_PER_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  }
  return coords;
}

export const FIRST_SITES: Point[] = [
  [0.02, 0.76],
  [-0.36, 0.5],
  [0.3, 0.47],
  [-0.71, 0.22],
  [-0.08, 0.3],
  [0.66, 0.27],
  [-0.38, 0.06],
  [0.24, 0.08],
  [-0.06, -0.12],
  [0.58, -0.12],
  [-0.62, -0.24],
  [-0.3, -0.38],
  [0.26, -0.34],
  [-0.47, -0.66],
  [0.03, -0.6],
  [0.48, -0.63],
];
