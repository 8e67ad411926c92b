// A sheet of an xlsx workbook as a table.

import { strFromU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { isFilled, numberCount } from "./cells.js";
import { fold } from "./names.js";
import { checkFileSize, FileError, quote, type ReadOptions, SAMPLE_ROWS, type Source } from "./source.js";
import type { TextRow } from "./split.js";
import { tableOf } from "./table.js";

interface Sheet {
  name: string;
  rows: TextRow[];
}

/** A sheet is held as a full rectangle, so one stray cell far out could take any amount of memory. */
const MOST_CELLS = 2 ** 26;
const FILLED_CELL = /<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!\/)>/g;

function countCells(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + Number.parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * columns;
}

/** The same workbook without its pictures and without compression, once it is known to be within the limits. */
function unpack(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    // A part never unpacks to more than the size that it declares.
    filter({ name, size: packedSize, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      size += Math.max(packedSize, originalSize);
      checkFileSize(size, "The unpacked workbook");
      return true;
    },
  });
  if (!Object.keys(parts).some((name) => /workbook\.xml$/i.test(name)))
    throw new FileError(
      "The input is a zip archive, but no xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.",
    );
  if (Object.values(parts).reduce((sum, part) => sum + countCells(strFromU8(part)), 0) > MOST_CELLS)
    throw new FileError("The workbook has a cell so far out that its sheets are too large. Delete the stray cells.");
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function toCell(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "" : value.toISOString().replace("T00:00:00.000Z", "");
  return String(value ?? "");
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    return (await readXlsxFile(unpack(bytes))).map(({ sheet, data }) => ({
      name: sheet,
      rows: data.flatMap((typed, row) => {
        const cells = typed.map(toCell);
        return cells.some(isFilled)
          ? [{ cells, typed, line: row + 1, text: cells.join(" "), hasOpenQuote: false }]
          : [];
      }),
    }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(`The workbook is damaged: ${quote((error as Error).message)}. Open it and save it again.`);
  }
}

const listSheets = (sheets: readonly Sheet[]): string => sheets.map(({ name }) => quote(name)).join(", ");

/** A name wins over a number, since sheets are often named by years. */
function findSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name) === fold(wanted)) ??
    sheets[Number(wanted) - 1];
  if (!sheet) throw new FileError(`There is no sheet ${quote(wanted)}. The sheets are ${listSheets(sheets)}.`);
  return sheet;
}

/** Without --sheet, reads the first sheet that has rows of numbers, and says so if there are others. */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Source> {
  checkFileSize(bytes.length);
  const sheets = await readSheets(bytes);
  const hasNumbers = ({ rows }: Sheet): boolean =>
    rows.slice(0, SAMPLE_ROWS).some(({ cells }) => numberCount(cells) >= 2);
  const sheet = options.sheet === undefined ? (sheets.find(hasNumbers) ?? sheets[0]) : findSheet(sheets, options.sheet);
  const { rows = [], name = "" } = sheet ?? {};
  const others = sheets.filter((other) => other !== sheet && other.rows.length > 0);
  const choice =
    options.sheet === undefined && others.length > 0
      ? [`Read the sheet ${quote(name)}, and not ${listSheets(others)}; see --sheet.`]
      : [];
  const source = tableOf({ first: rows.slice(0, SAMPLE_ROWS), forEachRow: (visit) => rows.forEach(visit) }, options);
  return {
    ...source,
    sheets: { names: sheets.map((own) => own.name), chosen: name },
    notes: () => [...choice, ...source.notes()],
  };
}
