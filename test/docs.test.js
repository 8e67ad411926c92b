// Runs each js block of the manuals as a program. A `// →` comment gives what the line above or beside it prints.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CALLS, WHOLES } from "../bench/operations.js";
import * as library from "../src/index.ts";

const read = (path) => readFileSync(path, "utf8");
const API_PAGES = ["api", "triangulation", "cells", "surfaces", "clusters", "constructions"].map(
  (name) => `docs/${name}.md`,
);
const examples = ["README.md", "docs/guide.md", ...API_PAGES, "docs/browser.md"].flatMap((path) =>
  [...read(path).matchAll(/^```js\n(.*?)^```/gms)].map(([, code], k) => [`${path}, example ${k + 1}`, code]),
);

test.each(examples)("%s prints what it says", (_, code) => {
  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    input: code,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  expect(expected.length).toBeGreaterThan(0);
  expect(printed.trim().split("\n")).toEqual(expected);
});

test("the reference names every export, member and error code", () => {
  const { Domain, HilbertDelaunay } = library;
  const members = [Domain, Domain.prototype, HilbertDelaunay, HilbertDelaunay.prototype].flatMap(
    Object.getOwnPropertyNames,
  );
  const types = read("src/index.ts").match(/\b[A-Z]\w+/g);
  const codes = read("src/base/errors.ts").match(/(?<=\| ")[\w-]+/g);
  const names = [...Object.keys(library), ...members, ...types, ...codes].filter(
    (name) => !/^(length|name|prototype|constructor)$/.test(name),
  );
  expect(names.filter((name) => !new RegExp(`[\`.]${name}[\`(]`).test(API_PAGES.map(read).join()))).toEqual([]);
});

test("every public function and member has a row in the benchmark", () => {
  const { Domain, HilbertDelaunay } = library;
  const voronoi = new HilbertDelaunay(Domain.simplex(), []).voronoi();
  const surface = library.surface(new HilbertDelaunay(Domain.simplex(), []), []);
  const members = [HilbertDelaunay, HilbertDelaunay.prototype, Domain, Domain.prototype, voronoi, surface].flatMap(
    Object.getOwnPropertyNames,
  );
  const rows = Object.keys({ ...CALLS, ...WHOLES }).flatMap((title) => title.split(",")[0].split(/[ .]/));
  const isNoWork = (name) =>
    /^(length|name|prototype|constructor|InputError|domain|coords|vertices|voronoi)$/.test(name);
  expect([...Object.keys(library), ...members].filter((name) => !rows.includes(name) && !isNoWork(name))).toEqual([]);
});
