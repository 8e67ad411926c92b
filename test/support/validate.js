import assert from "node:assert/strict";
import { asSet, distance, exactCross, heights, pairsOf, remoteness } from "./oracle.js";

const SLACK = 1e-7;

/** Checks exactly that the arrays describe one connected triangulation of the distinct sites, with no flat triangle. */
export function validateTopology(
  { coords, triangles, halfedges, edges, hull, representatives },
  { hasExactCoords = true } = {},
) {
  const sites = pairsOf(coords);
  const distinct = [...representatives].filter((representative, i) => representative === i);
  if (distinct.length < 2) return assert.deepEqual([[...hull], triangles.length, edges.length], [distinct, 0, 0]);

  const inner = Array.from(triangles, (start, e) => [start, triangles[e - (e % 3) + ((e + 1) % 3)]]);
  const outer = Array.from(hull, (end, k) => [hull[(k + 1) % hull.length], end]);
  const places = new Map([...inner, ...outer].map((edge, e) => [String(edge), e < inner.length ? e : -1]));
  assert.equal(places.size, inner.length + outer.length, "a halfedge is repeated");
  assert.ok(
    outer.every(([a, b]) => places.has(`${b},${a}`)),
    "a hull edge has no twin",
  );
  assert.deepEqual(
    [...halfedges],
    inner.map(([a, b]) => places.get(`${b},${a}`)),
  );
  assert.deepEqual(asSet(edges, 2), asSet([...inner, ...outer].filter(([a, b]) => a < b).flat(), 2));
  assert.deepEqual(
    [...new Set(edges)].sort((a, b) => a - b),
    distinct,
  );
  assert.equal(triangles.length / 3, 2 * distinct.length - 2 - hull.length);
  if (!hasExactCoords) return;
  for (const triangle of pairsOf(triangles, 3)) {
    assert.ok(exactCross(...triangle.map((i) => sites[i])) > 0n, `triangle ${triangle} is flat or clockwise`);
  }
}

/**
 * Also checks, in floating point, that the ball of every triangle and tooth passes through its sites and holds none. It counts
 * the balls that doubles cannot judge, and fails if those are most of the triangles'.
 */
export function validate(delaunay) {
  validateTopology(delaunay);
  const { vertices } = delaunay.domain;
  const sites = pairsOf(delaunay.coords);
  const alive = sites.filter((_, i) => delaunay.representatives[i] >= 0);
  const assertEmpty = (own, far, radius) => {
    for (const i of own) assert.ok(Math.abs(far(sites[i]) - radius) < SLACK, `site ${i} is off the ball of ${own}`);
    assert.ok(
      alive.every((site) => far(site) > radius - SLACK),
      `the ball of ${own} holds a site`,
    );
  };
  const triangles = pairsOf(delaunay.triangles, 3);
  let skipped = 0;
  triangles.forEach((triangle, t) => {
    const centre = [delaunay.circumcenters[2 * t], delaunay.circumcenters[2 * t + 1]];
    // Doubles cannot judge a centre this near the boundary.
    if (Math.min(...heights(vertices, centre)) < SLACK) skipped++;
    else assertEmpty(triangle, (site) => distance(vertices, centre, site), delaunay.circumradii[t]);
  });
  assert.ok(
    2 * skipped <= triangles.length,
    `${skipped} of ${triangles.length} balls are too near the boundary to check`,
  );
  for (const { sites: own, apex } of delaunay.teeth()) {
    const far = (site) => remoteness(vertices, apex, site);
    assertEmpty(own, far, far(sites[own[0]]));
  }
}

/** Triangles and hull edges, with each index replaced by its name, in a form that ignores their order. */
export function shapeOf({ triangles, hull }, nameOf = (i) => i) {
  const walk = Array.from(hull, nameOf);
  return {
    triangles: asSet(Array.from(triangles, nameOf), 3),
    hull: walk.map((site, k) => `${site}>${walk[(k + 1) % walk.length]}`).sort(),
  };
}
