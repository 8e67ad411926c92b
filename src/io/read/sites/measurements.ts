// The numbers of one row: those that place it, and its value.

import { decimalProduct, decimalSum } from "../../common/decimals.js";
import type { Formula, Skipped } from "../../common/site-rows.js";
import { counted, listLines } from "../../common/wording.js";
import type { Row } from "../cells/grid.js";
import { isBelowLimit, isMissing, isNotDetected, looksNumeric, NO_RESULT, UNCOMPUTED } from "../cells/numbers.js";
import { FileError } from "../errors.js";
import type { ReadOptions } from "../options.js";
import { checkDecoded } from "../text/decode.js";
import type { NumberAt } from "./decimal-mark.js";
import { columnsOf } from "./formulas.js";
import { isNoise } from "./zeros.js";

/** Leaves room for a padded rectangle within the library's range. */
const LARGEST_VALUE = 5e99;
const BELOW_LIMIT = "a measurement below a limit";

/** Stops at measurements such as <0.5, unless their rows have been left out for another reason. */
export function refuseBelowLimit(skipped: readonly Skipped[]): void {
  const lines = skipped.filter(({ reason }) => reason === BELOW_LIMIT).map(({ line }) => line);
  if (lines.length > 0)
    throw new FileError(
      `There is ${BELOW_LIMIT} on ${listLines(lines)}. Say what share of the limit to take, as with --below-limit 0.65.`,
    );
}

export class Measurements {
  /** The columns that the formulas use, in order. */
  readonly columns: number[];
  /** Their numbers in the latest row that had a place. */
  readonly terms: number[];
  readonly #formulas: readonly Formula[];
  readonly #isPlain: boolean;
  readonly #numberAt: NumberAt;
  readonly #options: Pick<ReadOptions, "belowLimit" | "zeros">;
  /** The lines of the cells that were not taken as they stand. */
  readonly #changed = { belowLimit: [] as number[], notDetected: [] as number[], noise: [] as number[] };

  constructor(formulas: readonly Formula[], numberAt: NumberAt, options: Pick<ReadOptions, "belowLimit" | "zeros">) {
    this.columns = columnsOf(formulas);
    this.terms = this.columns.map(() => Number.NaN);
    this.#formulas = formulas;
    this.#isPlain = formulas.every(({ terms }) => terms.length === 1);
    this.#numberAt = numberAt;
    this.#options = options;
  }

  /** The numbers that place a row, which hold until the next call, or the reason why it has none. */
  place(row: Row): number[] | string {
    const { columns, terms } = this;
    const isParts = this.#formulas.length === 3;
    let hasPercent = false;
    for (let k = 0; k < columns.length; k++) {
      const cell = row.cells[columns[k]] ?? "";
      const number = this.#measurement(row, columns[k], isParts);
      if (typeof number === "string") return number;
      if (!isParts && Math.abs(number) > LARGEST_VALUE) return `a value beyond ±${LARGEST_VALUE}`;
      terms[k] = number;
      hasPercent ||= isParts && cell.includes("%");
    }
    // Without its sign, a part could be on either scale.
    if (hasPercent && columns.some((column, k) => terms[k] !== 0 && !row.cells[column].includes("%")))
      return "a percent sign on only some parts";
    const numbers = this.#isPlain ? terms : this.#combine();
    if (!numbers.every(Number.isFinite)) return "a value that is not a number";
    const { zeros } = this.#options;
    for (let k = 0; k < 3 && isParts; k++) {
      if (isNoise(numbers, k)) {
        numbers[k] = 0;
        this.#changed.noise.push(row.line);
      }
      // A word such as "n.d." is no zero of the file's own, so it shows as what replaces it.
      if (numbers[k] === 0 && typeof zeros === "number" && this.#isPlain && !looksNumeric(row.cells[columns[k]]))
        numbers[k] = zeros;
    }
    return numbers;
  }

  value(row: Row, column: number): number | string {
    const cell = row.cells[column] ?? "";
    if (isNotDetected(cell)) return "a --value that is not a number";
    const number = this.#measurement(row, column, true);
    if (typeof number === "number" || number === BELOW_LIMIT || number === NO_RESULT) return number;
    return isMissing(cell) ? "no --value" : "a --value that is not a number";
  }

  notes(): string[] {
    const { belowLimit, notDetected, noise } = this.#changed;
    return [
      belowLimit.length > 0 &&
        `Read ${counted(belowLimit.length, "value")} below a detection limit as ${this.#options.belowLimit} times the limit.`,
      notDetected.length > 0 &&
        `Read ${counted(notDetected.length, "word")} such as "n.d." as zero: ${listLines(notDetected)}.`,
      noise.length > 0 &&
        `Took ${counted(noise.length, "tiny part")} for rounding noise, and so for zero: ${listLines(noise)}.`,
    ].filter((note) => note !== false);
  }

  /** Only an amount can be below a limit. A coordinate cannot. */
  #measurement(row: Row, column: number, isAmount: boolean): number | string {
    const number = this.#numberAt(row, column);
    const isUsual = Number.isFinite(number) && !isBelowLimit(row.cells[column] ?? "");
    return isUsual ? number : this.#unusualMeasurement(row, column, number, isAmount);
  }

  #unusualMeasurement(row: Row, column: number, number: number, isAmount: boolean): number | string {
    const cell = row.cells[column] ?? "";
    const isBelow = isBelowLimit(cell);
    const { belowLimit, zeros } = this.#options;
    if (isAmount && isBelow && belowLimit === undefined && (Number.isFinite(number) || zeros === undefined))
      return BELOW_LIMIT;
    if (isAmount && isBelow && Number.isFinite(number)) {
      this.#changed.belowLimit.push(row.line);
      return decimalProduct(belowLimit as number, number);
    }
    if (isAmount && (isBelow || isNotDetected(cell))) {
      this.#changed.notDetected.push(row.line);
      return 0;
    }
    // An unknown byte beside digits may be a degree sign, or a space between thousands.
    if (/^[^\p{L}]*\d[^\p{L}]*$/u.test(cell)) checkDecoded(cell, row.line);
    return cell === UNCOMPUTED ? NO_RESULT : isMissing(cell) ? "a missing value" : "a value that is not a number";
  }

  #combine(): number[] {
    const [terms, rest] = [this.terms, [...this.terms]];
    return this.#formulas.map(({ terms: { length }, total }) => {
      if (total !== undefined) return decimalSum([total, ...terms.map((term) => -term)]);
      const own = rest.splice(0, length);
      // A sum would hide a code such as −999.
      const isCoded = this.#formulas.length === 3 && Math.min(...own) < -Number.EPSILON * Math.max(...own);
      return length === 1 || isCoded ? Math.min(...own) : decimalSum(own);
    });
  }
}
