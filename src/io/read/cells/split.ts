// Papa Parse cuts delimited text into cells. What RFC 4180 lacks is first rewritten in its terms, line for line.

import Papa from "papaparse";
import { FileError } from "../errors.js";
import type { Row } from "./grid.js";
import { NUMBER_LIST, numbersInList } from "./numbers.js";

/** Stands for runs of spaces and tabs. */
export const BLANKS = " ";

/** The text is cut in pieces of about this many characters, so that its cells are never all in memory. */
const PIECE_LENGTH = 2 ** 15;

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** A comment line becomes one cell. A comment after a number, the padding of quotes and the brackets of a list go. */
function standardized(text: string, delimiter: string): string {
  const isAligned = delimiter === BLANKS;
  const marks = ["#", "[", "(", isAligned || delimiter === "\t" ? '"' : ' "'];
  if (!(marks.some((mark) => text.includes(mark)) || (isAligned && /\t| {2}|^ | $/m.test(text)))) return text;
  const between = isAligned ? "[ \\t]" : `\\u{${(delimiter.codePointAt(0) as number).toString(16)}}`;
  const [cellStart, cellEnd, padding] = [`(?<=^|${between})`, `(?=$|${between})`, isAligned ? "" : " *"];
  const tokens = [
    `^ *(#+(?: .*)?)$`,
    `${cellStart}${padding}("[^"]*(?:""[^"]*)*")${padding}${cellEnd}`,
    // Between tabs and blanks, a quote that closes no cell is an ordinary character.
    isAligned || delimiter === "\t" ? `${cellStart}("(?:(?!${between}).)*)` : "((?!))",
    `${cellStart}${padding}(${NUMBER_LIST})${cellEnd}`,
    `(?<=\\d)(?<=(?:^|${between}) *[-+\\d.,eE]+) +# .*`,
    ...(isAligned ? ["^[ \\t]+|[ \\t]+$|([ \\t]{2,}|\\t)"] : []),
  ];
  return text.replace(new RegExp(tokens.join("|"), "gmu"), (_, comment, quoted, looseQuote, list, blanks) => {
    if (list) return list.includes(delimiter) ? numbersInList(list).join(delimiter) : list;
    if (comment ?? looseQuote) return inQuotes(comment ?? looseQuote);
    return quoted ?? (isAligned && blanks ? " " : "");
  });
}

function endOfLine(text: string, position: number): number {
  const end = text.indexOf("\n", position);
  return end < 0 ? text.length : end;
}

/**
 * Papa Parse's parser outlives the call, until the next full collection, and so would its two lists of the rows if they were not
 * emptied, which about doubles the time of splitting. Its "fast" mode is slower than the usual one.
 */
function parsed(text: string, delimiter: string): Omit<Papa.ParseResult<string[]>, "meta"> {
  const complete = ({ data }: Papa.ParseResult<string[]>): void => void data.splice(0);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", fastMode: false, complete });
  return { data: data.splice(0), errors };
}

/** A function that gives the rows of a text, blank lines too. */
export function splitter(written: string, delimiter: string): () => Generator<Row> {
  const text = standardized(written, delimiter);
  return function* () {
    for (let start = 0, line = 1, length = PIECE_LENGTH; start < text.length; ) {
      const end = endOfLine(text, start + length);
      const piece = text.slice(start, end);
      const { data, errors } = parsed(piece, delimiter);
      // The piece may end inside a cell. It grows until it does not, or is all the rest.
      length = errors[0]?.code === "MissingQuotes" && end < text.length ? 2 * length : PIECE_LENGTH;
      if (length > PIECE_LENGTH) continue;
      const hasQuotes = piece.includes('"');
      for (let place = 0; place < data.length; place++) {
        if (place === errors[0]?.row)
          throw new FileError(`Line ${line} has a quote that does not close its cell. Close or double it.`);
        yield { cells: data[place], line };
        line += hasQuotes ? data[place].join("").split("\n").length : 1;
      }
      start = end + 1;
    }
  };
}
