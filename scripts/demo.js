// Builds the playground into build/demo/, a folder of static files, and serves it on localhost.
// Usage: node scripts/demo.js [PORT]
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { context } from "esbuild";
import { librariesIn, licenseOf } from "./notices.js";

const outdir = "build/demo";

/** Port 0 takes any free one. */
export async function serveDemo(port) {
  const builder = await context({
    entryPoints: ["demo/main.ts", "demo/index.html", "demo/style.css"],
    loader: { ".html": "copy" },
    outdir,
    bundle: true,
    format: "esm",
    target: "es2022",
    metafile: true,
    banner: { js: "/*! hilbert-delaunay, MIT. The notices of its libraries are in THIRD-PARTY-LICENSES.txt. */" },
    logLevel: "warning",
  });
  writeFileSync(
    `${outdir}/THIRD-PARTY-LICENSES.txt`,
    `${librariesIn(await builder.rebuild())
      .map(licenseOf)
      .join("\n\n")}\n`,
  );
  const server = await builder.serve({ host: "127.0.0.1", port, servedir: outdir });
  return { url: `http://127.0.0.1:${server.port}/`, close: () => builder.dispose() };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { url } = await serveDemo(process.argv[2] === undefined ? undefined : Number(process.argv[2]));
  console.log(`The playground is at ${url}`);
}
