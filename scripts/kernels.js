import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { NOTICES_MARK } from "./notices.js";

/** The name of each Wasm module, and its entry. */
export const KERNELS = { kernels: "assembly/index.ts", metric: "assembly/metric.ts" };

/** The text that src/kernel/byte-text.ts reads. */
function textOf(bytes) {
  const [base, firstDigit] = [86, "#".charCodeAt(0)];
  const prefixes = ["", "y", "z"];
  return Array.from(
    bytes,
    (byte) => prefixes[Math.floor(byte / base)] + String.fromCharCode(firstDigit + (byte % base)),
  ).join("");
}

/** Compiles assembly/ and embeds the results, with their types, as modules in src/generated/. */
export async function buildKernels({ keepNames }) {
  const texts = [];
  for (const [name, entry] of Object.entries(KERNELS)) {
    const flags = [entry, "--outFile", `build/${name}.wasm`, ...(keepNames ? ["--debug"] : [])];
    const { error } = await asc.main(flags, { stdout: process.stdout, stderr: process.stderr });
    if (error) throw error;
    const text = `${name === "kernels" ? NOTICES_MARK : ""} ${textOf(readFileSync(`build/${name}.wasm`))}`;
    texts.push(`export const ${name.toUpperCase()}_TEXT: string = ${JSON.stringify(text)};\n`);
    const bindings = readFileSync(`build/${name}.d.ts`, "utf8");
    writeFileSync(`src/generated/${name}.ts`, bindings.replace("declare namespace", "export declare namespace"));
  }
  writeFileSync("src/generated/wasm.ts", texts.join(""));
}
