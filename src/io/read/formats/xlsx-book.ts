// The parts of an xlsx file that all of its sheets share: their list, the texts, and which styles show a date.

import { unzipSync } from "fflate";
import { checkFileSize, FileError } from "../source.js";
import { guessEncoding } from "./decode.js";
import { isTrue, visitXml } from "./xml.js";

export interface Tab {
  name: string;
  isHidden: boolean;
  /** The XML of its cells. A chart has none. */
  xml?: () => string;
}

export interface Book {
  tabs: Tab[];
  /** Cells refer to these by number. */
  texts: string[];
  isDateStyle: boolean[];
  /** The time from which dates count their days, in milliseconds. */
  epoch: number;
  /** Whether it asks a spreadsheet to compute all formulas on opening, as files that programs wrote do. */
  asksToCompute: boolean;
}

type ReadPart = (path: string) => string;

/** The numbers of the formats for dates and times that every workbook has without listing them. */
const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** A format shows a date if it has a letter for a day, month, year, hour or second outside quotes and brackets. */
const isDateFormat = (code: string): boolean => /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));

/** A workbook writes a character that XML lacks as _x000D_. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** Unpacks the XML parts, and gives their paths in small letters. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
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
  return new Map(Object.entries(parts).map(([path, part]) => [path.replaceAll("\\", "/").toLowerCase(), part]));
}

/** The parts that the workbook refers to, by their ids. */
function readRelations(read: ReadPart, bookPath: string): Map<string | undefined, { kind: string; path: string }> {
  const relations = new Map<string | undefined, { kind: string; path: string }>();
  visitXml(read(bookPath.replace(/[^/]*$/, "_rels/$&.rels")), {
    open(name, attribute) {
      if (name !== "Relationship") return;
      const { pathname } = new URL(attribute("Target") ?? "", `file:///${bookPath}`);
      const kind = attribute("Type")?.split("/").at(-1) ?? "";
      relations.set(attribute("Id"), { kind, path: decodeURIComponent(pathname.slice(1)).toLowerCase() });
    },
  });
  return relations;
}

/** Joins the runs of a text that changes its font, and leaves out the pronunciation that may follow them. */
export class TextRuns {
  #text = "";
  #beforeRun = "";

  /** Takes each element as it closes. */
  add(name: string, text: string): void {
    if (name === "t") [this.#beforeRun, this.#text] = [this.#text, this.#text + text];
    else if (name === "rPh") this.#text = this.#beforeRun;
  }

  take(): string {
    const text = unescaped(this.#text);
    this.#text = this.#beforeRun = "";
    return text;
  }
}

function readTexts(xml: string): string[] {
  const [texts, runs]: [string[], TextRuns] = [[], new TextRuns()];
  visitXml(xml, { close: (name, text) => void (name === "si" ? texts.push(runs.take()) : runs.add(name, text)) });
  return texts;
}

function readDateStyles(xml: string): boolean[] {
  const codes = new Map<string | undefined, string | undefined>();
  const isDateStyle: boolean[] = [];
  let isInCellStyles = false;
  visitXml(xml, {
    open(name, attribute) {
      isInCellStyles ||= name === "cellXfs";
      if (name === "numFmt") codes.set(attribute("numFmtId"), attribute("formatCode"));
      if (name !== "xf" || !isInCellStyles) return;
      const code = codes.get(attribute("numFmtId"));
      isDateStyle.push(code === undefined ? BUILT_IN_DATES.test(attribute("numFmtId") ?? "") : isDateFormat(code));
    },
    close: (name) => name === "cellXfs",
  });
  return isDateStyle;
}

export function readBook(bytes: Uint8Array): Book {
  const parts = unpack(bytes);
  const bookPath = [...parts.keys()].find((path) => /(^|\/)workbook\d*\.xml$/.test(path));
  if (bookPath === undefined)
    throw new FileError(
      "The input is a zip archive, but no xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.",
    );
  const read: ReadPart = (path) => {
    const part = parts.get(path);
    if (!part) throw new Error(`${path} is missing`);
    return new TextDecoder(guessEncoding(part)).decode(part);
  };
  const relations = readRelations(read, bookPath);
  function readShared<Item>(kind: string, parse: (xml: string) => Item[]): Item[] {
    const path = [...relations.values()].find((own) => own.kind === kind)?.path ?? `xl/${kind.toLowerCase()}.xml`;
    return parts.has(path) ? parse(read(path)) : [];
  }

  const book: Book = {
    tabs: [],
    texts: readShared("sharedStrings", readTexts),
    isDateStyle: readShared("styles", readDateStyles),
    epoch: Date.UTC(1899, 11, 30),
    asksToCompute: false,
  };
  visitXml(read(bookPath), {
    open(name, attribute) {
      if (name === "workbookPr" && isTrue(attribute("date1904"))) book.epoch = Date.UTC(1904, 0, 1);
      if (name === "calcPr") book.asksToCompute = isTrue(attribute("fullCalcOnLoad"));
      if (name !== "sheet") return;
      const relation = relations.get(attribute("id"));
      book.tabs.push({
        name: unescaped(attribute("name") ?? ""),
        isHidden: (attribute("state") ?? "visible") !== "visible",
        xml: relation?.kind === "worksheet" ? () => read(relation.path) : undefined,
      });
    },
  });
  return book;
}
