// Goes through small cases completely, since the ties that break a predicate are too rare to meet by chance.
import { setImmediate } from "node:timers/promises";
import { range } from "d3-array";
import { circumball, Domain, inCircle } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { isThorough } from "../support/hard.js";
import { distance, isInside } from "../support/oracle.js";
import { checkEverything, geometryOf } from "../support/scene-checks.js";
import { square } from "../support/scenes.js";

/** A plain run takes one case in this many. */
const STRIDE = isThorough ? 1 : 97;

const grid = (least, most) => range(least, most + 1).flatMap((x) => range(least, most + 1).map((y) => [x, y]));
const gridIn = (...vertices) => ({ vertices, sites: grid(0, 11).filter((site) => isInside(vertices, site)) });

/** A row of three equal parts repeats (1, 1, 1), and any other row up to 3 is a place of its own. */
const rows = range(1, 4).flatMap((a) => grid(1, 3).map(([b, c]) => [a, b, c]));

const SCENES = {
  "a square": gridIn(...square(6)),
  "a triangle": gridIn([0, 0], [8, 0], [0, 8]),
  "a hexagon": gridIn([0, 0], [3, 0], [6, 3], [6, 6], [3, 6], [0, 3]),
  "the compositions of parts up to 3": { rows: rows.filter(([a, b, c]) => a === 1 || a !== b || b !== c) },
  "the disk": { disk: grid(-2, 2).map(([x, y]) => [x / 4, y / 4]) },
};

function* quadruplesOf(count) {
  for (const a of range(count))
    for (const b of range(a)) for (const c of range(b)) for (const d of range(c)) yield [a, b, c, d];
}

test.each(Object.entries(SCENES))(
  "every four points of a small grid in %s get the oracle's answers",
  async (_, scene) => {
    const geometry = geometryOf(scene);
    for (const [k, among] of [...quadruplesOf(geometry.sites.length)].entries()) {
      if (k % STRIDE === 0) checkEverything(geometry, among);
      if (k % 100 === 0) await setImmediate();
    }
  },
);

const LARGER_GRIDS = {
  "a square": gridIn(...square(8)),
  "a triangle": gridIn([0, 0], [11, 0], [0, 11]),
  "a hexagon": gridIn([2, 0], [6, 0], [8, 4], [6, 8], [2, 8], [0, 4]),
};

// These are too many for the exact oracle, but they have the rarer ties, such as a site at the very centre of a ball.
test.each(Object.entries(LARGER_GRIDS))(
  "every in-circle test on a larger grid in %s agrees with the metric",
  (_, { vertices, sites }) => {
    const domain = new Domain(vertices);
    const triples = range(sites.length).flatMap((a) =>
      range(a).flatMap((b) => range(b).map((c) => [sites[a], sites[b], sites[c]])),
    );
    for (const corners of triples.filter((_, k) => isThorough || k % 7 === 0)) {
      const ball = circumball(domain, ...corners);
      const wrong = (ball ? sites : []).filter((site) => {
        const [isIn, room] = [inCircle(domain, ...corners, site), ball.radius - distance(vertices, ball.center, site)];
        return Math.abs(room) > 1e-6 && isIn !== room > 0;
      });
      expect(wrong, String(corners)).toEqual([]);
    }
  },
);
