// The size of a bundle, and the command line from a file to a file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { pairsOf } from "../../test/support/oracle.js";
import { workbook } from "../../test/support/workbook.js";
import { sceneOf, titleOf } from "../cases.js";
import { figure, MILLION, medians, sized, table, time } from "../measure.js";
import { timeBuild } from "./building.js";

export async function size() {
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
}

/** A million rows are asked about, beside the command that builds the same rows. */
export function answers() {
  const folder = mkdtempSync(join(tmpdir(), "hilbert-bench-"));
  function save(name, n, seed) {
    const { rows } = sceneOf("compositions", n, seed);
    writeFileSync(
      join(folder, name),
      `a,b,c,v,g\n${rows.map((row, i) => [...row, i % 100, `k${i % 7}`]).join("\n")}\n`,
    );
    return join(folder, name);
  }
  const flags = ["--simplex", "--value", "v", "--group", "g", "-qo", join(folder, "out")];
  const run = (...words) =>
    time(() => execFileSync(process.execPath, ["dist/cli.js", ...words, ...flags], { stdio: "pipe" }));
  const asked = save("asked", MILLION, 1);
  const rows = [sized(1e4), MILLION].map((n) => {
    const known = save("known", n, 2);
    const { ms, ratio } = medians(() => {
      const ms = run(known, "--at", asked);
      return { ms, ratio: ms / run(asked) };
    });
    return [n, ms, ratio].map(figure);
  });
  rmSync(folder, { recursive: true });
  return table(
    ["Sites", `\`--at\` with ${figure(MILLION)} rows, a value and a class, ms`, "× the command that builds those rows"],
    rows,
  );
}

export function command() {
  const folder = mkdtempSync(join(tmpdir(), "hilbert-bench-"));
  const [input, output] = ["in", "out"].map((name) => join(folder, name));
  const rows = [
    [8, "json"],
    [8, "csv"],
    [8, "svg"],
    [8, "geojson"],
    ["compositions", "json"],
    ["percent", "json", "xlsx", sized(1e5)],
  ].map(([name, format, from = "csv", n = MILLION]) => {
    const { vertices, coords, rows: parts } = sceneOf(name, n);
    const cells = [parts ? ["a", "b", "c"] : ["x", "y"], ...(parts ?? pairsOf(coords))];
    writeFileSync(input, from === "csv" ? `${cells.join("\n")}\n` : workbook([["Sites", cells]]));
    const domain = parts ? "--simplex" : `--domain=${vertices.join(" ")}`;
    const { ms, own } = medians(() => {
      const start = performance.now();
      execFileSync(process.execPath, ["dist/cli.js", input, domain, "--format", format, "-qo", output]);
      return { ms: performance.now() - start, own: timeBuild({ name, n }).ms };
    });
    return [`${titleOf(name)}, ${figure(n)} rows, ${from} to ${format}`, figure(ms), figure(own), figure(ms / own)];
  });
  rmSync(folder, { recursive: true });
  return table(["A file", "End to end, ms", "The build alone, ms", "Ratio"], rows);
}
