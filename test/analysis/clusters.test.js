import fc from "fast-check";
import { cutLinkage, Domain, dbscan, enclosingBall, HilbertDelaunay, kCenters, singleLinkage } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, check, generic, HARD_KINDS } from "../support/hard.js";
import { compareFractions, metricOf, SIMPLEX, sitesOf } from "../support/metric.js";
import { dilation, distanceOf, pairsOf } from "../support/oracle.js";
import { random, scatter, square } from "../support/scenes.js";

const KINDS = Object.entries({ ...HARD_KINDS, generic, ...COMPOSITION_KINDS });

/** A triangulation with some sites repeated and some removed, and the others as the oracle has them, by their index. */
function editedScene([scene, seed]) {
  const next = random(seed);
  const given = scene.sites ?? scene;
  const rows = [...given, ...given.filter(() => next() < 0.2)];
  const delaunay = scene.sites
    ? HilbertDelaunay.from(new Domain(scene.vertices), rows)
    : HilbertDelaunay.fromCompositions(rows);
  const metric = metricOf(scene.sites ? delaunay.domain.vertices : SIMPLEX);
  const removed = [...rows.keys()].filter(() => next() < 0.15);
  for (const index of removed) delaunay.remove(index);
  const live = sitesOf(metric, rows)
    .map((site, rank) => ({ ...site, rank }))
    .filter(({ index }) => !removed.includes(index));
  return { delaunay, metric, next, count: rows.length, live: live.sort((a, b) => a.index - b.index) };
}

const onKinds = (title, visit, runs) =>
  test.each(KINDS)(`on %s, ${title}`, (_, scenes) => check(fc.tuple(scenes, fc.nat()).map(editedScene), visit, runs));

const apart = (a, b) => distanceOf(dilation(a.place, b.place));

/** For each index its group of linked sites, numbered by their first sites; −1 for others. */
function groupsOf(count, sites, areLinked) {
  const labels = new Array(count).fill(-1);
  let groups = 0;
  for (const first of sites) {
    if (labels[first.index] >= 0) continue;
    labels[first.index] = groups;
    const reached = [first];
    for (const site of reached) {
      for (const other of sites.filter((own) => labels[own.index] < 0 && areLinked(site, own))) {
        labels[other.index] = groups;
        reached.push(other);
      }
    }
    groups++;
  }
  return labels;
}

/** A radius near some distance between sites, but clear of all of them. */
function clearRadius({ live, next }) {
  const all = [0, ...live.flatMap((a) => live.map((b) => apart(a, b)))];
  const radius = all[Math.floor(next() ** 2 * all.length)] * (1 + 1e-6 * (1 + next()));
  return all.some((distance) => distance > 0 && Math.abs(distance / radius - 1) < 1e-10) ? 0 : radius;
}

onKinds(
  "each row of the linkage joins the two nearest clusters, and cuts are chains of near sites",
  (scene) => {
    const { delaunay, live, count } = scene;
    const rows = pairsOf(singleLinkage(delaunay), 4);
    const clusters = new Map(live.map((site) => [site.index, [site]]));
    const table = live.flatMap((a) => live.map((b) => [`${a.index},${b.index}`, dilation(a.place, b.place)]));
    const far = new Map(table);
    const least = (fractions) => fractions.reduce((best, own) => (compareFractions(own, best) < 0 ? own : best));
    const gap = (first, second) => least(first.flatMap((a) => second.map((b) => far.get(`${a.index},${b.index}`))));
    expect(rows.length).toBe(Math.max(0, live.length - 1));
    for (const [row, [a, b, height, size]] of rows.entries()) {
      const all = [...clusters.values()];
      const own = gap(clusters.get(a), clusters.get(b));
      expect(
        compareFractions(own, least(all.flatMap((first, k) => all.slice(0, k).map((second) => gap(first, second))))),
      ).toBe(0);
      expect(Math.abs(height - distanceOf(own))).toBeLessThanOrEqual(1e-11 * height + 1e-320);
      clusters.set(count + row, [...clusters.get(a), ...clusters.get(b)]);
      expect([a < b, clusters.delete(a), clusters.delete(b), size]).toEqual([
        true,
        true,
        true,
        clusters.get(count + row).length,
      ]);
    }
    const distance = clearRadius(scene);
    const expected = groupsOf(count, live, (a, b) => apart(a, b) <= distance);
    expect([...cutLinkage(delaunay, { distance })]).toEqual(expected);
    expect([...cutLinkage(delaunay, { count: Math.max(0, ...expected) + 1 }, rows.flat())]).toEqual(expected);
  },
  2,
);

