// Triangulates a generated sample of soils with the command line. Usage: node scripts/sample.js [OUT.svg]
import { execFileSync } from "node:child_process";
import { random } from "../test/support/scenes.js";

const next = random(4);
const part = () => Math.exp(2.2 * (next() + next() + next())).toFixed(2);
const rows = Array.from({ length: 40 }, () => `${part()},${part()},${part()}\n`);
const output = process.argv[2] ?? "sample.svg";
execFileSync(process.execPath, ["dist/cli.js", "--simplex", "--layers", "triangles,cells,hull,sites", "-o", output], {
  input: `sand,silt,clay\n${rows.join("")}`,
  stdio: ["pipe", "inherit", "inherit"],
});
