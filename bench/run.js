// Usage: npm run bench -- [SECTION…] [--write]. With --write, the tables replace those in docs/performance.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { chromiumPath } from "../test/support/chromium.js";
import { pairsOf } from "../test/support/oracle.js";
import { workbook } from "../test/support/workbook.js";
import { browserTable } from "./browser.js";
import { sceneOf } from "./cases.js";
import { cgalTable } from "./cgal.js";
import { figure, median, medians, RUNS, table, trial, withRange } from "./measure.js";
import { CALLS, WHOLES } from "./operations.js";
import { plot } from "./plot.js";

const MILLION = 1e6;
const SIDES = [3, 4, 8, 64, 1024, 65536];
const SIZES = [1e4, 1e5, 1e6, 1e7];
const TITLES = {
  compositions: "Compositions",
  counts: "Whole counts",
  percent: "Percentages with one decimal",
  softmax: "Softmax, with parts down to 1e-30",
  disk: "Poincaré disk, within 3 of its centre",
  deep: "Poincaré disk, within 14",
  deeper: "Poincaré disk, within 20",
  grid: "Grid in a square",
  rim: "Octagon, down to 1e-8 from the rim",
};

const titleOf = (name) =>
  TITLES[name] ??
  (typeof name === "number" ? `${name.toLocaleString("en")}-gon` : name[0].toUpperCase() + name.slice(1));
const percent = (share) => `${figure(100 * share)}%`;
const comparisons = new Map();

function compare(name, n) {
  const key = `${name} ${n}`;
  if (!comparisons.has(key)) {
    const pair = () => ["own", "delaunator"].map((who) => trial("build", who, name, n));
    const pairs = Array.from({ length: n > MILLION ? 1 : 5 }, pair);
    const [own, peer] = [0, 1].map((side) => median(pairs.map((runs) => runs[side].ms)));
    const ratios = pairs.map(([first, second]) => first.ms / second.ms);
    comparisons.set(key, { own, peer, ratio: withRange(ratios), bytes: pairs[0][0].peakBytes / n });
  }
  return comparisons.get(key);
}

/** A whole job on 100,000 sites, and its time over that of the library that the trial compares it with. */
const besidePeer = (job, heading) =>
  table(
    heading,
    ["compositions", 8].map((name) => {
      const { own, ratio } = medians(() => {
        const [own, peer] = ["own", "peer"].map((who) => trial(job, who, name, 1e5).ms);
        return { own, ratio: own / peer };
      });
      return [titleOf(name), figure(own), figure(ratio)];
    }),
  );

