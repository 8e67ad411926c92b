// Builds dist/. With --profile, functions keep their names in a profiler, in the kernels too.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rolldown } from "rolldown";
import { buildKernels, KERNELS } from "./kernels.js";
import { librariesIn, licenseOf, withNotices } from "./notices.js";

const keepNames = process.argv.includes("--profile");
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** The other entries import the library, so that there is one Domain and one InputError. */
const importLibrary = (id) => ({
  name: "import-library",
  resolveId: (path, importer) =>
    /^(\.\.?\/)+(index|(base\/)?errors)\.js$/.test(path) && !importer.includes("node_modules")
      ? { id, external: true }
      : null,
});

/** The command line loads the worker entry only when it needs threads. */
const importWorker = {
  name: "import-worker",
  resolveId: (path) => (path.endsWith("worker/node.js") ? { id: "./worker-node.js", external: true } : null),
};

/** For runtimes that compile only the Wasm files that a program imports. */
const exportOf = (name) => `import ${name} from "./${name}.wasm"; export const ${name}Module = () => ${name};`;
const importWasmFiles = {
  name: "import-wasm-files",
  load: (path) => (/kernel[\\/]modules\.ts$/.test(path) ? Object.keys(KERNELS).map(exportOf).join("\n") : null),
  resolveId: (id) => (id.endsWith(".wasm") ? { id, external: true } : null),
};

/**
 * Returns an entry's code, with the notices of its libraries, and those. Rolldown leaves a `const` as it is. Other bundlers make
 * it a `var`, which the engine must then load at each use, and that slows a build by a tenth.
 */
async function generate(input, { define, ...options }, output) {
  const build = await rolldown({
    input,
    makeAbsoluteExternalsRelative: false,
    transform: { target: "es2022", define },
    ...options,
  });
  const [{ code, modules }] = (await build.generate({ comments: { jsdoc: false, legal: false }, ...output })).output;
  const libraries = librariesIn(Object.keys(modules).filter((path) => modules[path].renderedLength > 0));
  return { code: withNotices(code, libraries), libraries };
}

async function bundle(entry, outfile, { prefix = "", ...options } = {}) {
  const { code, libraries } = await generate(entry, options, { format: "esm" });
  writeFileSync(outfile, prefix + code, { mode: prefix ? 0o755 : 0o644 });
  return libraries;
}

/** Ships the declarations that an entry's own lead to, and none of the internal ones. */
function copyTypes(path, copied = new Set()) {
  if (copied.has(path)) return;
  copied.add(path);
  cpSync(join("build/types", path), join("dist/types", path));
  for (const [, name] of readFileSync(join("build/types", path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
    copyTypes(join(dirname(path), `${name}.d.ts`), copied);
}

for (const folder of ["dist", "src/core/kernel/generated", "src/threads/worker/generated", "build/types"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
}
await buildKernels({ keepNames });
for (const name of Object.keys(KERNELS)) cpSync(`build/${name}.wasm`, `dist/${name}.wasm`);

const threadTexts = [];
for (const [name, entry] of Object.entries({ THREAD_SOURCE: "thread", DISK_THREAD_SOURCE: "disk-thread" })) {
  const { code } = await generate(
    `src/threads/worker/${entry}.ts`,
    {},
    { format: "iife", name: "thread", minify: !keepNames },
  );
  threadTexts.push(`export const ${name}: string = ${JSON.stringify(code)};\n`);
}
writeFileSync("src/threads/worker/generated/thread.ts", threadTexts.join(""));

const beside = { plugins: [importLibrary("./index.js")] };
const besideWasmFiles = { plugins: [importLibrary("./index-wasm-files.js")] };
const onNode = { ...beside, platform: "node", resolve: { mainFields: ["module", "browser", "main"] } };
const libraries = await Promise.all([
  bundle("src/index.ts", "dist/index.js"),
  bundle("src/index.ts", "dist/index-wasm-files.js", { plugins: [importWasmFiles] }),
  bundle("src/threads/worker/browser.ts", "dist/worker.js", beside),
  bundle("src/read.ts", "dist/read.js", beside),
  bundle("src/figure.ts", "dist/figure.js", beside),
  bundle("src/threads/worker/browser.ts", "dist/worker-wasm-files.js", besideWasmFiles),
  bundle("src/read.ts", "dist/read-wasm-files.js", besideWasmFiles),
  bundle("src/figure.ts", "dist/figure-wasm-files.js", besideWasmFiles),
  bundle("src/paper.ts", "dist/paper.js", beside),
  bundle("src/paper.ts", "dist/paper-wasm-files.js", { plugins: [...besideWasmFiles.plugins, importWasmFiles] }),
  bundle("src/threads/worker/node.ts", "dist/worker-node.js", onNode),
  bundle("src/cli/main.ts", "dist/cli.js", {
    ...onNode,
    plugins: [...beside.plugins, importWorker],
    prefix: "#!/usr/bin/env node\n",
    define: { PACKAGE_VERSION: JSON.stringify(version) },
  }),
]);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", `${[...new Set(libraries.flat())].map(licenseOf).join("\n\n")}\n`);

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
for (const entry of ["index.d.ts", "threads/worker/browser.d.ts", "read.d.ts", "figure.d.ts", "paper.d.ts"])
  copyTypes(entry);
