// The notices of the libraries in a bundle, in a form that other bundlers keep.
import { readdirSync, readFileSync } from "node:fs";

export function licenseOf(library) {
  const folder = `node_modules/${library}`;
  const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  return `${library}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}`;
}

/** The libraries of which an esbuild result has code. */
export function librariesIn({ metafile }) {
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
  return [...new Set(used.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []))].sort();
}

/** Code in the public domain asks for no notice, so its name is enough. */
function noticeOf(library) {
  const { license } = JSON.parse(readFileSync(`node_modules/${library}/package.json`, "utf8"));
  return license === "Unlicense" ? `${library}: public domain` : licenseOf(library);
}

/** An esbuild result's code, with the notices of its libraries in a legal comment. */
export function withNotices(result) {
  const [{ text }, libraries] = [result.outputFiles[0], librariesIn(result)];
  const notices = `@license hilbert-delaunay, MIT. It includes:\n\n${libraries.map(noticeOf).join("\n\n")}\n`;
  return libraries.length > 0 ? `/*! ${notices.replaceAll("*/", "* /")}*/\n${text}` : text;
}
