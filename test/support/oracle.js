// Hilbert geometry from the definitions, in O(m) a question. It shares no code with the package.

export const pairsOf = (flat, size = 2) =>
  Array.from({ length: flat.length / size }, (_, k) => Array.from(flat.slice(size * k, size * k + size)));

/** Index tuples in a form that ignores their order. */
export const asSet = (flat, size) =>
  pairsOf(flat, size)
    .map((tuple) => tuple.sort((a, b) => a - b).join())
    .sort();

export const cross = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export const area = (ring) => ring.reduce((sum, p, k) => sum + cross(ring[0], p, ring[(k + 1) % ring.length]), 0) / 2;

export const heights = (vertices, p) => vertices.map((v, k) => cross(v, vertices[(k + 1) % vertices.length], p));

const bits = new DataView(new ArrayBuffer(8));

/** A double times 2^1074. */
export function whole(value) {
  bits.setFloat64(0, Math.abs(value));
  const [exponent, fraction] = [bits.getUint16(0) >> 4, BigInt.asUintN(52, bits.getBigUint64(0))];
  const size = exponent === 0 ? fraction : (fraction | (1n << 52n)) << BigInt(exponent - 1);
  return value < 0 ? -size : size;
}

export const exactCross = (...points) => cross(...points.map((p) => p.map(whole)));

export const exactHeights = (vertices, p) =>
  vertices.map((v, k) => exactCross(v, vertices[(k + 1) % vertices.length], p));

export const isInside = (vertices, p) => exactHeights(vertices, p).every((height) => height > 0n);

/** exp(2d) as a fraction, from the heights of two points. */
export function dilation(p, q) {
  const largestRatio = (a, b) => a.reduce((best, _, k) => (a[k] * b[best] > a[best] * b[k] ? k : best), 0);
  const [i, j] = [largestRatio(p, q), largestRatio(q, p)];
  return [p[i] * q[j], q[i] * p[j]];
}

/** The distance for such a fraction, correct to the last few bits. */
export function distanceOf([above, below]) {
  const shift = below.toString(2).length - (above - below).toString(2).length + 80;
  const scaled = Number(
    shift > 0 ? ((above - below) << BigInt(shift)) / below : (above - below) / (below << BigInt(-shift)),
  );
  return (shift < -100 ? Math.log(scaled) - shift * Math.LN2 : Math.log1p(scaled * 2 ** -80 * 2 ** (80 - shift))) / 2;
}

export const exactDistance = (vertices, p, q) =>
  distanceOf(dilation(exactHeights(vertices, p), exactHeights(vertices, q)));

export const exactPartsDistance = (p, q) => distanceOf(dilation(p.map(whole), q.map(whole)));

/** The sites by their exact distance from a point, and then by x and y. */
export function ranking(vertices, sites, query) {
  const from = exactHeights(vertices, query);
  const far = sites.map((site) => dilation(exactHeights(vertices, site), from));
  const byDistance = (a, b) => Math.sign(Number(far[a][0] * far[b][1] - far[b][0] * far[a][1]));
  return [...sites.keys()].sort((a, b) => byDistance(a, b) || sites[a][0] - sites[b][0] || sites[a][1] - sites[b][1]);
}

export function distance(vertices, p, q) {
  const ofQ = heights(vertices, q);
  const ratios = heights(vertices, p).map((height, k) => height / ofQ[k]);
  return Math.log(ratios.reduce((a, b) => Math.max(a, b)) / ratios.reduce((a, b) => Math.min(a, b))) / 2;
}

/** Distances from a point at infinity, less a constant. */
export function remoteness(vertices, { edge, along, direction }, p) {
  const m = vertices.length;
  const [start, end, own] = [vertices[edge], vertices[(edge + 1) % m], p].map((point) => heights(vertices, point));
  const farthest = Math.max(...own.map((height, k) => ((1 - along) * start[k] + along * end[k]) / height));
  if (!direction) return Math.log(farthest * own[edge]) / 2;
  const rate = (k) =>
    cross(
      [0, 0],
      [0, 1].map((axis) => vertices[(k + 1) % m][axis] - vertices[k][axis]),
      direction,
    );
  const before = (edge + m - 1) % m;
  return Math.log(farthest * Math.max(own[before] / rate(before), own[edge] / rate(edge))) / 2;
}

export function encloses(ring, [x, y]) {
  let isIn = false;
  ring.forEach(([ax, ay], k) => {
    const [bx, by] = ring[(k + 1) % ring.length];
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) isIn = !isIn;
  });
  return isIn;
}

/** The Euclidean distance from a point to a polyline. */
export function gapToLine(line, [x, y]) {
  return Math.min(
    ...line.slice(1).map(([bx, by], k) => {
      const [ax, ay] = line[k];
      const share = Math.min(
        1,
        Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / Math.hypot(bx - ax, by - ay) ** 2 || 0),
      );
      return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
    }),
  );
}

export function pointOfArc({ from, control, to, weight }, t) {
  const shares = [(1 - t) ** 2, 2 * t * (1 - t) * weight, t ** 2];
  return [0, 1].map(
    (axis) =>
      (shares[0] * from[axis] + shares[1] * control[axis] + shares[2] * to[axis]) / (shares[0] + shares[1] + shares[2]),
  );
}
