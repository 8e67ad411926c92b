import { numberCount } from "../rules/cells.js";
import { isProse, withoutTrailingComment } from "../rules/comments.js";
import { looksNumeric } from "../rules/numbers.js";
import { SAMPLE_ROWS } from "../source.js";
import { BLANKS, splitRows, type TextRow } from "./split.js";

/** From the least common in running text to the most. */
const DELIMITERS = ["\t", ";", "|", ",", BLANKS];
/** A sample ends after this many characters, but not before this many lines that are no comments. */
const SAMPLE_CHARACTERS = 2 ** 20;
const FEWEST_LINES = 12;

export const DECLARED_DELIMITER = /^"?sep=(.)"?(\n|$)/i;

function endOfSample(text: string): number {
  const filledLines = /^[ \t]*[^#\s].*/gm;
  for (let count = 0; count < FEWEST_LINES; count++) if (!filledLines.test(text)) return text.length;
  const end = text.indexOf("\n", Math.max(SAMPLE_CHARACTERS, filledLines.lastIndex));
  return end < 0 ? text.length : end;
}

/** The first rows of a text. Comments do not count toward their number. */
export function sampleRows(text: string, delimiter: string): TextRow[] {
  const rows: TextRow[] = [];
  let count = 0;
  splitRows(text.slice(0, endOfSample(text)), delimiter, (row) => {
    rows.push(row);
    return isProse(row) || ++count < SAMPLE_ROWS;
  });
  return rows;
}

const couldBeData = (cells: string[]): boolean => numberCount(cells) >= 2;

/** The row above the first that could be data, if it has about as many cells. R leaves one name out. */
function namesIn(rows: readonly string[][]): string[] | undefined {
  const first = rows.findIndex(couldBeData);
  return first > 0 && rows[first - 1].length >= Math.max(2, rows[first].length - 1) ? rows[first - 1] : undefined;
}

/** Of the delimiters with much support, the one least common in running text. */
export function guessDelimiter(text: string): string {
  const declared = DECLARED_DELIMITER.exec(text);
  if (declared) return declared[1];
  const candidates = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(text, delimiter)
      .filter((row) => !isProse(row))
      .map(({ cells }) => withoutTrailingComment(cells, delimiter === BLANKS ? 0 : Infinity));
    const [data, names] = [rows.filter(couldBeData), namesIn(rows)];
    // The support is the number of rows that a delimiter explains, and names above them count twice as much again.
    return { delimiter, data, names, support: data.length * (names ? 3 : 1) };
  });
  // Blanks explain any table between tabs, and the notes under it too, but they would cut these names apart.
  const [byTabs] = candidates;
  if (byTabs.data.length > 1 && byTabs.names?.some((name) => /\S \S/.test(name))) return byTabs.delimiter;
  const most = Math.max(...candidates.map(({ support }) => support));
  if (most === 0) return DELIMITERS.find((delimiter) => text.includes(delimiter)) ?? BLANKS;
  const [best, ...others] = candidates.filter(({ support }) => 2 * support > most);
  const commasAreDecimal = others
    .at(-1)
    ?.data.every((cells) => cells.every((cell) => !cell.includes(",") || looksNumeric(cell)));
  return best.delimiter === "," && commasAreDecimal ? BLANKS : best.delimiter;
}