onKinds(
  "DBSCAN gives scikit-learn's labels",
  (scene) => {
    const { delaunay, live, count, next } = scene;
    const [radius, minSites] = [clearRadius(scene), 1 + Math.floor(6 * next())];
    const isNear = (a, b) => apart(a, b) <= radius;
    const cores = live.filter((a) => live.filter((b) => isNear(a, b)).length >= minSites);
    const expected = groupsOf(count, cores, isNear);
    for (const site of live) {
      const offered = cores.filter((core) => isNear(site, core)).map(({ index }) => expected[index]);
      if (offered.length > 0) expected[site.index] = Math.min(...offered);
    }
    expect([...dbscan(delaunay, radius, minSites)]).toEqual(expected);
  },
  4,
);

test("DBSCAN joins two cores whose only path in the triangulation is through a site that is no core", () => {
  const row = [3, 3, 3, 3, 4.2, 5, 5.8, 7, 7, 7, 7];
  const delaunay = HilbertDelaunay.from(
    new Domain(square(10)),
    row.map((x) => [x, 5]),
  );
  const radius = delaunay.distance(4, 6);
  expect([delaunay.within(5, 5, radius).length, [...dbscan(delaunay, radius, 6)]]).toEqual([3, new Array(11).fill(0)]);
});

/** Whether some centre has every site within a dilation, by clipping the domain's vertices with each pair of edges. */
function canEnclose(metric, vertices, sites, radius) {
  const places = sites.map(({ place }) => place);
  const shift = Math.max(0, Math.floor((2 * radius) / Math.LN2) - 900);
  const stretch = BigInt(Math.floor(Math.expm1(2 * radius - shift * Math.LN2) * 2 ** 100));
  const [above, below] = [(stretch + 2n ** 100n) << BigInt(shift), 2n ** 100n];
  let region = vertices;
  for (const i of places[0].keys()) {
    for (const j of places[0].keys()) {
      const worst = places.reduce((best, own) => (own[i] * best[j] > best[i] * own[j] ? own : best));
      const room = region.map((corner) => above * corner[i] * worst[j] - below * corner[j] * worst[i]);
      region = region.flatMap((corner, k, ring) => {
        const [after, own, other] = [ring[(k + 1) % ring.length], room[k], room[(k + 1) % ring.length]];
        const crossing =
          own * other < 0n
            ? [corner.map((height, edge) => (own > 0n ? 1n : -1n) * (own * after[edge] - other * height))]
            : [];
        return [...(own >= 0n ? [corner] : []), ...crossing.map(shortened)];
      });
    }
  }
  return region.some(metric.isInside);
}

/** The same place in fewer digits: each height keeps 200 bits. */
function shortened(place) {
  const spare =
    Math.min(...place.filter((height) => height > 0n).map((height) => 4 * height.toString(16).length)) - 200;
  return spare > 0 ? place.map((height) => height >> BigInt(spare)) : place;
}

function expectSmallest({ delaunay, metric }, sites, { center, radius, parts }) {
  const { vertices } = delaunay.domain;
  if (!parts?.some((part) => part < 1e-300)) {
    const place = parts ? sitesOf(metric, [parts])[0].place : metric.placeOf(center);
    const reach = Math.max(...sites.map((site) => apart({ place }, site)));
    expect(Math.abs(reach - radius)).toBeLessThanOrEqual(1e-11 * radius + (parts ? 1e-15 : 1e-320));
  }
  // A centre can only be as good as its doubles: a step between them is this far in the metric.
  const beside = [-1, 1].flatMap((sense) =>
    [0, 1].map((axis) => metric.placeOf(center.with(axis, center[axis] * (1 + sense * 2 ** -51) + sense * 5e-324))),
  );
  const step = parts
    ? 1e-15
    : Math.max(
        ...beside.map((place) =>
          metric.isInside(place) ? apart({ place }, { place: metric.placeOf(center) }) : Infinity,
        ),
      );
  const smaller = radius * (1 - 1e-10) - 2 * step;
  if (!(smaller > 1e-25) || vertices.length > 17) return;
  const corners = parts
    ? [
        [1n, 0n, 0n],
        [0n, 1n, 0n],
        [0n, 0n, 1n],
      ]
    : vertices.map(metric.placeOf);
  expect([smaller, radius * (1 + 1e-10) + 2 * step].map((own) => canEnclose(metric, corners, sites, own))).toEqual([
    false,
    true,
  ]);
}

