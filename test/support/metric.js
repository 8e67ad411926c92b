// Judges points of shapes against the metric, in exact arithmetic. Like oracle.js, it shares no code with the package.
import { area, dilation, distanceOf, exactCross } from "./oracle.js";

/** Doubles as integers in the same proportion. */
function integers(values) {
  const split = values.map((value) => {
    let [mantissa, doublings] = [value, 0];
    for (; !Number.isInteger(mantissa); doublings += 16) mantissa *= 65536;
    return [BigInt(mantissa), doublings];
  });
  const most = split.reduce((largest, [, doublings]) => Math.max(largest, doublings), 0);
  return split.map(([mantissa, doublings]) => mantissa << BigInt(most - doublings));
}

const compare = ([a, b], [c, d]) => (a * d > c * b ? 1 : a * d < c * b ? -1 : 0);

export const SIMPLEX = [
  [0.5, Math.sqrt(0.75)],
  [0, 0],
  [1, 0],
];

/** The metric of a counterclockwise polygon. A place is the list of its heights, on any scale. */
export function metricOf(vertices) {
  const [unit, ...flat] = integers([1, ...vertices.flat()]);
  const corners = vertices.map((_, k) => flat.slice(2 * k, 2 * k + 2));
  const lines = corners.map(([x, y], k) => {
    const [u, v] = corners[(k + 1) % corners.length];
    return [(y - v) * unit, (u - x) * unit, x * v - y * u];
  });
  const placeOf = (point) => {
    const [x, y, w] = integers([...point, 1]);
    return lines.map(([a, b, c]) => a * x + b * y + c * w);
  };
  const spans = [0, 1].map((axis) => {
    const values = vertices.map((vertex) => vertex[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  const steps = [0, 1].map(
    (axis) => 16 * Number.EPSILON * Math.max(...vertices.map((vertex) => Math.abs(vertex[axis]))),
  );
  return {
    placeOf,
    /** A place a share of the way along an edge, and nearer to it than any double is. */
    placeAtEdge(edge, along) {
      const [part, whole] = integers([along, 1]);
      const [x, y] = corners[edge].map(
        (own, axis) => (whole - part) * own + part * corners[(edge + 1) % corners.length][axis],
      );
      return lines.map(([a, b, c]) => ((a * x + b * y + c * whole * unit) << 4096n) + 1n);
    },
    spans,
    steps,
    slant: (spans[0] * spans[1]) / area(vertices),
    size: Math.max(...spans),
    /** A distance that is a share of the domain's size, plus a few steps between its doubles. */
    reach: (share) => share * Math.max(...spans) + Math.max(...steps),
    isInside: (place) => place.every((height) => height > 0n),
    distance: (p, q) => distanceOf(dilation(p, q)),
  };
}

/** Sites as places, in the order of the tie rule. Rows of three are compositions. */
export function sitesOf(metric, rows) {
  const sites = rows.map((row, index) => {
    if (row.length === 2) return { index, place: metric.placeOf(row), order: integers([...row, 1]) };
    const [first, second, third] = integers(row);
    return { index, place: [third, first, second], order: [first + 2n * third, first, first + second + third] };
  });
  const byAxis = (a, b, axis) => compare([a.order[axis], a.order[2]], [b.order[axis], b.order[2]]);
  return sites.sort((a, b) => byAxis(a, b, 0) || byAxis(a, b, 1) || a.index - b.index);
}

/** The index of the site nearest to a point; −1 outside the domain. */
export function ownerOf(metric, sites, point) {
  const place = metric.placeOf(point);
  return metric.isInside(place) ? ownerAt(sites, place) : -1;
}

export function ownerAt(sites, place) {
  const all = sites.map((site) => ({ index: site.index, far: dilation(site.place, place) }));
  return all.reduce((best, site) => (compare(site.far, best.far) < 0 ? site : best)).index;
}

/**
 * Points around a point, at a share of the domain's width and height: toward and away from some targets, a hair to either
 * side of those, and all round.
 */
function* probesAround([x, y], { spans, steps, slant }, share, targets) {
  const [reachX, reachY] = [0, 1].map((axis) => share * spans[axis] + steps[axis]);
  const at = (angle, scale = 1) => [x + scale * reachX * Math.cos(angle), y + scale * reachY * Math.sin(angle)];
  const angles = targets.flatMap(([u, v]) =>
    [0, Math.PI].map((turn) => Math.atan2((v - y) / reachY, (u - x) / reachX) + turn),
  );
  for (const [u, v] of targets) if (Math.hypot((u - x) / reachX, (v - y) / reachY) < 1) yield [u, v];
  for (const angle of [...angles, ...angles.flatMap((own) => [own - 0.01, own + 0.01]), 0, 1, 2, 3, 4, 5, 1.57, 4.71])
    yield at(angle);
  // In a slanted sliver, or among coarse doubles, corners are needles with no double near their tips.
  const needle = 64 * slant * Math.max(steps[0] / spans[0], steps[1] / spans[1]);
  for (const [u, v] of targets) {
    const step = Math.min(1, needle / Math.hypot((u - x) / spans[0], (v - y) / spans[1]));
    for (const sense of [-1, 1]) yield [x + sense * step * (u - x), y + sense * step * (v - y)];
  }
}

/** Whether a point is that near to where a judgement changes, or to the boundary, which the judge marks by −1. */
export function isNearChange(judge, point, metric, share, targets) {
  let first;
  for (const probe of probesAround(point, metric, share, targets)) {
    const verdict = judge(probe);
    first ??= verdict;
    if (verdict === -1 || verdict !== first) return true;
  }
  return false;
}

/** How remote points are from a boundary point, as fractions; null outside the domain. */
export function remotenessAt(metric, vertices, { edge, along, direction }) {
  const m = vertices.length;
  const [part, whole] = integers([along, 1]);
  const heightsOf = (point) => vertices.map((vertex, k) => exactCross(vertex, vertices[(k + 1) % m], point));
  const [start, end] = [edge, (edge + 1) % m].map((k) => heightsOf(vertices[k]));
  const centre = start.map((height, k) => (whole - part) * height + part * end[k]);
  // The heights of the direction are differences of those of two points.
  const [tip, origin] = [direction ?? [0, 0], [0, 0]].map(heightsOf);
  const units = direction ? [(edge + m - 1) % m, edge].map((k) => [k, tip[k] - origin[k]]) : [[edge, 1n]];
  const largest = (fractions) => fractions.reduce((best, own) => (compare(own, best) > 0 ? own : best));
  return (point) => {
    const place = metric.placeOf(point);
    if (!metric.isInside(place)) return null;
    const [a, b] = largest(place.map((height, k) => [centre[k], height]));
    const [c, d] = largest(units.map(([k, unit]) => [place[k], unit]));
    return [a * c, b * d];
  };
}

export const compareFractions = compare;

const turn = (a, b, c) => {
  const [ax, ay, bx, by, cx, cy] = integers([...a, ...b, ...c]);
  return compare([(bx - ax) * (cy - ay), 1n], [(by - ay) * (cx - ax), 1n]);
};

/** Whether a closed ring neither touches nor crosses itself, and has a positive area. */
export function isSimpleAndCounterclockwise(closed) {
  const sides = closed.slice(1).map((end, k) => [closed[k], end]);
  const boxesMeet = (first, second) =>
    [0, 1].every((axis) => {
      const [p, q] = [first, second].map((side) => side.map((point) => point[axis]));
      return Math.min(...p) <= Math.max(...q) && Math.min(...q) <= Math.max(...p);
    });
  const isOn = (side, point) => boxesMeet(side, [point]) && turn(...side, point) === 0;
  const crosses = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  const isClear = sides.every((own, i) =>
    sides.every(
      (other, j) =>
        i === j ||
        !boxesMeet(own, other) ||
        !((j !== (i + 1) % sides.length && isOn(own, other[0])) || crosses(own, other)),
    ),
  );
  const flat = integers(closed.flat());
  const size = sides.reduce((sum, _, k) => sum + flat[2 * k] * flat[2 * k + 3] - flat[2 * k + 1] * flat[2 * k + 2], 0n);
  return sides.length >= 3 && isClear && size > 0n;
}
