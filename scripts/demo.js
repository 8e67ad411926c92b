// Builds the playground into build/demo/, a folder of static files, and serves it on localhost.
// Usage: node scripts/demo.js [PORT]
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { manualFiles } from "./manual.js";
import { librariesIn, licenseOf } from "./notices.js";

const USUAL_PORT = 8000;
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** With these a page is cross-origin isolated, and its workers can share memory. */
export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** The contents of each file, by its name. */
async function buildDemo(outdir) {
  // Classic scripts, since a page at a file: address may load no modules.
  const shared = {
    outdir,
    bundle: true,
    format: "iife",
    target: "es2022",
    metafile: true,
    write: false,
    logLevel: "warning",
  };
  const threads = await Promise.all(
    ["files/reading", "analysis/analysis"].map((name) =>
      build({ ...shared, entryPoints: [`demo/${name}-thread.ts`], minify: true }),
    ),
  );
  const [READING_THREAD, ANALYSIS_THREAD] = threads.map(({ outputFiles }) => JSON.stringify(outputFiles[0].text));
  const result = await build({
    ...shared,
    entryPoints: ["demo/main.ts", "demo/index.html", "demo/style.css"],
    entryNames: "[name]",
    loader: { ".html": "copy" },
    define: { READING_THREAD, ANALYSIS_THREAD },
    banner: { js: "/*! hilbert-delaunay, MIT. The notices of its libraries are in THIRD-PARTY-LICENSES.txt. */" },
  });
  const files = new Map(result.outputFiles.map(({ path, contents }) => [basename(path), contents]));
  const bundled = [result, ...threads]
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0));
  files.set("THIRD-PARTY-LICENSES.txt", `${librariesIn(bundled).map(licenseOf).join("\n\n")}\n`);
  for (const [name, contents] of manualFiles()) files.set(name, contents);
  mkdirSync(`${outdir}/manual/docs`, { recursive: true });
  for (const [name, contents] of files) writeFileSync(`${outdir}/${name}`, contents);
  return files;
}

/** Port 0 takes any free one, and so does a port that is in use. */
export async function serveDemo(port = USUAL_PORT, outdir = "build/demo") {
  const files = await buildDemo(outdir);
  const server = createServer((request, response) => {
    const name = request.url.split("?")[0].slice(1) || "index.html";
    if (files.has(name))
      response.writeHead(200, {
        "Content-Type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
        ...ISOLATION,
      });
    else response.writeHead(404);
    response.end(files.get(name));
  });
  const listen = (number) => once(server.listen(number, "127.0.0.1"), "listening");
  await listen(port).catch(() => listen(0));
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { url } = await serveDemo(process.argv[2] === undefined ? undefined : Number(process.argv[2]));
  console.log(`The playground is at ${url}`);
}
