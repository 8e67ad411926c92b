import fc from "fast-check";
import { ball, Domain } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { check, SHAPE_KINDS } from "../support/hard.js";
import { isNearChange, metricOf } from "../support/metric.js";
import { distanceOf, exactHeights, isInside, pairsOf } from "../support/oracle.js";
import { windingOf } from "../support/rings.js";
import { random, scatter, square } from "../support/scenes.js";

function metricsOf(vertices) {
  function funk(p, q) {
    const [above, below] = [p, q].map((point) => exactHeights(vertices, point));
    const edge = above.reduce((best, _, k) => (above[k] * below[best] > above[best] * below[k] ? k : best), 0);
    return 2 * distanceOf([above[edge], below[edge]]);
  }
  return { funk, "reverse-funk": (p, q) => funk(q, p), thompson: (p, q) => Math.max(funk(p, q), funk(q, p)) };
}

const { distorted: _, ...KINDS } = SHAPE_KINDS;

test.each(Object.entries(KINDS))(
  "on %s, Funk's and Thompson's distances and balls follow their definitions",
  (_, scenes) => {
    const visit = ([{ vertices: given, sites }, seed]) => {
      if (sites.length < 2) return;
      const [domain, next] = [new Domain(given), random(seed)];
      const { vertices } = domain;
      const [centre, other] = sites;
      for (const [name, truth] of Object.entries(metricsOf(vertices))) {
        const distance = truth(centre, other);
        expect(Math.abs(domain.distance(centre, other, name) - distance)).toBeLessThanOrEqual(
          2e-12 * distance + 1e-320,
        );
        const radius = next() < 0.3 ? distance : 3 * next();
        const ring = ball(domain, centre, radius, name);
        const judge = (point) => (isInside(vertices, point) ? Number(truth(centre, point) <= radius) : -1);
        const isOnRim = (point) => isNearChange(judge, point, metricOf(vertices), 1e-12, [centre]);
        expect(ring.slice(0, 6).filter((corner) => !isOnRim(corner))).toEqual([]);
        const points = pairsOf(scatter(vertices, 8, next));
        expect(
          points.filter((point) => windingOf([[...ring, ring[0]]], point) !== judge(point) && !isOnRim(point)),
        ).toEqual([]);
      }
    };
    check(fc.tuple(scenes, fc.nat()), visit, 2);
  },
);

test("the extreme radii, and an unknown metric", () => {
  const box = new Domain(square(4));
  for (const name of ["funk", "reverse-funk", "thompson"]) {
    expect([ball(box, [1, 1], 0, name), box.distance([1, 1], [1, 1], name)]).toEqual([[[1, 1]], 0]);
    expect(ball(box, [1, 1], Infinity, name).map(String).sort()).toEqual(square(4).map(String).sort());
  }
  for (const call of [() => box.distance([1, 1], [2, 2], "euclid"), () => ball(box, [1, 1], 1, null)])
    expect(call).toThrow(expect.objectContaining({ code: "bad-argument" }));
});
