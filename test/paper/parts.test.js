import { Domain, HilbertDelaunay, HyperbolicDelaunay } from "hilbert-delaunay";
import { triangulateByFlips } from "hilbert-delaunay/paper";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, check } from "../support/hard.js";
import { pairsOf } from "../support/oracle.js";
import { random } from "../support/scenes.js";

const edgesOf = ({ edges }) =>
  pairsOf(edges)
    .map((edge) => String(edge.sort()))
    .sort();

test.each([3, 6, 12, 100])("on counts up to %i, with their ties, the flips give the triangles of the parts", (most) => {
  const next = random(most);
  const rows = Array.from({ length: 60 }, () =>
    [0, 1, 2].map(() => Math.floor((most + 1) * next()) + Number(next() < 0.9)),
  );
  const delaunay = HilbertDelaunay.fromCompositions(
    rows.filter((row) => row.some(Boolean)),
    { zeros: 0.5 },
  );
  expect(edgesOf(triangulateByFlips(delaunay, { order: "input" }))).toEqual(edgesOf(delaunay));
});

test.each(Object.entries(COMPOSITION_KINDS))("on %s, they give them too, or name a site on the boundary", (_, kind) =>
  check(
    kind,
    (rows) => {
      const delaunay = HilbertDelaunay.fromCompositions(rows);
      const index = pairsOf(delaunay.coords).findIndex((point) => !delaunay.domain.contains(point));
      if (index < 0) expect(edgesOf(triangulateByFlips(delaunay))).toEqual(edgesOf(delaunay));
      else expect(() => triangulateByFlips(delaunay)).toThrow(expect.objectContaining({ code: "outside-domain" }));
    },
    20,
  ),
);

test("the sites of a triangulation keep their indices, and removed ones are left out", () => {
  const delaunay = new HilbertDelaunay(Domain.rectangle(0, 0, 10, 10), [3, 3, 7, 4, 5, 7, 3, 3, 5, 5]);
  for (const site of [0, 4]) delaunay.remove(site);
  expect(edgesOf(triangulateByFlips(delaunay))).toEqual(["1,2", "1,3", "2,3"]);
  for (const site of [1, 3]) delaunay.remove(site);
  expect([...triangulateByFlips(delaunay).hull]).toEqual([2]);
  expect(() => triangulateByFlips(new HyperbolicDelaunay([0, 0]))).toThrow(/disk|hyperbolic/i);
  expect(() => triangulateByFlips(delaunay, {}, 1)).toThrow(expect.objectContaining({ code: "bad-argument" }));
});
