// Refuses an import that goes upward in src/, or that reaches from the playground into it. The linter refuses cycles.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";

/** From the bottom up. A file imports only from its own layer and from those before it. */
const LAYERS = `
  base
  core/exact  core/plane  core/sites  core/kernel  core/mesh  core/space  core/kinds  core/model  core/domain.ts  core/parts.ts
  geometry/tiling  geometry/constructions  geometry/graphs  geometry/voronoi
  delaunay
  analysis/surface  analysis/higher-order  analysis/log-plane  analysis/clusters  analysis/density  analysis/delone
  index.ts
  threads/parallel  threads/worker
  io/common  io/read/errors.ts  io/read/options.ts  io/read/text  io/read/cells  io/read/table  io/read/sites  io/read/preview.ts
  io/view  io/svg  io/write  read.ts  figure.ts
  paper  paper.ts
  cli`.match(/\S+/g);

const CONSTANTS = "core/kernel/generated/constants.ts";
const SPACES = LAYERS.filter((layer) => layer.startsWith("core/") && layer !== "core/kernel");
const OUTSIDE_HELPERS = ["index.ts", "io", "base", "core/exact", "core/plane", "geometry/tiling"];

/**
 * These may import less still. The mesh sees no coordinate, only the spaces touch a kernel's buffers, and the input and output
 * know a triangulation only by its public API.
 */
const ONLY = {
  "core/mesh": ["base/allocate.ts", "base/coin.ts", "core/sites/query.ts", CONSTANTS],
  geometry: ["base", CONSTANTS, ...SPACES],
  analysis: ["base", "geometry", "delaunay", CONSTANTS, ...SPACES],
  io: OUTSIDE_HELPERS,
  "read.ts": OUTSIDE_HELPERS,
  "figure.ts": [...OUTSIDE_HELPERS, "delaunay/base.ts"],
  cli: [...OUTSIDE_HELPERS, "threads/worker/node.ts", "threads/worker/address-space.ts"],
};

/**
 * The playground uses the entries, and beyond them only what no entry offers: the reader's preview, the rules that make a canvas look
 * like a figure, the command line's writers, circles, and the zeros of stored links.
 */
const FOR_PLAYGROUND = `
  index.ts  paper.ts  threads/worker/browser.ts
  io/read/preview.ts  io/common  io/view  io/write  io/svg/svg.ts  core/plane/geodesics.ts  base/points.ts  base/zeros.ts`.match(
  /\S+/g,
);

const isIn = (path, place) => path === place || path.startsWith(`${place}/`);
const levelOf = (path) => LAYERS.findIndex((layer) => isIn(path, layer));

function faultOf(path, target) {
  if (levelOf(target) > levelOf(path)) return "which is above it";
  const [place, allowed] = Object.entries(ONLY).find(([own]) => isIn(path, own)) ?? [];
  const isAllowed = !place || [place, ...allowed].some((own) => isIn(target, own));
  return isAllowed ? undefined : `but ${place} may import only ${allowed.join(", ")}`;
}

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path.endsWith(".ts"));

/** The files that one in a folder imports, relative to that folder. */
const targetsOf = (folder, path) =>
  [...readFileSync(`${folder}/${path}`, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]+)\.js"/g)].map(([, name]) =>
    posix.join(posix.dirname(path), `${name}.ts`),
  );

const faults = [];
for (const path of sourcesIn("src")) {
  if (levelOf(path) < 0) faults.push(`src/${path} is in no layer.`);
  for (const target of targetsOf("src", path))
    if (faultOf(path, target)) faults.push(`src/${path} imports src/${target}, ${faultOf(path, target)}.`);
}
for (const path of sourcesIn("demo"))
  for (const target of targetsOf("demo", path))
    if (isIn(target, "../src") && !FOR_PLAYGROUND.some((place) => isIn(target, `../src/${place}`)))
      faults.push(`demo/${path} imports ${target.slice(3)}, but may import only ${FOR_PLAYGROUND.join(", ")}.`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
