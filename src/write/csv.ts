import Papa from "papaparse";
import { joined, type Writer } from "./result.js";

/** What a spreadsheet would run as a formula. Papa Parse's own pattern misses a label with a line break. */
const FORMULA = /^[=+\-@\t\r]/;
const NEEDS_NO_QUOTES = /^\w[\w .-]*$/;

const toCell = (label: string): string =>
  NEEDS_NO_QUOTES.test(label) ? label : Papa.unparse([[label]], { quotes: true, escapeFormulae: FORMULA });

/** One row for each edge, with its Hilbert length. */
export const writeCsv: Writer = function* (delaunay, { lines, labels }) {
  const { edges } = delaunay;
  const cells = labels?.map(toCell);
  yield `source,target,length,source_line,target_line${cells ? ",source_label,target_label" : ""}\n`;
  yield* joined(edges.length / 2, (edge) => {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    return `${a},${b},${delaunay.distance(a, b)},${lines[a]},${lines[b]}${cells ? `,${cells[a]},${cells[b]}` : ""}\n`;
  });
};
