// Builds dist/. With --profile, functions keep their names in a profiler, in the kernels too.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildKernels, KERNELS } from "./kernels.js";
import { librariesIn, licenseOf, withNotices } from "./notices.js";

const keepNames = process.argv.includes("--profile");
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
/** Node prints the whole line on which an uncaught error was thrown. */
const LONGEST_LINE = 200;
const shared = {
  bundle: true,
  format: "esm",
  target: "es2022",
  minifyWhitespace: !keepNames,
  // This puts the values of constants where they are used. Otherwise each is a variable that hot loops must load.
  minifySyntax: true,
  lineLimit: LONGEST_LINE,
  logLevel: "warning",
  metafile: true,
  write: false,
};

/** The other entries import the library, so that there is one Domain and one InputError. */
const importLibrary = (path) => ({
  name: "import-library",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^(\.\.?\/)+(index|(base\/)?errors)\.js$/ }, ({ importer }) =>
      importer.includes("node_modules") ? undefined : { path, external: true },
    ),
});

/** The command line loads the worker entry only when it needs threads. */
const importWorker = {
  name: "import-worker",
  setup: ({ onResolve }) =>
    onResolve({ filter: /worker\/node\.js$/ }, () => ({ path: "./worker-node.js", external: true })),
};

/** For runtimes that compile only the Wasm files that a program imports. */
const importWasmFiles = {
  name: "import-wasm-files",
  setup({ onLoad, onResolve }) {
    const exportOf = (name) => `import ${name} from "./${name}.wasm"; export const ${name}Module = () => ${name};`;
    onLoad({ filter: /kernel[\\/]modules\.ts$/ }, () => ({ contents: Object.keys(KERNELS).map(exportOf).join("\n") }));
    onResolve({ filter: /\.wasm$/ }, ({ path }) => ({ path, external: true }));
  },
};

/** Writes one entry with the notices of its libraries, and returns those. */
async function bundle(entry, outfile, { prefix = "", ...options } = {}) {
  const result = await build({ ...shared, entryPoints: [entry], outfile, ...options });
  writeFileSync(outfile, prefix + withNotices(result), { mode: prefix ? 0o755 : 0o644 });
  return librariesIn(result);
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
  const thread = await build({
    ...shared,
    entryPoints: [`src/threads/worker/${entry}.ts`],
    format: "iife",
    globalName: "thread",
    minify: !keepNames,
  });
  threadTexts.push(`export const ${name}: string = ${JSON.stringify(withNotices(thread))};\n`);
}
writeFileSync("src/threads/worker/generated/thread.ts", threadTexts.join(""));

const beside = { plugins: [importLibrary("./index.js")] };
const besideWasmFiles = { plugins: [importLibrary("./index-wasm-files.js")] };
const onNode = { ...beside, platform: "node", mainFields: ["module", "browser", "main"] };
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
