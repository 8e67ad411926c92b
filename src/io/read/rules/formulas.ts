// How each number of a site comes from the cells of its row: a column, a sum of columns, or what the others leave.

import { quote } from "../../common/wording.js";
import { FileError, keepsZeros, type ReadOptions, type Row, type Source } from "../source.js";
import { guessColumns } from "./column-rules.js";
import { columnsCalled, findColumn, nameColumns } from "./columns.js";
import {
  type DecimalMark,
  decimalSum,
  isBelowLimit,
  isMissing,
  isNotDetected,
  limitIn,
  NO_RESULT,
  parseNumber,
  UNCOMPUTED,
} from "./numbers.js";
import { LARGEST_NOISE } from "./zeros.js";

export interface Formula {
  name: string;
  /** The columns to add; none for a remainder. */
  columns: number[];
  /** For a remainder, what the parts add up to. */
  total?: number;
}

/** Leaves room for a padded rectangle within the library's range. */
const LARGEST_VALUE = 5e99;
/**
 * How far from a whole the parts of a row may sum and still show their unit. It can be wider than rounding alone would need,
 * as in alignment.ts, because it only chooses between two readings that differ a hundredfold.
 */
const UNIT_SLACK = 0.05;

function parseFormula(source: Source, text: string): Omit<Formula, "name"> {
  const isName = columnsCalled(source, text).length > 0;
  if (!isName && /^rest:/i.test(text)) {
    const total = Number(text.slice("rest:".length));
    if (!(total > 0 && total < Infinity)) throw new FileError(`${quote(text)} needs a positive total, as in rest:100.`);
    return { columns: [], total };
  }
  return { columns: (isName ? [text] : splitSum(source, text)).map((name) => findColumn(source, name, "--columns")) };
}

/** Names may have plus signs of their own, as in "Na+ + K+", so each term is the longest run that is a name. */
function splitSum(source: Source, text: string): string[] {
  const pieces = text.split("+");
  const terms = [];
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    const termTo = (stop: number): string => pieces.slice(start, stop).join("+").trim();
    end = pieces.length;
    while (end > start + 1 && columnsCalled(source, termTo(end)).length === 0) end--;
    terms.push(termTo(end));
  }
  return terms.includes("") ? [text] : terms;
}

export function chooseFormulas(
  source: Source,
  options: ReadOptions,
  label?: number,
  spokenFor: readonly (number | undefined)[] = [],
): Formula[] {
  const { simplex = false, columns } = options;
  const formulas =
    columns?.map((text) => parseFormula(source, text)) ??
    guessColumns(source, options, label, spokenFor).map((column): Omit<Formula, "name"> => ({ columns: [column] }));
  const used = formulas.flatMap((formula) => formula.columns);
  if (new Set(used).size < used.length) throw new FileError("--columns names one column twice. Choose different ones.");
  if (formulas.filter(({ total }) => total !== undefined).length > Number(simplex))
    throw new FileError("Only one of three parts can be the rest.");
  const names = nameColumns(source, used);
  const nameOf = ({ columns: own }: Omit<Formula, "name">): string =>
    own.map((column) => names[used.indexOf(column)]).join("+");
  return formulas.map((formula) => ({ ...formula, name: nameOf(formula) || "rest" }));
}

/** A spreadsheet shows 20% and stores 0.2. */
export function doubtAboutRest(formulas: readonly Formula[], values: readonly number[]): string[] {
  const rest = formulas.findIndex(({ total = 0 }) => total > 2);
  const leavesNearlyAll = (value: number, k: number): boolean =>
    k % 3 !== rest || value >= (formulas[rest].total as number) - 1;
  return rest >= 0 && values.length > 0 && values.every(leavesNearlyAll)
    ? [
        "The other two parts never add up to more than 1. If they are shares of 1, as percentages in a workbook are, use rest:1.",
      ]
    : [];
}

