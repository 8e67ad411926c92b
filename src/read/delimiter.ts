import { numberCount } from "./cells.js";
import { isProse, withoutTrailingComment } from "./comments.js";
import { looksNumeric } from "./numbers.js";
import { SAMPLE_ROWS } from "./source.js";
import { BLANKS, splitRows, type TextRow } from "./split.js";

/** From the least common in running text to the most. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS];
const SAMPLE_CHARACTERS = 2 ** 20;

export const DECLARED_DELIMITER = /^"?sep=(.)"?(\n|$)/i;

/** The first rows of a text. Comments do not count toward their number. */
export function sampleRows(text: string, delimiter: string): TextRow[] {
  const rows: TextRow[] = [];
  const end = text.indexOf("\n", SAMPLE_CHARACTERS);
  let count = 0;
  splitRows(end < 0 ? text : text.slice(0, end), delimiter, (row) => {
    rows.push(row);
    return isProse(row) || ++count < SAMPLE_ROWS;
  });
  return rows;
}

const couldBeData = (cells: string[]): boolean => numberCount(cells) >= 2;

/** How many rows a delimiter explains: those with two numbers, and the names above them, which count as many. */
function supportFor(rows: readonly string[][]): number {
  const first = rows.findIndex(couldBeData);
  // R leaves one name out.
  const hasNames = first > 0 && rows[first - 1].length > 1 && rows[first - 1].length >= rows[first].length - 1;
  return rows.filter(couldBeData).length * (hasNames ? 3 : 1);
}

/** Of the delimiters with much support, the one least common in running text. */
export function guessDelimiter(text: string): string {
  const declared = DECLARED_DELIMITER.exec(text);
  if (declared) return declared[1];
  const candidates = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(text, delimiter)
      .filter((row) => !isProse(row))
      .map(({ cells }) => withoutTrailingComment(cells, delimiter === BLANKS ? 0 : Infinity));
    return { delimiter, data: rows.filter(couldBeData), support: supportFor(rows) };
  });
  const most = Math.max(...candidates.map(({ support }) => support));
  if (most === 0) return DELIMITERS.find((delimiter) => text.includes(delimiter)) ?? BLANKS;
  const [best, ...others] = candidates.filter(({ support }) => 2 * support > most);
  const commasAreDecimal = others
    .at(-1)
    ?.data.every((cells) => cells.every((cell) => !cell.includes(",") || looksNumeric(cell)));
  return best.delimiter === "," && commasAreDecimal ? BLANKS : best.delimiter;
}
