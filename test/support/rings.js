// Exact checks of polygons that share sides. Like oracle.js, it shares no code with the package.
import assert from "node:assert/strict";
import { exactCross } from "./oracle.js";

export const sidesOf = (closed) => closed.slice(1).map((end, k) => [closed[k], end]);

const turn = (a, b, c) => {
  // Rounding moves these products by about 1e-16 of their size, so a wide margin needs no integers.
  const [left, right] = [(b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])];
  if (Math.abs(left - right) > 1e-12 * (Math.abs(left) + Math.abs(right)) + 1e-200) return Math.sign(left - right);
  const cross = exactCross(a, b, c);
  return Number(cross > 0n) - Number(cross < 0n);
};

const inRange = (value, p, q) => value >= Math.min(p, q) && value <= Math.max(p, q);
const boxesMeet = ([a, b], [c, d]) =>
  [0, 1].every((k) => Math.min(a[k], b[k]) <= Math.max(c[k], d[k]) && Math.min(c[k], d[k]) <= Math.max(a[k], b[k]));
const isSame = (p, q) => p[0] === q[0] && p[1] === q[1];
const isOn = ([a, b], p) => inRange(p[0], a[0], b[0]) && inRange(p[1], a[1], b[1]) && turn(a, b, p) === 0;

/** How often closed rings wind round a point; NaN if it is on one. */
export function windingOf(rings, point) {
  let winding = 0;
  for (const [a, b] of rings.flatMap(sidesOf)) {
    if (isOn([a, b], point)) return Number.NaN;
    if (a[1] <= point[1] !== b[1] <= point[1] && turn(a, b, point) === Math.sign(b[1] - a[1]))
      winding += Math.sign(b[1] - a[1]);
  }
  return winding;
}

function orientationOf(closed) {
  const ring = closed.slice(0, -1);
  const first = ring.indexOf(ring.toSorted((p, q) => p[0] - q[0] || p[1] - q[1])[0]);
  return turn(ring.at(first - 1), ring[first], ring[(first + 1) % ring.length]);
}

/**
 * Each polygon is a closed, simple, counterclockwise ring with clockwise holes inside it; no side is used twice in one
 * direction; and two sides meet only at their ends, or are one side in both directions.
 */
export function assertTiling(polygons) {
  for (const [shell, ...holes] of polygons) {
    for (const ring of [shell, ...holes]) {
      assert.ok(ring.length >= 4 && isSame(ring[0], ring.at(-1)), "a ring is open");
      assert.equal(new Set(ring.map(String)).size, ring.length - 1, "a ring touches itself");
      assert.equal(orientationOf(ring), ring === shell ? 1 : -1, "a ring runs the wrong way");
    }
    for (const point of holes.flat()) assert.notEqual(windingOf([shell], point), 0, "a hole is outside its shell");
  }
  const sides = polygons.flat().flatMap(sidesOf);
  assert.equal(new Set(sides.map(String)).size, sides.length, "a side is used twice");
  const leftOf = ([a, b]) => Math.min(a[0], b[0]);
  sides.sort((first, second) => leftOf(first) - leftOf(second));
  for (const [k, [a, b]] of sides.entries()) {
    for (let other = k + 1; other < sides.length && leftOf(sides[other]) <= Math.max(a[0], b[0]); other++) {
      const [c, d] = sides[other];
      if (!boxesMeet([a, b], [c, d])) continue;
      const isInner = (side, point) => !side.some((end) => isSame(end, point)) && isOn(side, point);
      assert.ok(
        ![c, d].some((p) => isInner([a, b], p)) && ![a, b].some((p) => isInner([c, d], p)),
        "a point is on a side",
      );
      assert.ok(!(turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0), "two sides cross");
    }
  }
}
