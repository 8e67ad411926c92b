import { checkFileSize, FileError } from "../source.js";

const bytesOf = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));

/** So much of a file tells what kind it is. */
const START_BYTES = 4096;
const EXPORT_ADVICE = "Save its table as CSV, for example with to_csv in pandas";
const PICTURE = "a picture. Give the table of numbers that it was drawn from";
/** WebP, HEIF or AVIF, and SVG, whose marks do not stand at the very start. */
const OTHER_PICTURES = /^(RIFF.{4}WEBP|.{4}ftyp(hei|avif|mif1)|(\xef\xbb\xbf)?\s*(<[?!][^>]*>\s*)*<svg[\s>])/s;
const ZIP = [0x50, 0x4b, 3, 4];
const BINARY_FORMATS: [signature: number[], advice: string][] = [
  [ZIP, "a workbook or a zip archive, where text is expected. Save the sheet as CSV"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an old or encrypted Excel workbook. Save it as xlsx without a password, or as CSV"],
  [[0x1f, 0x8b], "compressed. Unpack it, or pipe it through gunzip"],
  // The last byte starts a Parquet page, and tells the file from a table whose first column is called PAR1.
  [bytesOf("PAR1\x15"), `a Parquet file. ${EXPORT_ADVICE}`],
  [bytesOf("ARROW1\0"), `an Arrow or Feather file. ${EXPORT_ADVICE}`],
  [bytesOf("\x93NUMPY"), "a NumPy array, where text is expected. Save it with numpy.savetxt"],
  [bytesOf("\x89HDF"), `an HDF5 file. ${EXPORT_ADVICE}`],
  [bytesOf("%PDF-"), "a PDF. Copy its table into a spreadsheet, and save that as xlsx or CSV"],
  ...["\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\0", "MM\0*"].map((start): [number[], string] => [
    bytesOf(start),
    PICTURE,
  ]),
  [bytesOf("SQLite format 3"), `an SQLite database. ${EXPORT_ADVICE}`],
];

const startsWith = (bytes: Uint8Array, signature: number[]): boolean => signature.every((byte, k) => bytes[k] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, ZIP);

export function guessEncoding(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero byte that comes with each digit.
  const start = bytes.subarray(0, START_BYTES);
  const [even, odd] = [0, 1].map((parity) => start.filter((byte, k) => byte === 0 && k % 2 === parity).length);
  return odd > start.length / 4 ? "utf-16le" : even > start.length / 4 ? "utf-16be" : "utf-8";
}

/** Node 20 decodes Windows-1252 as Latin-1 unless it streams. */
function decodeAs(encoding: string, bytes: Uint8Array): string | null {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.decode(bytes, { stream: encoding !== "utf-8" }) + decoder.decode();
  } catch {
    return null;
  }
}

/** Text that is not valid UTF-8 is either in a code page, or UTF-8 with fewer faults than good letters. */
function decodeLeniently(bytes: Uint8Array): { text: string | null; note: string } {
  const text = new TextDecoder().decode(bytes);
  const faults = text.length - text.replaceAll("\ufffd", "").length;
  const letters = text.length - text.replace(/[\u0080-\ufffc]/g, "").length;
  if (letters > faults)
    return { text, note: "Some bytes of the input are not UTF-8, and were read as \ufffd; see --encoding." };
  const note = "The input is not UTF-8, so it was read as Latin-1 (Windows-1252); see --encoding.";
  return { text: decodeAs("windows-1252", bytes), note };
}

/** The text of a file, with \n at each line's end, and a note if its encoding was a guess. */
export function decode(bytes: Uint8Array, encoding?: string): { text: string; note?: string } {
  checkFileSize(bytes.length);
  for (const [signature, advice] of BINARY_FORMATS) {
    if (startsWith(bytes, signature)) throw new FileError(`The input is ${advice}.`);
  }
  if (OTHER_PICTURES.test(String.fromCharCode(...bytes.subarray(0, START_BYTES))))
    throw new FileError(`The input is ${PICTURE}.`);
  // Decoders take the name utf-16 for one byte order, and people for both.
  const isEitherOrder = /^(utf-?16|ucs-?2|unicode)$/i.test(encoding ?? "");
  const expected =
    isEitherOrder && guessEncoding(bytes) === "utf-16be" ? "utf-16be" : (encoding ?? guessEncoding(bytes));
  const decoded = decodeAs(expected, bytes);
  const mayGuess = decoded === null && !encoding && expected === "utf-8";
  const { text, note } = mayGuess ? decodeLeniently(bytes) : { text: decoded, note: undefined };
  if (text === null || text.includes("\0")) {
    const fault = text === null ? `is not ${expected} text` : "has NUL bytes, so it is not plain text";
    throw new FileError(`The input ${fault}. Save it as CSV in UTF-8, or name its --encoding.`);
  }
  // DOS ends a file with a control-Z, and joining files leaves byte-order marks inside.
  const plain = text
    .replace(/\r\r?\n|\r/g, "\n")
    .replaceAll("\x1a", "")
    .replaceAll("\ufeff", "");
  return { text: plain.startsWith("```") ? plain.replace(/^```\w*$/gm, "") : plain, note };
}
