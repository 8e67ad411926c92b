// The seeded inputs of the benchmark. A number is a polygon with that many sides and uniform sites.
import { nearRim, polygon, random, scatter, square } from "../test/support/scenes.js";

const fill = (n, pointOf) => {
  const coords = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) coords.set(pointOf(i), 2 * i);
  return coords;
};

const IN_OCTAGON = {
  rim: (vertices, n, next) => nearRim(vertices, n, next, 8),
  clustered(vertices, n, next) {
    const centres = scatter(vertices, 50, next, () => 0.8 * Math.sqrt(next()));
    const jitter = (cluster) => 10 ** (-2 - (cluster % 5)) * (next() + next() + next() - 1.5);
    return fill(n, (i) => [centres[2 * (i % 50)] + jitter(i), centres[2 * (i % 50) + 1] + jitter(i)]);
  },
  sorted: (_, n, next) => fill(n, (i) => [i / n - 0.5, next() - 0.5]),
  collinear: (_, n, next) => fill(n, () => [next() - 0.5].flatMap((t) => [t, 0.3 * t + 0.1])),
  ring: (_, n, next) =>
    fill(n, () => [2 * Math.PI * next()].flatMap((angle) => [0.5 * Math.cos(angle), 0.5 * Math.sin(angle)])),
};

export function sceneOf(name, n, seed = 1) {
  if (name === "grid") {
    const side = Math.round(Math.sqrt(n));
    return { vertices: square(side + 1), coords: fill(side * side, (i) => [1 + Math.floor(i / side), 1 + (i % side)]) };
  }
  const next = random(seed);
  if (name === "compositions") {
    const vertices = [
      [0, 0],
      [1, 0],
      [0, 1],
    ];
    const coords = scatter(vertices, n, next);
    return {
      vertices,
      coords,
      rows: Array.from({ length: n }, (_, i) => [
        coords[2 * i],
        coords[2 * i + 1],
        1 - coords[2 * i] - coords[2 * i + 1],
      ]),
    };
  }
  const vertices = polygon(name in IN_OCTAGON ? 8 : Number(name), next);
  return { vertices, coords: (IN_OCTAGON[name] ?? scatter)(vertices, n, next) };
}
