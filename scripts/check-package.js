// Installs the package outside the checkout, from its tarball and from git, and uses it as a stranger would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const LARGEST_GZIPPED = 60_000;
const PROGRAM = `
import { Domain, HilbertDelaunay } from "hilbert-delaunay";
import { triangulate } from "hilbert-delaunay/worker";
const domain = Domain.rectangle(0, 0, 10, 10);
const { hull } = await triangulate(domain, [3, 3, 7, 4, 5, 7]);
console.log(new HilbertDelaunay(domain, [3, 3, 7, 4, 5, 7]).renderHull().toLowerCase(), hull.length);
`;

const folder = mkdtempSync(join(tmpdir(), "hilbert-package-"));
const run = (cwd, command, args, input) => execFileSync(command, args, { cwd, input, encoding: "utf8" });
const tool = (name) => resolve("node_modules/.bin", name);

function checkInstall(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  for (const file of ["use.js", "use.ts"]) writeFileSync(join(project, file), PROGRAM);
  run(project, "npm", ["install", "--no-audit", "--no-fund", source]);
  assert.equal(run(project, process.execPath, ["use.js"]), "m3,3l7,4l5,7z 3\n");
  const output = run(
    project,
    join(project, "node_modules/.bin/hilbert-delaunay"),
    ["--simplex", "-q"],
    "1,2,3\n3,2,1\n",
  );
  assert.deepEqual(JSON.parse(output).hull, [0, 1]);
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    run(project, tool("tsc"), [
      "use.ts",
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "--moduleResolution",
      resolution,
    ]);
  }
  console.log(`Installed from ${name}: the library, the worker, the command and the types work.`);
}

try {
  run(".", "npm", ["pack", "--silent", "--pack-destination", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  console.log(run(".", tool("publint"), ["run", tarball, "--strict"]));
  checkInstall("tarball", tarball);
  checkInstall("git", `git+${pathToFileURL(resolve("."))}`);

  const entry = readFileSync("dist/index.js", "utf8");
  const size = gzipSync(entry).length;
  assert.doesNotMatch(entry, /["']node:|\bimport\s*[({"*]/);
  assert.ok(size <= LARGEST_GZIPPED, `The library is ${size} bytes gzipped.`);
  console.log(`The library imports nothing and is ${size} bytes gzipped.`);
} finally {
  rmSync(folder, { recursive: true });
}
