// Bytes as ASCII text that gzip packs nearly as well as the bytes themselves. Base64 would hide their repeats from it, and
// hexadecimal costs a seventh more. A low byte is one digit of base 86; a higher one has "y" or "z" before that digit.
// scripts/kernels.js writes it.

const BASE = 86;
const FIRST_DIGIT = "#".charCodeAt(0);

export function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let k = 0; k < text.length; k++) {
    const digit = text.charCodeAt(k) - FIRST_DIGIT;
    bytes[length] += digit < BASE ? digit : BASE * (digit - BASE + 1);
    if (digit < BASE) length++;
  }
  return bytes.subarray(0, length);
}
