import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { NOTICES_MARK } from "./notices.js";

/** The name of each Wasm module, and its entry. */
export const KERNELS = { kernels: "assembly/index.ts", metric: "assembly/metric.ts", disk: "assembly/disk.ts" };

/** Copies of these at each of their many calls would make a bundle larger, and gain next to no time. */
const NOT_INLINED = [
  "*/bounded/times",
  "*/bounded/over",
  "*/bounded/signOf",
  "*/bounded/dot",
  "*/bounded/plus",
  "*/bounded/minus",
  "*/polygon/siteHeight",
  "*/precision/differenceError",
];

const keepCalls = {
  afterCompile(module) {
    for (const pattern of NOT_INLINED) {
      binaryen.setPassArgument("no-inline", pattern);
      module.runPasses(["no-inline"]);
    }
  },
};

/** The text that src/core/kernel/byte-text.ts reads. */
function textOf(bytes) {
  const [base, firstDigit] = [86, "#".charCodeAt(0)];
  const prefixes = ["", "y", "z"];
  const digitsOf = (number) => prefixes[Math.floor(number / base)] + String.fromCharCode(firstDigit + (number % base));
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const commonestFirst = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  return [...commonestFirst, ...bytes.map((byte) => commonestFirst.indexOf(byte))].map(digitsOf).join("");
}

/** Compiles assembly/ and embeds the results, with their types, as modules in src/core/kernel/generated/. */
export async function buildKernels({ keepNames }) {
  const texts = [];
  for (const [name, entry] of Object.entries(KERNELS)) {
    const flags = [
      entry,
      "--outFile",
      `build/${name}.wasm`,
      "--runPasses",
      "reorder-locals,reorder-globals",
      // The disk's kernels have no buffers to speak of.
      ...(name === "disk" ? ["--initialMemory", "1", "--maximumMemory", "1"] : []),
      ...(keepNames ? ["--debug"] : []),
    ];
    const { error } = await asc.main(flags, {
      stdout: process.stdout,
      stderr: process.stderr,
      transforms: [keepCalls],
    });
    if (error) throw error;
    const text = `${name === "kernels" ? NOTICES_MARK : ""} ${textOf(readFileSync(`build/${name}.wasm`))}`;
    texts.push(`export const ${name.toUpperCase()}_TEXT: string = ${JSON.stringify(text)};\n`);
    const bindings = readFileSync(`build/${name}.d.ts`, "utf8");
    writeFileSync(
      `src/core/kernel/generated/${name}.ts`,
      bindings.replace("declare namespace", "export declare namespace"),
    );
  }
  writeFileSync("src/core/kernel/generated/wasm.ts", texts.join(""));
}
