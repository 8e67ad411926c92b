// Seeded domains and sites, for the tests and the benchmark.

export function random(seed) {
  let state = Math.imul(seed + 1, 0x2545f491) || 1;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const square = (side) => [
  [0, 0],
  [side, 0],
  [side, side],
  [0, side],
];

/** An m-gon on the unit circle, with uneven edges if given a random source. */
export function polygon(m, next = () => 0) {
  const angles = Array.from({ length: m }, (_, k) => ((k + 0.6 * next()) / m) * 2 * Math.PI);
  return angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
}

/** Flat coordinates of n points, each at a share of the way from the vertices' mean to the boundary; uniform by default. */
export function scatter(vertices, n, next, share = () => Math.sqrt(next())) {
  const m = vertices.length;
  const hub = [0, 1].map((axis) => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / m);
  const sizes = vertices.map(
    ([x, y], k) =>
      (x - hub[0]) * (vertices[(k + 1) % m][1] - hub[1]) - (y - hub[1]) * (vertices[(k + 1) % m][0] - hub[0]),
  );
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  const coords = new Float64Array(2 * n);
  for (let site = 0; site < n; ) {
    const edge = Math.floor(next() * m);
    if (next() * largest > sizes[edge]) continue;
    const [along, out] = [next(), share()];
    for (let axis = 0; axis < 2; axis++) {
      const onEdge = (1 - along) * vertices[edge][axis] + along * vertices[(edge + 1) % m][axis];
      coords[2 * site + axis] = hub[axis] + out * (onEdge - hub[axis]);
    }
    site++;
  }
  return coords;
}

/** Points whose gap to the boundary is log-uniform down to 10^−depth. */
export const nearRim = (vertices, n, next, depth) => scatter(vertices, n, next, () => 1 - 10 ** (-depth * next()));

/** Points of the Poincaré disk, evenly spread by hyperbolic area within a distance of its centre. */
export function inDisk(n, distance, next) {
  const coords = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    // The area of a ball is in proportion to sinh²(d/2).
    const sine = Math.sqrt(next()) * Math.sinh(distance / 2);
    const [radius, angle] = [sine / Math.hypot(1, sine), 2 * Math.PI * next()];
    coords[2 * k] = radius * Math.cos(angle);
    coords[2 * k + 1] = radius * Math.sin(angle);
  }
  return coords;
}
