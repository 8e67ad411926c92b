// The smallest xlsx that spreadsheets open, written from the format's definition.
import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A cell is a number, a text, null, or `{ formula, result }`. */
function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "string")
    return `<c r="${address}" t="inlineStr"><is><t>${cell.replace("<", "&lt;")}</t></is></c>`;
  return `<c r="${address}"><f>${cell.formula}</f><v>${cell.result}</v></c>`;
}

/** The rows as lists of cells, or as XML; or the XML of the whole sheet; or null for a chart. */
function sheetXml(rows) {
  if (rows === null) return `<chartsheet ${MAIN}/>`;
  if (rows.includes("sheetData>")) return `<worksheet ${MAIN}>${rows}</worksheet>`;
  return `<worksheet ${MAIN}><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData></worksheet>`;
}

export function rowsXml(rows) {
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, k) => cellXml(cell, `${String.fromCharCode(65 + k)}${row + 1}`)).join("")}</row>`;
  return rows.map(rowXml).join("");
}

/** Takes each sheet as its name, its rows and its state; then more XML for the workbook, and more parts. */
export function workbook(sheets, settings = "", more = {}) {
  const each = (write) => sheets.map((sheet, k) => write(k + 1, ...sheet)).join("");
  const tabs = each(
    (k, name, _, state = "visible") => `<sheet name="${name}" sheetId="${k}" state="${state}" r:id="r${k}"/>`,
  );
  const relations = each(
    (k, _, rows) =>
      `<Relationship Id="r${k}" Type="${RELATIONS}/${rows ? "worksheet" : "chartsheet"}" Target="worksheets/sheet${k}.xml"/>`,
  );
  const parts = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${tabs}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations}</Relationships>`,
    ...Object.fromEntries(sheets.map(([, rows], k) => [`xl/worksheets/sheet${k + 1}.xml`, sheetXml(rows)])),
    ...more,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