/** Puts parts with and without a percent sign on one scale, if their sum shows which is meant. */
function reconcilePercents(cells: readonly string[], parts: number[]): boolean {
  const isPercent = cells.map((cell) => cell.includes("%"));
  if (isPercent.every((has, k) => has || parts[k] === 0)) return true;
  const isWhole = (values: number[]): boolean =>
    Math.abs(values.reduce((sum, value) => sum + value) - 100) < 100 * UNIT_SLACK;
  const scaled = parts.map((part, k) => (isPercent[k] ? part : Number((100 * part).toPrecision(15))));
  if (isWhole(parts) === isWhole(scaled)) return false;
  if (isWhole(scaled)) parts.splice(0, parts.length, ...scaled);
  return true;
}

export class RowReader {
  /** The columns that the formulas use, in order. */
  readonly columns: number[];
  /** Their numbers in the latest row; NaN where there is none. */
  readonly terms: number[];
  /** How many cells have been read as a share of a limit, and as nothing detected. */
  belowLimit = 0;
  notDetected = 0;
  readonly #formulas: readonly Formula[];
  readonly #isPlain: boolean;
  readonly #mark: DecimalMark;
  readonly #options: ReadOptions;

  constructor(formulas: readonly Formula[], mark: DecimalMark, options: ReadOptions) {
    this.columns = formulas.flatMap(({ columns }) => columns);
    this.terms = this.columns.map(() => Number.NaN);
    this.#formulas = formulas;
    this.#isPlain = formulas.every(({ columns }) => columns.length === 1);
    this.#mark = mark;
    this.#options = options;
  }

  /** A row's numbers, which hold until the next call, or the reason why it has none. */
  read({ cells, typed }: Row): number[] | string {
    const { columns, terms } = this;
    const isParts = this.#formulas.length === 3;
    let isClean = true;
    let hasPercent = false;
    for (let k = 0; k < columns.length; k++) {
      const value = typed?.[columns[k]];
      const cell = cells[columns[k]] ?? "";
      terms[k] = typeof value === "number" ? value : parseNumber(cell, this.#mark);
      isClean &&= Math.abs(terms[k]) <= (isParts ? Number.MAX_VALUE : LARGEST_VALUE);
      hasPercent ||= isParts && cell.includes("%");
    }
    if (isClean && !hasPercent && this.#isPlain) return terms;
    return this.#readWithCare(
      columns.map((column) => cells[column] ?? ""),
      hasPercent,
    );
  }

  #readWithCare(cells: readonly string[], hasPercent: boolean): number[] | string {
    const { terms } = this;
    const { belowLimit, zeros } = this.#options;
    const isParts = this.#formulas.length === 3;
    let [below, undetected] = [0, 0];
    for (const [k, cell] of cells.entries()) {
      if (!isParts && Math.abs(terms[k]) > LARGEST_VALUE) return `a value beyond ±${LARGEST_VALUE}`;
      if (Number.isFinite(terms[k])) continue;
      if (cell === UNCOMPUTED) return NO_RESULT;
      const limit = isParts && isBelowLimit(cell) ? parseNumber(limitIn(cell), this.#mark) : Number.NaN;
      if (Number.isFinite(limit)) {
        if (belowLimit === undefined) return "a value below a detection limit (see --below-limit)";
        terms[k] = Number((belowLimit * limit).toPrecision(15));
        below++;
      } else if (isParts && isNotDetected(cell)) {
        terms[k] = 0;
        undetected++;
      } else {
        return isMissing(cell) ? "a missing value" : "a value that is not a number";
      }
    }
    if (hasPercent && !reconcilePercents(cells, terms)) return "a percent sign on only some parts";
    // A sum would hide a code such as −999.
    const noise = LARGEST_NOISE * terms.reduce((sum, term) => sum + Math.abs(term), 0);
    if (isParts && terms.some((term) => term < -noise)) return "a negative part";
    const numbers = this.#combine();
    if (undetected > 0 && zeros === undefined && !keepsZeros(this.#options) && numbers.includes(0))
      return "a part that was not detected (see --zeros)";
    this.belowLimit += below;
    this.notDetected += undetected;
    return numbers.every(Number.isFinite) ? numbers : "a value that is not a number";
  }

  #combine(): number[] {
    const termOf = (column: number): number => this.terms[this.columns.indexOf(column)];
    return this.#formulas.map(({ columns, total }) => {
      if (total !== undefined) return decimalSum([total, ...this.terms.map((term) => -term)]);
      return columns.length === 1 ? termOf(columns[0]) : decimalSum(columns.map(termOf));
    });
  }
}
