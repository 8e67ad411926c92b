// The notices of the libraries in a bundle, in a form that other bundlers keep.
import { readdirSync, readFileSync } from "node:fs";

export function licenseOf(library) {
  const folder = `node_modules/${library}`;
  const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  return `${library}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}`;
}

/** The libraries that some files of a bundle belong to. */
export const librariesIn = (paths) =>
  [
    ...new Set(
      paths.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll("\\", "/"))?.[1] ?? []),
    ),
  ].sort();

/** Code in the public domain asks for no notice, so its name is enough. */
function noticeOf(library) {
  const { license } = JSON.parse(readFileSync(`node_modules/${library}/package.json`, "utf8"));
  return license === "Unlicense" ? `${library}: public domain` : licenseOf(library);
}

/** Some code, with the notices of its libraries in a legal comment. */
export function withNotices(text, libraries) {
  const notices = `@license hilbert-delaunay, MIT. It includes:\n\n${libraries.map(noticeOf).join("\n\n")}\n`;
  return libraries.length > 0 ? `/*! ${notices.replaceAll("*/", "* /")}*/\n${text}` : text;
}
