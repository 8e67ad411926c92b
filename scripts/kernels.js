import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { NOTICES_MARK } from "./notices.js";

/** The name of each Wasm module, and its entry. */
export const KERNELS = { kernels: "assembly/index.ts", metric: "assembly/metric.ts" };

/** Compiles assembly/ and embeds the results, with their types, as modules in src/generated/. */
export async function buildKernels({ keepNames }) {
  const texts = [];
  for (const [name, entry] of Object.entries(KERNELS)) {
    const flags = [entry, "--outFile", `build/${name}.wasm`, ...(keepNames ? ["--debug"] : [])];
    const { error } = await asc.main(flags, { stdout: process.stdout, stderr: process.stderr });
    if (error) throw error;
    // Unlike base64, hexadecimal keeps the bytes apart, so gzip still finds their repeats.
    texts.push(
      `export const ${name.toUpperCase()}_HEX: string = "${name === "kernels" ? NOTICES_MARK : ""}:${readFileSync(`build/${name}.wasm`, "hex")}";\n`,
    );
    const bindings = readFileSync(`build/${name}.d.ts`, "utf8");
    writeFileSync(`src/generated/${name}.ts`, bindings.replace("declare namespace", "export declare namespace"));
  }
  writeFileSync("src/generated/wasm.ts", texts.join(""));
}
