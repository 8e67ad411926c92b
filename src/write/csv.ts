import Papa from "papaparse";
import { propertiesOf, type Writer } from "../view/content.js";
import { TextBuffer, written } from "../view/text-buffer.js";

/** What a spreadsheet would run as a formula. Papa Parse's own pattern misses a label with a line break. */
const FORMULA = /^[=+\-@\t\r]/;
const NEEDS_NO_QUOTES = /^\w[\w .-]*$/;

const toCell = (label: string): string =>
  NEEDS_NO_QUOTES.test(label) ? label : Papa.unparse([[label]], { quotes: true, escapeFormulae: FORMULA });

/** One row for each edge, with its Hilbert length. */
export const writeCsv: Writer = function* (delaunay, from) {
  const { edges } = delaunay;
  const columns = [["line", from.lines], ...(from.labels ? [["label", from.labels]] : []), ...propertiesOf(from)] as [
    string,
    ArrayLike<unknown>,
  ][];
  const cells = columns.map(([, own]) =>
    TextBuffer.snippets(own.length, (to, site) => {
      const cell = own[site];
      if (typeof cell === "number") to.mark(",").number(cell);
      else to.mark(",").text(typeof cell === "string" ? toCell(cell) : "");
    }),
  );
  yield `source,target,length,${columns.map(([name]) => [`source_${name}`, `target_${name}`].map(toCell))}\n`;
  yield* written(edges.length / 2, (to, edge) => {
    const a = edges[2 * edge];
    const b = edges[2 * edge + 1];
    to.count(a).mark(",").count(b).mark(",").number(delaunay.distance(a, b));
    for (const own of cells) to.snippet(own, a).snippet(own, b);
    to.mark("\n");
  });
};
