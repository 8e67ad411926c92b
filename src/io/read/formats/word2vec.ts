// The text format of word2vec, in which gensim saves embeddings: the numbers of keys and of dimensions, and then a line for each key.
//
//     2 2
//     sea otter 0.31 -0.82
//     12 0.05 0.4

import { counted } from "../../common/wording.js";
import { FileError, type ReadOptions, type Row, SAMPLE_ROWS, type Source } from "../source.js";

const COUNT_LINE = /^(\d+) (\d+) *\n/;
const COORDINATE = /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|nan|inf)$/i;

/** The key is all that stands before the coordinates. Undefined if the line has no key, or too few numbers. */
function cellsOf(line: string, dimensions: number): string[] | undefined {
  const words = line.trimEnd().split(" ");
  const [key, numbers] = [words.slice(0, -dimensions), words.slice(-dimensions)];
  return key.length > 0 && numbers.every((word) => COORDINATE.test(word)) ? [key.join(" "), ...numbers] : undefined;
}

function checkDimensions(dimensions: number, { simplex, hyperboloid, columns }: ReadOptions): void {
  const needed = simplex || (hyperboloid && dimensions === 3) ? 3 : 2;
  if (dimensions !== needed && !columns)
    throw new FileError(
      `The embedding has ${dimensions} dimensions, and this needs ${needed}. Train or project it to ${needed}, since leaving coordinates out changes its distances.`,
    );
}

/** Undefined if the text is not in that format. */
export function readWord2vec(text: string, options: ReadOptions): Source | undefined {
  const [, count, dimensions] = Array.from(COUNT_LINE.exec(text) ?? [], Number);
  if (!(dimensions >= 2) || options.header !== undefined || options.delimiter !== undefined) return undefined;
  const rows: Row[] = [];
  for (const [k, line] of text.split("\n").entries()) {
    if (k === 0 || line.trim() === "") continue;
    const cells = cellsOf(line, dimensions);
    if (!cells && rows.length === 0) return undefined;
    rows.push({ cells: cells ?? [line], line: k + 1, fault: cells ? undefined : "a missing value" });
  }
  if (rows.length !== count) {
    // Rows of numbers alone may be a plain table under a line of something else.
    if (rows.every(({ cells }) => cells[0].split(" ").every((word) => COORDINATE.test(word)))) return undefined;
    throw new FileError(
      `Line 1 announces ${counted(count, "key")}, as word2vec does, but the file has ${rows.length}. It may have been cut short. To read it as a table, give --header 1.`,
    );
  }
  checkDimensions(dimensions, options);
  const names = Array.from({ length: dimensions }, (_, k) => (dimensions === 2 ? "xy"[k] : `column ${k + 2}`));
  return {
    headings: [["key", ...names]],
    sample: rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells),
    hasOnlySamples: true,
    label: "1",
    forEachRow: (visit) => rows.forEach(visit),
    notes: () => ["Line 1 counts the keys and the dimensions, so the file was read as word2vec text."],
  };
}
