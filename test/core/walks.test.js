// Every walk ends, and ends in the right place.
import * as library from "hilbert-delaunay";
import { build } from "hilbert-delaunay/worker";
import { expect, onTestFinished, test } from "vitest";
import { hubDegrees } from "../../src/core/mesh/around.ts";
import * as fromSource from "../../src/index.ts";
import { assertSameShape } from "../support/compare.js";
import { COMPOSITION_KINDS, check, HARD_KINDS, pinwheels, pinwheelsOfParts } from "../support/hard.js";
import { pairsOf } from "../support/oracle.js";
import { polygon, random } from "../support/scenes.js";

/** A scene's sites, a way to build some of them, and a way to give one to a method. */
function toolsFor({ Domain, HilbertDelaunay }, scene) {
  if (Array.isArray(scene))
    return [
      scene,
      (rows) => HilbertDelaunay.fromCompositions(rows),
      (mesh, name, ...rest) => mesh[`${name}Parts`](...rest),
    ];
  const domain = new Domain(scene.vertices);
  return [
    scene.sites,
    (sites) => HilbertDelaunay.from(domain, sites),
    (mesh, name, site, ...rest) => mesh[name](...site, ...rest),
  ];
}

test.each([
  ["points", pinwheels],
  ["compositions", pinwheelsOfParts],
])("the centre of a pinwheel of %s can be located, given a value and inserted", (_, kind) => {
  const visit = (scene) => {
    const [sites, buildOf, call] = toolsFor(library, scene);
    const [mesh, centre] = [buildOf(sites.slice(0, -1)), sites.at(-1)];
    expect(call(mesh, "locate", centre).kind).toBe("triangle");
    expect(call(library.surface(mesh, sites.slice(1).fill(7)), "at", centre)).toBe(7);
    call(mesh, "insert", centre);
    assertSameShape(mesh, buildOf(sites));
  };
  check(kind, visit, 1000);
});

test("several threads build thousands of pinwheels as one does", async () => {
  const next = random(1);
  const coords = Array.from({ length: 3000 }, () => {
    const [x, y, turn] = [0.5 * next() - 0.25, 0.5 * next() - 0.25, 7 * next()];
    const ring = (radius, start) =>
      [0, 2.1, 4.2].flatMap((step) => [x + radius * Math.cos(start + step), y + radius * Math.sin(start + step)]);
    return [...ring(10 ** (-6 - 4 * next()), turn), ...ring(0.001, turn + 0.2 + 1.2 * next()), x, y];
  }).flat();
  const domain = new library.Domain(polygon(3));
  assertSameShape(await build(domain, coords, { threads: 2 }), new library.HilbertDelaunay(domain, coords));
});

test.each(Object.entries({ ...COMPOSITION_KINDS, ...HARD_KINDS }))(
  "on %s, builds, edits and queries are the same when every site counts as a hub",
  (_, kind) => {
    const usual = { ...hubDegrees };
    onTestFinished(() => Object.assign(hubDegrees, usual));
    Object.assign(hubDegrees, { usual: 0, large: 0, patience: 0 });
    const visit = (scene) => {
      const [found, expected] = [fromSource, library].map((own) => {
        const [sites, buildOf, call] = toolsFor(own, scene);
        const mesh = buildOf(sites.slice(0, 2));
        const answers = sites.slice(2).map((site) => [call(mesh, "find", site), call(mesh, "insert", site)]);
        for (const [i] of pairsOf([...sites.keys()])) if (i + 1 < sites.length) mesh.remove(i);
        // So many searches cost enough for the hubs to be put in strata.
        const middles = sites.slice(1).map((site, k) => site.map((value, axis) => value / 2 + sites[k][axis] / 2));
        const queries = [...sites, ...middles, ...sites, ...middles, ...sites, ...middles];
        const whole = buildOf(sites);
        const later = queries.map((query) => [
          call(mesh, "find", query),
          call(whole, "nearest", query, sites.length),
          call(whole, "locate", query)?.kind,
        ]);
        return { meshes: [mesh, whole], answers: [answers, later] };
      });
      expect(found.answers).toEqual(expected.answers);
      for (const k of [0, 1]) assertSameShape(found.meshes[k], expected.meshes[k]);
    };
    check(kind, visit, 40);
  },
);
