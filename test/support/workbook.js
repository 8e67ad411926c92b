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

function sheetXml(rows) {
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, k) => cellXml(cell, `${String.fromCharCode(65 + k)}${row + 1}`)).join("")}</row>`;
  return `<worksheet ${MAIN}><sheetData>${typeof rows === "string" ? rows : rows.map(rowXml).join("")}</sheetData></worksheet>`;
}

/** Takes each sheet's rows, or their XML, by its name. */
export function workbook(sheets) {
  const each = (write) => sheets.map(([name], k) => write(k + 1, name)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${each((k, name) => `<sheet name="${name}" sheetId="${k}" r:id="r${k}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((k) => `<Relationship Id="r${k}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${k}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(sheets.map(([, rows], k) => [`xl/worksheets/sheet${k + 1}.xml`, sheetXml(rows)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
