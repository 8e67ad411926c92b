// Cuts delimited text into rows of cells.
//
// CSV libraries follow RFC 4180, and these files do not: they pad their quotes, align their columns with runs of blanks,
// and between tabs, an unmatched quote is an ordinary character.

import type { Row } from "../source.js";

/** Stands for runs of spaces and tabs. */
export const BLANKS = " ";

export interface TextRow extends Row {
  /** The row's first line, as it was written. */
  text: string;
  hasOpenQuote: boolean;
}

const isBlank = (character: string): boolean => character === " " || character === "\t";

export function splitPlainly(line: string, delimiter: string): string[] {
  if (delimiter === BLANKS) return line.trim().split(/[ \t]+/);
  // `split` takes twice as long on short lines.
  const cells = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end));
    start = end + delimiter.length;
  }
  cells.push(line.slice(start));
  return cells;
}

/** Reads the cells of rows that have quotes, and may therefore span lines. */
class QuotedCells {
  position = 0;
  hasOpenQuote = false;
  readonly #text: string;
  readonly #delimiter: string;

  constructor(text: string, delimiter: string) {
    this.#text = text;
    this.#delimiter = delimiter;
  }

  /** Leaves `position` at the end of the row. */
  rowFrom(start: number): string[] {
    const cells = [];
    this.hasOpenQuote = false;
    for (this.position = start; ; this.position++) {
      const cellStart = this.position;
      this.position = this.#afterPadding(cellStart);
      if (this.#delimiter === BLANKS && this.#isRowEnd(this.position)) return cells;
      cells.push(this.#quotedCell() ?? this.#plainCell(this.#delimiter === BLANKS ? this.position : cellStart));
      if (this.#isRowEnd(this.position)) return cells;
    }
  }

  #isRowEnd(position: number): boolean {
    return position >= this.#text.length || this.#text[position] === "\n";
  }

  #isCellEnd(position: number): boolean {
    const character = this.#text[position];
    return (
      this.#isRowEnd(position) || character === this.#delimiter || (this.#delimiter === BLANKS && isBlank(character))
    );
  }

  #afterPadding(start: number): number {
    let position = start;
    while (isBlank(this.#text[position]) && (this.#delimiter === BLANKS || !this.#isCellEnd(position))) position++;
    return position;
  }

  #plainCell(start: number): string {
    while (!this.#isCellEnd(this.position)) this.position++;
    return this.#text.slice(start, this.position);
  }

  #quotedCell(): string | undefined {
    const text = this.#text;
    if (text[this.position] !== '"') return undefined;
    let close = text.indexOf('"', this.position + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const end = this.#delimiter === BLANKS ? close + 1 : this.#afterPadding(close + 1);
    if (close < 0 || !this.#isCellEnd(end)) {
      this.hasOpenQuote ||= this.#delimiter !== "\t";
      return undefined;
    }
    const cell = text.slice(this.position + 1, close).replaceAll('""', '"');
    this.position = end;
    return cell;
  }
}

/** Quotes in a # comment, whether it fills a line or ends one, are ordinary characters. */
const PROSE = /^\s*#(\s|$)|^[^"]*\s#\s[^"]*"[^"]*$/;

/** Calls back with each row that is not blank, until the callback returns false. A row of delimiters alone may count too. */
export function splitRows(text: string, delimiter: string, visit: (row: TextRow) => boolean, keepsEmpty = false): void {
  const quoted = new QuotedCells(text, delimiter);
  for (let start = 0, line = 1; start < text.length; ) {
    const lineEnd = text.indexOf("\n", start);
    const first = text.slice(start, lineEnd < 0 ? text.length : lineEnd);
    const hasQuotes = first.includes('"') && !PROSE.test(first);
    const cells = hasQuotes ? quoted.rowFrom(start) : splitPlainly(first, delimiter);
    const hasOpenQuote = hasQuotes && quoted.hasOpenQuote;
    const isRow = cells.some((cell) => cell.trim() !== "") || (keepsEmpty && cells.length > 1);
    if (isRow && !visit({ cells, line, text: first, hasOpenQuote })) return;
    const end = hasQuotes ? quoted.position : start + first.length;
    line += end > start + first.length ? text.slice(start, end).split("\n").length : 1;
    start = end + 1;
  }
}