const sections = {
  machine: () =>
    `Measured with Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model.trim()}.`,

  build: () =>
    table(
      [
        "1,000,000 sites",
        "ms",
        "delaunator, ms",
        "Ratio (range)",
        "Tests that solve a ball",
        "Tests that need an exact ball",
      ],
      [3, "compositions", "counts", "percent", "softmax", ...SIDES.slice(1), "grid", "rim"].map((name) => {
        const [{ own, peer, ratio }, { tests, solved, exactBalls }] = [
          compare(name, MILLION),
          trial("stages", name, MILLION),
        ];
        return [titleOf(name), figure(own), figure(peer), ratio, percent(solved / tests), percent(exactBalls / tests)];
      }),
    ),

  disk: () =>
    table(
      ["1,000,000 sites", "ms", "delaunator, ms", "Ratio (range)"],
      ["disk", "deep"].map((name) => {
        const { own, peer, ratio } = compare(name, MILLION);
        return [titleOf(name), figure(own), figure(peer), ratio];
      }),
    ),

  cgal: () => cgalTable(titleOf),

  sizes: () =>
    table(
      ["Sites in an octagon", "ms", "× the row above", "delaunator, ms", "Peak bytes a site"],
      SIZES.map((n, row) => {
        const { own, peer, bytes } = compare(8, n);
        return [
          figure(n),
          figure(own),
          row > 0 ? figure(own / compare(8, n / 10).own) : "",
          figure(peer),
          n >= MILLION ? figure(bytes) : "",
        ];
      }),
    ),

  threads: () =>
    table(
      ["On two threads", "Sites", "ms", "× the main thread", "× one worker"],
      [
        ...[MILLION, 4 * MILLION].flatMap((n) => [
          ["compositions", n],
          [8, n],
        ]),
        ...["counts", "clustered", "collinear", "mixing", "grid", "ring"].map((name) => [name, MILLION]),
        ["grid", MILLION / 4],
        ["disk", MILLION],
      ].map(([name, n]) => {
        const { ms, main, worker } = medians(() => {
          const { ms } = trial("threads", name, n, 2);
          return { ms, main: ms / trial("build", "own", name, n).ms, worker: ms / trial("threads", name, n, 1).ms };
        });
        return [titleOf(name), ...[n, ms, main, worker].map(figure)];
      }),
    ),

  cores: () =>
    table(
      ["Input", "Sites", "Serial share", ...[2, 8, 16].map((cores) => `Estimated speed-up on ${cores} cores`)],
      [MILLION, 4 * MILLION].flatMap((n) =>
        ["compositions", 8].map((name) => {
          const ms = trial("steps", name, n);
          return [
            titleOf(name),
            figure(n),
            percent(ms.serial / ms[1]),
            ...[2, 8, 16].map((cores) => figure(ms[1] / ms[cores])),
          ];
        }),
      ),
    ),

  plot() {
    const perSite = (x, name, n) => ({
      x,
      own: (1000 * compare(name, n).own) / n,
      peer: (1000 * compare(name, n).peer) / n,
    });
    const panels = [
      { title: "Time a site, in an octagon", axis: "sites, n", points: SIZES.map((n) => perSite(n, 8, n)) },
      {
        title: "Time a site, for 1,000,000 sites",
        axis: "vertices, m",
        points: SIDES.map((m) => perSite(m, m, MILLION)),
      },
    ];
    if (shouldWrite) writeFileSync("docs/performance.svg", plot(panels));
    return "![Time a site against n and against m](performance.svg)";
  },

  shapes() {
    const uniform = medians(() => trial("build", "own", 8, 1e5)).ms;
    return table(
      ["Sites", "10,000, ms", "100,000, ms", "Ratio", "× uniform sites in an octagon"],
      ["clustered", "sorted", "collinear", "ring", "brink", "spokes", "lines", "mixing"].map((name) => {
        const [few, many] = [1e4, 1e5].map((n) => medians(() => trial("build", "own", name, n)).ms);
        return [name, ...[few, many, many / few, many / uniform].map(figure)];
      }),
    );
  },

  small() {
    const rows = [3, "compositions", 4, 8, 64].map((m) => {
      const { own, peer, ratio } = medians(() => {
        const [own, peer] = ["own", "delaunator"].map((who) => trial("small", who, m).ms);
        return { own, peer, ratio: own / peer };
      });
      return [titleOf(m), figure(1000 * own), figure(1000 * peer), figure(ratio)];
    });
    const startup = `Importing the package and a first build of 100 sites take ${figure(medians(() => trial("startup"), 9).ms)} ms.`;
    return `${table(["100 sites, warm", "µs", "delaunator, µs", "Ratio"], rows)}\n\n${startup}`;
  },

  paths: () =>
    table(
      ["One proven circumball", "Fast path, µs", "It succeeds for", "Sure path, µs", "Its probes", "Probes / log³ m"],
      [16, 256, 4096, 65536].map((m) => {
        const { fast, sure } = trial("paths", m);
        return [
          titleOf(m),
          figure(1000 * fast.ms),
          percent(fast.proven),
          ...[1000 * sure.ms, sure.probes, sure.probes / Math.log2(m) ** 3].map(figure),
        ];
      }),
    ),

  queries() {
    const [few, many] = [1e5, MILLION].map((n) => medians(() => trial("queries", n)));
    const row = (title, small, large) => [title, figure(small), figure(large), figure(large / small)];
    const perCall = (key) => row(`\`${key}\`, µs a call`, 1000 * few[key], 1000 * many[key]);
    const perSite = ([key, title]) => row(`${title}, µs a site`, few[key] / 100, many[key] / 1000);
    const wholes = {
      build: "The build",
      index: "The first query",
      tree: "Spanning tree",
      graph: "Neighbourhood graph",
    };
    return table(
      ["In an octagon", "100,000 sites", "1,000,000 sites", "Ratio"],
      [...["find", "insert", "remove"].map(perCall), ...Object.entries(wholes).map(perSite)],
    );
  },

  degenerate: () =>
    table(
      [
        "50,000 sites",
        "Spanning tree, ms",
        "Neighbourhood graph, ms",
        "× the graph of 5,000",
        "`find`, µs",
        "`remove`, µs",
      ],
      [8, "compositions", "counts", "grid", "ring", "lines", "mixing"].map((name) => {
        const { tree, graph, growth, find, remove } = medians(() => {
          const [few, many] = [5e3, 5e4].map((n) => trial("degenerate", name, n));
          return { ...many, growth: many.graph / few.graph };
        });
        return [titleOf(name), ...[tree, graph, growth, 1000 * find, 1000 * remove].map(figure)];
      }),
    ),

  nearest: () => besidePeer("nearest", ["100,000 sites", "The ten nearest of each, ms", "× Flatbush"]),

  voronoi: () =>
    table(
      ["200,000 sites", "All centres, ms", "× d3-delaunay", "All cells, ms", "× d3-delaunay"],
      ["compositions", "counts", "softmax", 8, 1024, "rim"].map((name) => [
        titleOf(name),
        ...["centres", "cells"].flatMap((job) => {
          const { own, ratio } = medians(() => {
            const [own, peer] = ["own", "d3"].map((who) => trial("voronoi", who, job, name, 2e5).ms);
            return { own, ratio: own / peer };
          });
          return [figure(own), figure(ratio)];
        }),
      ]),
    ),

  logs: () =>
    table(
      ["500,000 sites", "All cells in log-ratios, ms", "× d3-delaunay (range)"],
      ["compositions", "softmax"].map((name) => {
        const pairs = Array.from({ length: RUNS }, () =>
          ["own", "d3"].map((who) => trial("voronoi", who, "logs", name, 5e5).ms),
        );
        return [
          titleOf(name),
          figure(median(pairs.map(([own]) => own))),
          withRange(pairs.map(([own, peer]) => own / peer)),
        ];
      }),
    ),

  bands: () => besidePeer("bands", ["100,000 sites", "Eight bands, ms", "× d3-tricontour"]),

  clusters() {
    const jobs = {
      ball: "Enclosing ball",
      linkage: "Single linkage",
      dbscan: "DBSCAN with 5 sites",
      wide: "The same with a radius that takes in all",
      centers: "10 centres",
      means: "10 means",
      neighbors: "The 10 nearest of each",
      isolation: "Isolation",
      regions: "Four dense regions",
    };
    const names = [8, "compositions", "counts"];
    const results = names.map((name) =>
      medians(() => {
        const [few, many] = [1e5, MILLION].map((n) => trial("clusters", name, n));
        return Object.fromEntries(
          Object.keys(jobs).flatMap((job) => [
            [job, many[job] / many.build],
            [`${job} growth`, many[job] / few[job]],
          ]),
        );
      }),
    );
    const rows = Object.entries(jobs).map(([job, title]) => [
      title,
      ...results.map((own) => `${figure(own[job])} (${figure(own[`${job} growth`])})`),
    ]);
    const { own, ratio } = medians(() => {
      const { own, peer } = trial("dbscan", 3000);
      return { own, ratio: peer / own };
    });
    const peer = `On 3,000 sites in an octagon, the build and DBSCAN take ${figure(own)} ms, and density-clustering with the same metric ${figure(ratio)} times as long.`;
    return `${table(["× the build of 1,000,000 sites (× the time for 100,000)", ...names.map(titleOf)], rows)}\n\n${peer}`;
  },

  orders: () =>
    table(
      ["Order 3 of 10,000 sites", "ms", "× the ordinary cells", "× the time for 1,000"],
      [8, "compositions", "counts", "grid"].map((name) => {
        const { ms, ratio, growth } = medians(() => {
          const [few, many] = [1e3, 1e4].map((n) => trial("orders", name, n));
          return { ms: many.third, ratio: many.third / many.cells, growth: many.third / few.third };
        });
        return [titleOf(name), ...[ms, ratio, growth].map(figure)];
      }),
    ),

  operations() {
    const [names, n] = [[8, 1024, "counts", "disk"], 5e4];
    const results = names.map((name) => trial("operations", name, n));
    const inCode = (title) => title.replace(/^[^,]+/, (words) => `\`${words.replaceAll(" ", "`, `")}\``);
    const tableOf = (heading, operations, scale) =>
      table(
        [heading, ...names.map(titleOf)],
        Object.keys(operations).map((title) => [
          inCode(title),
          ...results.map((ms) => (title in ms ? figure(scale * ms[title]) : "")),
        ]),
      );
    return `${tableOf("µs a call", CALLS, 1000)}\n\n${tableOf("µs a site", WHOLES, 1000 / n)}`;
  },

  async size() {
    const rows = [];
    for (const [title, names] of [
      ["Everything", "*"],
      ["`Domain` and `HilbertDelaunay`", "{ Domain, HilbertDelaunay }"],
      ["`HyperbolicDelaunay`", "{ HyperbolicDelaunay }"],
      ["`Domain`", "{ Domain }"],
    ]) {
      const stdin = { contents: `export ${names} from "./dist/index.js";`, resolveDir: "." };
      const [{ contents }] = (await build({ stdin, bundle: true, minify: true, format: "esm", write: false }))
        .outputFiles;
      rows.push([title, ...[contents, gzipSync(contents)].map(({ length }) => figure(length / 1000))]);
    }
    return table(["Imported", "Minified, kB", "With gzip, kB"], rows);
  },

  command() {
    const folder = mkdtempSync(join(tmpdir(), "hilbert-bench-"));
    const [input, output] = ["in", "out"].map((name) => join(folder, name));
    const rows = [
      [8, "json"],
      [8, "csv"],
      [8, "svg"],
      [8, "geojson"],
      ["compositions", "json"],
      ["percent", "json", "xlsx", 1e5],
    ].map(([name, format, from = "csv", n = MILLION]) => {
      const { vertices, coords, rows: parts } = sceneOf(name, n);
      const cells = [parts ? ["a", "b", "c"] : ["x", "y"], ...(parts ?? pairsOf(coords))];
      writeFileSync(input, from === "csv" ? `${cells.join("\n")}\n` : workbook([["Sites", cells]]));
      const domain = parts ? "--simplex" : `--domain=${vertices.join(" ")}`;
      const { ms, own } = medians(() => {
        const start = performance.now();
        execFileSync(process.execPath, ["dist/cli.js", input, domain, "--format", format, "-qo", output]);
        return { ms: performance.now() - start, own: trial("build", "own", name, n).ms };
      });
      return [`${titleOf(name)}, ${figure(n)} rows, ${from} to ${format}`, figure(ms), figure(own), figure(ms / own)];
    });
    rmSync(folder, { recursive: true });
    return table(["A file", "End to end, ms", "The build alone, ms", "Ratio"], rows);
  },

  browser: () =>
    chromiumPath ? browserTable() : "Chromium was not found. Put it on the PATH, or name it in CHROMIUM.",
};

const shouldWrite = process.argv.includes("--write");
const chosen = process.argv.slice(2).filter((arg) => arg !== "--write");
if (chosen.some((name) => !(name in sections)))
  throw new Error(`The sections are ${Object.keys(sections).join(", ")}.`);

const INTERNAL_MODULES = `index core/domain base/allocate base/input core/space/compositions core/kernel/kernel core/kernel/tally core/model/model
  core/model/snapshot core/model/polygon-kind core/model/store threads/parallel/arrange threads/parallel/insert
  threads/parallel/workspace`;
const internals = INTERNAL_MODULES.split(/\s+/).map((module) => `export * from "./src/${module}.ts";`);
await build({
  stdin: { contents: internals.join("\n"), resolveDir: "." },
  bundle: true,
  minifySyntax: true,
  format: "esm",
  target: "es2022",
  outfile: "build/internals.js",
});

for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) {
  const text = await sections[name]();
  console.log(`${text}\n`);
  if (!shouldWrite) continue;
  const block = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*?(?=<!-- end -->)`);
  writeFileSync(
    "docs/performance.md",
    readFileSync("docs/performance.md", "utf8").replace(block, () => `${text}\n`),
  );
}
