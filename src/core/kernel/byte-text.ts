// Bytes as ASCII text that gzip packs nearly as well as the bytes themselves. Base64 would hide their repeats from it, and
// hexadecimal costs a seventh more. A low number is one digit of base 86; a higher one has "y" or "z" before that digit.
// The first 256 numbers list the bytes from the commonest down, and the others are places in that list.
// scripts/kernels.js writes it.

const BASE = 86;
const FIRST_DIGIT = "#".charCodeAt(0);
const LIST_LENGTH = 256;

export function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let k = 0, length = 0, number = 0; ; k++) {
    if (k === text.length) return bytes.subarray(LIST_LENGTH, length);
    const digit = text.charCodeAt(k) - FIRST_DIGIT;
    number += digit < BASE ? digit : BASE * (digit - BASE + 1);
    if (digit >= BASE) continue;
    bytes[length] = length < LIST_LENGTH ? number : bytes[number];
    length++;
    number = 0;
  }
}
