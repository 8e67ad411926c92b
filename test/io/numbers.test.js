import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../../src/io/read/cells/numbers.ts";
import { check } from "../support/hard.js";

const digits = fc.stringMatching(/^\d{1,18}$/);

test("a decimal of any length is the double that the platform reads, with either mark", () =>
  check(
    fc.tuple(fc.constantFrom("", "-"), digits, fc.option(digits), fc.constantFrom("", "", "", "e-7", "E+12")),
    ([sign, whole, fraction, exponent]) => {
      const cellWith = (mark) => `${sign}${whole}${fraction === null ? "" : mark + fraction}${exponent}`;
      for (const mark of ".,") expect(parseNumber(cellWith(mark), mark)).toBe(Number(cellWith(".")));
    },
    2000,
  ));

test.each(["", "-", "0x1F", "0b11", "0o7", "Infinity", "-Infinity", "1.2.3", "1,2,3", "1-2", "1e", "--1"])(
  "%j is no number",
  (cell) => expect([parseNumber(cell, "."), parseNumber(cell, ",")]).toEqual([Number.NaN, Number.NaN]),
);
