// The hyperbolic plane beside CGAL, where its headers and a compiler are installed.
import { execFileSync, spawnSync } from "node:child_process";
import { HyperbolicDelaunay } from "../../dist/index.js";
import { asSet } from "../../test/support/oracle.js";
import { sceneOf, titleOf } from "../cases.js";
import { figure, medians, sized, table } from "../measure.js";
import { timeBuild } from "./building.js";

const SITES = sized(1e5);
const TRAITS = { fast: [], exact: ["-DEXACT"] };

const compiles = ([name, flags]) =>
  spawnSync("g++", [
    "-std=c++17",
    "-O2",
    "-DNDEBUG",
    ...flags,
    "bench/cgal.cpp",
    "-o",
    `build/cgal-${name}`,
    "-lgmp",
    "-lmpfr",
  ]).status === 0;

export function cgal() {
  if (!Object.entries(TRAITS).every(compiles)) return "CGAL was not found. On Debian, install g++ and libcgal-dev.";
  const rows = ["disk", "deep", "deeper"].flatMap((name) => {
    const { coords } = sceneOf(name, SITES);
    const ours = new Set(asSet(new HyperbolicDelaunay(coords).triangles, 3));
    const own = medians(() => timeBuild({ name, n: SITES })).ms;
    return Object.keys(TRAITS).map((traits) => {
      const output = execFileSync(`build/cgal-${traits}`, { input: Buffer.from(coords.buffer), maxBuffer: 2 ** 28 });
      const [ms, ...corners] = String(output).trim().split(/\s+/).map(Number);
      const shared = asSet(corners, 3).filter((triangle) => ours.has(triangle)).length;
      const counts = [ours.size, corners.length / 3, shared].map((count) => count.toLocaleString("en"));
      return [titleOf(name), traits, figure(own), figure(ms), ...counts];
    });
  });
  return table(
    ["100,000 sites", "CGAL's traits", "Our ms", "Its ms", "Our triangles", "Its triangles", "In common"],
    rows,
  );
}