onKinds(
  "no ball is smaller than the enclosing one",
  (scene) => {
    const { delaunay, live } = scene;
    if (live.length === 0) return;
    const ball = enclosingBall(delaunay);
    expectSmallest(scene, live, ball);
    if (!ball.parts)
      expectSmallest(
        scene,
        live,
        enclosingBall(
          delaunay.domain,
          live.flatMap(({ index }) => pairsOf(delaunay.coords)[index]),
        ),
      );
  },
  3,
);

onKinds(
  "k centres are the smallest balls of the sites nearest to farthest-first seeds",
  (scene) => {
    const { delaunay, live, count, next } = scene;
    const distinct = live.filter(({ index }) => delaunay.representatives[index] === index);
    if (distinct.length === 0) return;
    const k = 1 + Math.floor(next() * Math.min(4, distinct.length));
    const seeds = [distinct[0]];
    const nearestSeed = (site) =>
      seeds
        .map((seed, label) => ({ label, seed, site, far: dilation(site.place, seed.place) }))
        .sort((a, b) => compareFractions(a.far, b.far) || a.seed.rank - b.seed.rank)[0];
    while (seeds.length < k)
      seeds.push(
        distinct.map(nearestSeed).sort((a, b) => compareFractions(b.far, a.far) || b.site.rank - a.site.rank)[0].site,
      );
    const expected = new Array(count).fill(-1);
    for (const site of live) expected[site.index] = nearestSeed(site).label;
    const { labels, balls } = kCenters(delaunay, k);
    expect([[...labels], balls.length]).toEqual([expected, k]);
    expectSmallest(
      scene,
      live.filter(({ index }) => labels[index] === k - 1),
      balls[k - 1],
    );
  },
  2,
);

test("a sample of many sites leads to the ball of their hull, and the input is left alone", () => {
  const domain = Domain.regular(7);
  const coords = scatter(domain.vertices, 20000, random(3));
  const before = coords.slice();
  const { center, radius } = enclosingBall(domain, coords);
  expect(radius).toBeCloseTo(enclosingBall(new HilbertDelaunay(domain, coords)).radius, 10);
  expect([
    Math.max(...pairsOf(coords).map((site) => domain.distance(center, site))),
    String(coords) === String(before),
  ]).toEqual([radius, true]);
});

test("bad arguments are refused", () => {
  const box = new Domain(square(10));
  const [delaunay, empty] = [new HilbertDelaunay(box, [1, 1, 2, 5, 1, 1]), new HilbertDelaunay(box, [])];
  expect([singleLinkage(empty).length, dbscan(empty, 1, 1).length, cutLinkage(empty, { count: 2 }).length]).toEqual([
    0, 0, 0,
  ]);
  const calls = [
    ...[0, 1.5, 3].map((k) => () => kCenters(delaunay, k)),
    ...[[-1, 2], [Number.NaN, 2], [1, 0], [1]].map((args) => () => dbscan(delaunay, ...args)),
    ...[undefined, {}, { count: 0 }, { distance: -1 }, { count: 1, distance: 1 }].map(
      (cut) => () => cutLinkage(delaunay, cut),
    ),
    () => cutLinkage(delaunay, { count: 1 }, [0, 1, 1, 2]),
    () => cutLinkage(delaunay, { count: 1 }, [0, 9, 1, 2, 1, 2, 1, 3]),
    () => enclosingBall(empty),
    () => enclosingBall(box, []),
  ];
  for (const call of calls) expect(call).toThrow(expect.objectContaining({ code: "bad-argument" }));
  expect(() => enclosingBall(box, [1, 1, 10, 1])).toThrow(
    expect.objectContaining({ code: "outside-domain", index: 1 }),
  );
  for (const call of [() => singleLinkage(box), () => enclosingBall(box), () => enclosingBall([1, 1])])
    expect(call).toThrow(expect.objectContaining({ code: "wrong-shape" }));
});

test("a linkage from before a move is refused", () => {
  const delaunay = new HilbertDelaunay(new Domain(square(8)), [1, 4, 1.1, 4, 7, 4]);
  const linkage = singleLinkage(delaunay);
  expect(cutLinkage(delaunay, { count: 2 }, linkage).join()).toBe("0,0,1");
  delaunay.move(1, 6.9, 4);
  expect(() => cutLinkage(delaunay, { count: 2 }, linkage)).toThrow(/since its last edit/);
});
