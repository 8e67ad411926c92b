// Replays every input that has ever failed. Add each new one to test/support/corpus.json.
import { describe, test } from "vitest";
import { CORPUS } from "../support/hard.js";
import { assertShape, checkEverything, geometryOf } from "../support/scene-checks.js";

function reflected({ vertices, sites, rows, disk }) {
  const mirror = (points) => points?.map(([x, y]) => [-x, y]);
  return {
    vertices: mirror(vertices),
    sites: mirror(sites),
    disk: mirror(disk),
    rows: rows?.map(([a, b, c]) => [a, c, b]),
  };
}

describe.each(Object.entries(CORPUS))("%s", (_, original) => {
  test.each([
    ["as it was", original],
    ["reflected", reflected(original)],
  ])("is right %s, reordered and with repeats", (_, scene) => {
    const geometry = geometryOf(scene);
    const names = [...geometry.sites.keys()];
    for (const order of [names, names.toReversed(), [...names.slice(1), 0]]) {
      checkEverything(geometry, order);
      const repeated = [...order, ...names];
      assertShape(geometry, geometry.build(repeated.map((name) => geometry.sites[name])), repeated);
    }
  });
});
