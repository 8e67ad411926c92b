// Builds dist/. With --profile, functions keep their names in a profiler, in the kernels too.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildKernels } from "./kernels.js";

const BUNDLED_LIBRARIES = [
  "robust-predicates",
  "tinyqueue",
  "papaparse",
  "jsonc-parser",
  "betterknown",
  "fflate",
  "read-excel-file",
  "saxen",
];

const keepNames = process.argv.includes("--profile");
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const shared = { bundle: true, format: "esm", target: "es2022", minifyWhitespace: !keepNames, logLevel: "warning" };

/** The other entries import the library, so that there is one Domain and one InputError. */
const importLibrary = {
  name: "import-library",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.?\/(index|(base\/)?errors)\.js$/ }, () => ({ path: "./index.js", external: true })),
};

function licenseOf(library) {
  const folder = `node_modules/${library}`;
  const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  return `${library}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("src/generated", { recursive: true });
await buildKernels({ keepNames });

const thread = await build({
  ...shared,
  entryPoints: ["src/worker/thread.ts"],
  format: "iife",
  globalName: "thread",
  minify: true,
  write: false,
});
writeFileSync(
  "src/generated/thread.ts",
  `export const THREAD_SOURCE: string = ${JSON.stringify(thread.outputFiles[0].text)};\n`,
);

const onNode = { ...shared, platform: "node", mainFields: ["module", "browser", "main"], plugins: [importLibrary] };
await Promise.all([
  build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.js" }),
  build({ ...shared, entryPoints: ["src/worker/browser.ts"], outfile: "dist/worker.js", plugins: [importLibrary] }),
  build({ ...onNode, entryPoints: ["src/worker/node.ts"], outfile: "dist/worker-node.js" }),
  build({
    ...onNode,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.js",
    banner: { js: "#!/usr/bin/env node" },
    define: { PACKAGE_VERSION: JSON.stringify(version) },
  }),
]);
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", BUNDLED_LIBRARIES.map(licenseOf).join("\n\n"));
