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

/** Where in the kernels' text the notices go. Vite drops even licence comments, but no bundler drops that text. */
export const NOTICES_MARK = "@NOTICES@";
/** A long string is continued on the next line with a backslash, wherever the line is full. */
const BROKEN_MARK = new RegExp([...NOTICES_MARK].join(String.raw`(?:\\\n)?`));

/** An esbuild result's code with the notices of its libraries: in the kernels' text if it has that, or else in a comment. */
export function withNotices(result) {
  const { text } = result.outputFiles[0];
  const notices = `hilbert-delaunay, MIT. It includes:\n\n${librariesIn(result).map(noticeOf).join("\n\n")}\n`;
  if (BROKEN_MARK.test(text)) return text.replace(BROKEN_MARK, () => JSON.stringify(notices).slice(1, -1));
  return librariesIn(result).length > 0 ? `/*! ${notices.replaceAll("*/", "* /")}*/\n${text}` : text;
}
