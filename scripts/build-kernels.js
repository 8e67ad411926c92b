// Compiles assembly/ and embeds the result, with its types, as modules in src/generated/.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error } = await asc.main(process.argv.slice(2), { stdout: process.stdout, stderr: process.stderr });
if (error) process.exit(1);

const wasm = readFileSync("build/kernels.wasm").toString("base64");
const bindings = readFileSync("build/kernels.d.ts", "utf8");
mkdirSync("src/generated", { recursive: true });
writeFileSync("src/generated/wasm.ts", `export const WASM_BASE64: string = "${wasm}";\n`);
writeFileSync("src/generated/bindings.ts", bindings.replace("declare namespace", "export declare namespace"));
