// Comparisons whose failures show what differs.
import assert from "node:assert/strict";
import { encloses } from "./oracle.js";
import { shapeOf } from "./validate.js";

/** For lists that are too long to print whole. It reports the first difference and its neighbours. */
export function assertSameList(found, expected, name = "the list") {
  let place = 0;
  while (place < found.length && Object.is(found[place], expected[place])) place++;
  const around = (list) => Array.from(list.slice(Math.max(0, place - 2), place + 3));
  const [ofFound, ofExpected] = [around(found), around(expected)];
  assert.deepEqual(
    ofFound,
    ofExpected,
    `${name} differs at ${place}: ${ofFound.join(" ")} is not ${ofExpected.join(" ")}`,
  );
}

/** The same triangles and hull, in any order. */
export function assertSameShape(found, expected) {
  const [first, second] = [shapeOf(found), shapeOf(expected)];
  for (const name of ["triangles", "hull"]) assertSameList(first[name], second[name], name);
}

export function assertEncloses(ring, point) {
  if (!encloses(ring, point)) assert.fail(`${point} is outside the ring ${ring.join(" ")}`);
}
