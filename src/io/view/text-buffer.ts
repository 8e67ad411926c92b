// Builds long texts that are mostly numbers, as bytes. Joining a string for each number takes several times as long.

import { allocate, withRoom } from "../../base/allocate.js";
import { POWERS_OF_TEN } from "../common/decimals.js";
import { findShortestDigits, found, HIGH_DIGITS, LOW_DIGITS } from "./shortest-digits.js";

const ZERO = "0".charCodeAt(0);
const POINT = ".".charCodeAt(0);
const LAST_ASCII = 127;
const MOST_BYTES_PER_CHARACTER = 3;
const LONGEST_NUMBER = 32;
const ITEMS_PER_PIECE = 2048;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];

/** With zeros in front, if the width has room for them. */
function writeDigits(bytes: Uint8Array, start: number, whole: number, width: number): void {
  for (let place = start + width - 1, rest = whole | 0; place >= start; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - 10 * tens;
    rest = tens;
  }
}

/** Texts that have been written once, to be copied many times. Text k runs from `starts[k]` up to `starts[k + 1]`. */
export interface Snippets {
  bytes: Uint8Array;
  starts: Uint32Array;
}

export class TextBuffer {
  #bytes: Uint8Array = new Uint8Array(0);
  #length = 0;

  static snippets(count: number, write: (to: TextBuffer, item: number) => void): Snippets {
    const [buffer, starts] = [new TextBuffer(), allocate(Uint32Array, count + 1)];
    for (let item = 0; item < count; item++) {
      write(buffer, item);
      starts[item + 1] = buffer.#length;
    }
    return { bytes: buffer.#bytes, starts };
  }

  snippet({ bytes: source, starts }: Snippets, item: number): this {
    const end = starts[item + 1];
    const bytes = this.#withRoomFor(end - starts[item]);
    let length = this.#length;
    for (let place = starts[item]; place < end; place++) bytes[length++] = source[place];
    this.#length = length;
    return this;
  }

  /** One ASCII character. */
  mark(character: string): this {
    this.#withRoomFor(1)[this.#length++] = character.charCodeAt(0);
    return this;
  }

  text(text: string): this {
    const bytes = this.#withRoomFor(MOST_BYTES_PER_CHARACTER * text.length);
    let length = this.#length;
    for (let place = 0; place < text.length; place++) {
      const code = text.charCodeAt(place);
      if (code > LAST_ASCII) {
        length += encoder.encodeInto(text.slice(place), bytes.subarray(length)).written;
        break;
      }
      bytes[length++] = code;
    }
    this.#length = length;
    return this;
  }

  /** A whole number from 0 up to 2³¹. */
  count(whole: number): this {
    let width = 1;
    while (whole >= POWERS_OF_TEN[width]) width++;
    writeDigits(this.#withRoomFor(width), this.#length, whole, width);
    this.#length += width;
    return this;
  }

  /** Writes what `String` would. */
  number(value: number): this {
    const size = Math.abs(value);
    const isWhole = (size | 0) === size;
    if (!(isWhole || findShortestDigits(size))) return this.text(String(value));
    if (value < 0) this.mark("-");
    return isWhole ? this.count(size | 0) : this.#foundDigits();
  }

  /** Returns all that has been written, and starts again. */
  take(): string {
    const text = decoder.decode(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
    return text;
  }

  #withRoomFor(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) this.#bytes = withRoom(this.#bytes, this.#length + count);
    return this.#bytes;
  }

  #foundDigits(): this {
    const bytes = this.#withRoomFor(LONGEST_NUMBER);
    const wholeDigits = HIGH_DIGITS + LOW_DIGITS - found[2];
    const zeros = Math.max(0, 1 - wholeDigits);
    const point = this.#length + zeros + wholeDigits;
    // The digits go one place too far, and those before the point are then moved back.
    const first = this.#length + 1 + zeros;
    writeDigits(bytes, first - zeros, found[0], zeros + HIGH_DIGITS);
    writeDigits(bytes, first + HIGH_DIGITS, found[1], LOW_DIGITS);
    for (let place = this.#length; place < point; place++) bytes[place] = bytes[place + 1];
    bytes[point] = POINT;
    let end = first + HIGH_DIGITS + LOW_DIGITS;
    while (bytes[end - 1] === ZERO) end--;
    this.#length = end - 1 === point ? point : end;
    return this;
  }
}

/** The text that a function writes for each of some items, in pieces. */
export function* written(count: number, write: (to: TextBuffer, item: number) => void): Generator<string> {
  const buffer = new TextBuffer();
  for (let first = 0; first < count; first += ITEMS_PER_PIECE) {
    for (let item = first; item < Math.min(count, first + ITEMS_PER_PIECE); item++) write(buffer, item);
    yield buffer.take();
  }
}
