// The hyperbolic plane by brute force, on the hyperboloid in whole numbers. It shares no formula with the library.
import { whole } from "./oracle.js";

const UNIT = 2n ** 1074n;

const signOf = (value) => Number(value > 0n) - Number(value < 0n);

/** Each point as (X, Y, T, W), with T² − X² − Y² = W². It is inside the disk if W is positive. */
export function lift(points) {
  const numbers = [UNIT, ...points.flat().map(whole)];
  const all = numbers.reduce((joined, number) => joined | (number < 0n ? -number : number));
  const [unit, ...flat] = numbers.map((number) => number / (all & -all));
  return points.map((_, k) => {
    const [x, y] = flat.slice(2 * k);
    return [2n * x * unit, 2n * y * unit, unit * unit + x * x + y * y, unit * unit - x * x - y * y];
  });
}

export const isInside = (point) => lift([point])[0][3] > 0n;

const determinant = (a, b, c, [i, j, k]) =>
  a[i] * (b[j] * c[k] - b[k] * c[j]) - a[j] * (b[i] * c[k] - b[k] * c[i]) + a[k] * (b[i] * c[j] - b[j] * c[i]);

export const turn = (a, b, c) => signOf(determinant(a, b, c, [0, 1, 2]));

/** cosh d − 1, as a fraction. */
export const spanOf = (p, q) => [p[2] * q[2] - p[0] * q[0] - p[1] * q[1] - p[3] * q[3], p[3] * q[3]];
export const compare = (a, b) => signOf(a[0] * b[1] - b[0] * a[1]);
/** The order of the tie rule. */
export const byKlein = (p, q) => compare([p[0], p[2]], [q[0], q[2]]) || compare([p[1], p[2]], [q[1], q[2]]);

/** The root of a positive fraction of any size. */
function rootOf([above, below]) {
  const halvings = (above.toString(2).length - below.toString(2).length - 128) >> 1;
  const scaled = halvings < 0 ? (above << BigInt(-2 * halvings)) / below : above / (below << BigInt(2 * halvings));
  return Math.sqrt(Number(scaled)) * 2 ** (halvings >> 1) * 2 ** (halvings - (halvings >> 1));
}

export function distance(p, q) {
  const [above, below] = spanOf(p, q);
  return 2 * Math.asinh(rootOf([above, 2n * below]));
}

/** The plane through three points of the hyperboloid: cosh of the distance from its centre is (u·X + v·Y + t·T) / W, to scale. */
function planeOf(a, b, c) {
  const [u, v, t] = [
    [3, 1, 2],
    [0, 3, 2],
    [0, 1, 3],
  ].map((columns) => determinant(a, b, c, columns));
  return { u, v, t, w: determinant(a, b, c, [0, 1, 2]) };
}

export function ballOf(a, b, c) {
  const { u, v, t, w } = planeOf(a, b, c);
  const norm = t * t - u * u - v * v;
  const scale = 1 + rootOf([norm, t * t]);
  const center = [u, v].map((own) => (-signOf(own) * rootOf([own * own, t * t])) / scale);
  return { center, radius: Math.asinh(rootOf([w * w - norm, norm])) };
}

/** The counterclockwise triangles with an empty ball. A site on a ball's circle is settled by lifting the latest of the four. */
export function triangles(sites) {
  const found = [];
  for (const [i, a] of sites.entries()) {
    for (let j = i + 1; j < sites.length; j++) {
      for (let k = i + 1; k < sites.length; k++) {
        const [b, c] = [sites[j], sites[k]];
        const { u, v, t, w } = planeOf(a, b, c);
        if (!(w > 0n && t > 0n && t * t > u * u + v * v)) continue;
        const isIn = (q) => {
          if ([a, b, c].includes(q)) return false;
          const height = u * q[0] + v * q[1] + t * q[2] - w * q[3];
          if (height !== 0n) return height < 0n;
          const latest = [a, b, c, q].sort(byKlein)[3];
          return latest !== q && turn(...[a, b, c].map((corner) => (corner === latest ? q : corner))) > 0;
        };
        if (!sites.some(isIn)) found.push(i, j, k);
      }
    }
  }
  return found;
}
