import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** Compiles assembly/ and embeds the result, with its types, as modules in src/generated/. */
export async function buildKernels({ keepNames }) {
  const { error } = await asc.main(keepNames ? ["--debug"] : [], { stdout: process.stdout, stderr: process.stderr });
  if (error) throw error;
  const wasm = readFileSync("build/kernels.wasm").toString("base64");
  const bindings = readFileSync("build/kernels.d.ts", "utf8");
  writeFileSync("src/generated/wasm.ts", `export const WASM_BASE64: string = "${wasm}";\n`);
  writeFileSync("src/generated/bindings.ts", bindings.replace("declare namespace", "export declare namespace"));
}
