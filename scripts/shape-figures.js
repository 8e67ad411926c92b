// Draws the pictures of the API pages, docs/shape-*.svg, from what the built library returns.
import { writeFileSync } from "node:fs";
import {
  ball,
  ballAtInfinity,
  bisector,
  bisectorEndpoint,
  bisectorPolyline,
  bisectorRayHit,
  cellsOfOrder,
  chord,
  circumball,
  Domain,
  HilbertDelaunay,
  hilbertHull,
  largestEmptyBall,
  outerRegion,
  overlapRegion,
  spokes,
} from "../dist/index.js";
import { Sketch } from "../dist/paper.js";
import { pairsOf } from "../test/support/oracle.js";
import { BLACK, BLUE, GREEN, GREY, ORANGE } from "./colours.js";

const domain = new Domain(pairsOf([1, 0, 8, 0, 10, 4.5, 5.5, 8, 0, 5]));
const [p, q] = pairsOf([3, 2, 7, 5]);
const coords = [1.6, 0.9, 4.6, 2.2, 7.7, 1, 7.6, 4.6, 5, 4.2, 2.2, 4.4, 5.2, 6.6];
const sites = pairsOf(coords);
const delaunay = new HilbertDelaunay(domain, coords);

const meanOf = (points) => [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

function markPair(
  sketch,
  offsets = [
    [-12, 6],
    [11, -8],
  ],
) {
  sketch.dot(p, "p", BLACK, offsets[0]);
  sketch.dot(q, "q", BLACK, offsets[1]);
}

function markSites(sketch) {
  for (const site of sites) sketch.dot(site);
}

function numberSites(sketch) {
  for (const [i, site] of sites.entries()) sketch.dot(site, String(i), BLACK, [i === 2 || i === 3 ? 10 : -9, -10]);
}

const FIGURES = {
  chord(sketch) {
    const ends = chord(domain, p, q);
    sketch.line(ends, BLUE);
    sketch.dot(ends[0], "p′", BLUE, [-13, 0]);
    sketch.dot(ends[1], "q′", BLUE, [13, -6]);
    markPair(sketch, [
      [0, -14],
      [0, -14],
    ]);
  },

  spokes(sketch) {
    for (const spoke of spokes(domain, p)) {
      sketch.line(spoke, BLUE);
      sketch.dot(spoke[1], "", BLUE);
    }
    sketch.dot(p, "p", BLACK, [-3, -22]);
  },

  ball(sketch) {
    for (const spoke of spokes(domain, p)) sketch.dashes(spoke);
    for (const radius of [1, 0.5]) sketch.area(ball(domain, p, radius), BLUE);
    sketch.dot(p, "p", BLACK, [-3, -22]);
  },

  bisector(sketch) {
    for (const spoke of [p, q].flatMap((site) => spokes(domain, site))) sketch.line(spoke, "#ddd", 1);
    sketch.line(bisectorPolyline(domain, p, q), BLUE, 2);
    for (const { to } of bisector(domain, p, q)) sketch.dot(to, "", BLUE);
    sketch.dot(bisectorEndpoint(domain, p, q).point, "left end", BLUE, [-10, -20]);
    sketch.dot(bisectorEndpoint(domain, q, p).point, "right end", BLUE, [0, 12]);
    const hit = bisectorRayHit(domain, p, q, [0.1, 1]);
    sketch.line([p, hit], ORANGE);
    sketch.dot(hit, "hit", ORANGE, [-4, -12]);
    markPair(sketch);
  },

  circumball(sketch) {
    const r = [7, 1.8];
    const { center, radius } = circumball(domain, p, q, r);
    sketch.area(ball(domain, center, radius), BLUE);
    for (const pair of [
      [p, q],
      [q, r],
      [r, p],
    ])
      sketch.dashes(bisectorPolyline(domain, ...pair));
    sketch.dot(center, "", BLUE);
    sketch.dot(r, "r", BLACK, [10, 8]);
    markPair(sketch);
  },

  "ball-at-infinity"(sketch) {
    const [x, y] = meanOf(domain.vertices.slice(0, 2));
    sketch.area(ballAtInfinity(domain, { edge: 0, along: 0.5 }, q), BLUE);
    for (const height of [1.5, 0.4]) {
      const centre = [x, y + height];
      const outline = ball(domain, centre, domain.distance(centre, q));
      sketch.dashes([...outline, outline[0]], ORANGE);
      sketch.dot(centre, "", ORANGE);
    }
    sketch.dot([x, y], "at", BLUE, [0, 12]);
    sketch.dot(q, "p", BLACK, [10, -10]);
  },

  "empty-ball"(sketch) {
    const { site, polygon } = largestEmptyBall(domain, coords, { edge: 0, along: 0.5 });
    sketch.area(polygon, BLUE);
    sketch.dot(meanOf(domain.vertices.slice(0, 2)), "at", BLUE, [0, 12]);
    markSites(sketch);
    sketch.dot(sites[site], "site", ORANGE, [0, -13]);
  },

  regions(sketch) {
    sketch.dashes(bisectorPolyline(domain, p, q));
    sketch.area(overlapRegion(domain, p, q), BLUE, 0.3);
    sketch.text(p, "overlap", BLACK, [36, -22]);
    for (const polygon of outerRegion(domain, p, q)) sketch.area(polygon, ORANGE, 0.3);
    sketch.text(p, "outer", BLACK, [-32, 36]);
    sketch.text(q, "outer", BLACK, [32, -8]);
    markPair(sketch, [
      [-10, -10],
      [6, 14],
    ]);
  },

  hull(sketch) {
    const { vertices } = Domain.hull(sites);
    sketch.dashes([...vertices, vertices[0]]);
    sketch.area(
      Array.from(hilbertHull(domain, coords), (i) => sites[i]),
      BLUE,
    );
    markSites(sketch);
  },

  triangulation(sketch) {
    for (const ring of delaunay.trianglePolygons()) sketch.area(ring, BLUE);
    sketch.line(delaunay.hullPolygon(), BLACK, 2);
    numberSites(sketch);
  },

  teeth(sketch) {
    for (const { polygon } of delaunay.gaps()) sketch.area(polygon, GREY);
    for (const {
      sites: [a, b],
      apex,
    } of delaunay.teeth())
      sketch.area([sites[a], sites[b], apex.point], GREEN, 0.35);
    for (const ring of delaunay.trianglePolygons()) sketch.area(ring, BLUE);
    markSites(sketch);
  },

  cells(sketch) {
    for (const ends of pairsOf(delaunay.edges)) sketch.dashes(ends.map((i) => sites[i]));
    for (const ring of delaunay.voronoi().cellPolygons()) sketch.area(ring, ORANGE, ring.index === 4 ? 0.3 : 0);
    numberSites(sketch);
  },

  "order-2"(sketch) {
    for (const face of cellsOfOrder(delaunay, 2))
      sketch.area(face.polygon, ORANGE, face.sites.join() === "1,4" ? 0.3 : 0);
    numberSites(sketch);
  },

  funk(sketch) {
    sketch.area(ball(domain, p, 0.5, "funk"), BLUE);
    sketch.area(ball(domain, p, 0.5, "reverse-funk"), ORANGE);
    sketch.dot(p, "p");
  },
};

for (const [name, draw] of Object.entries(FIGURES)) {
  const sketch = new Sketch(domain);
  draw(sketch);
  writeFileSync(`docs/shape-${name}.svg`, String(sketch));
}
