import Papa from "papaparse";
import { joined, propertiesOf, type Writer } from "../view/content.js";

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
    Array.from(own, (cell) => (typeof cell === "string" ? toCell(cell) : (cell ?? ""))),
  );
  yield `source,target,length,${columns.map(([name]) => [`source_${name}`, `target_${name}`].map(toCell))}\n`;
  yield* joined(edges.length / 2, (edge) => {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    return `${cells.reduce((row, own) => `${row},${own[a]},${own[b]}`, `${a},${b},${delaunay.distance(a, b)}`)}\n`;
  });
};
