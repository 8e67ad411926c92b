import fc from "fast-check";
import { expect, test } from "vitest";
import { parseShortDecimal } from "../../src/io/common/decimals.ts";
import { TextBuffer } from "../../src/io/view/text-buffer.ts";
import { check } from "../support/hard.js";

const decimals = fc
  .tuple(fc.constantFrom("", "-"), fc.stringMatching(/^\d{1,17}$/), fc.integer({ min: -24, max: 3 }))
  .map(([sign, digits, power]) => Number(`${sign}${digits}e${power}`));
const edges = fc.constantFrom(
  -0,
  1e-6,
  9.9e-7,
  2 ** 31,
  2 ** 31 - 1,
  1e15,
  1e15 - 1,
  999999999.999999,
  0.999999999999999,
  1e21,
);
const numbers = fc.oneof(decimals, edges, fc.double(), fc.integer());

test("numbers and texts come out as JavaScript writes them", () => {
  const visit = (items) => {
    const buffer = new TextBuffer();
    for (const item of items) buffer[typeof item === "number" ? "number" : "text"](item);
    expect(buffer.take()).toBe(items.join(""));
  };
  check(fc.array(fc.oneof(numbers, numbers, fc.string({ unit: "grapheme" })), { minLength: 10 }), visit, 1000);
});

test("a short decimal is read as JavaScript reads it, and any other text is left alone", () => {
  const visit = (text) => {
    const isShort = /^-?\d+(\.\d+)?$/.test(text) && text.replace(/\D/g, "").length <= 15;
    const found = parseShortDecimal(text);
    if (isShort || !Number.isNaN(found))
      expect([text, found]).toEqual([text.match(/^-?\d+(\.\d+)?$/)?.[0], Number(text)]);
  };
  check(fc.oneof(numbers.map(String), fc.stringMatching(/^[-.0-9]{0,6}$/)), visit, 5000);
});
