import { describe, expect, test } from "vitest";
import { Domain } from "../../src/index.ts";
import { proportionsOf } from "../../src/io/common/proportions.ts";
import { describeSkipped } from "../../src/io/read/sites/report.ts";
import { pairsOf } from "../support/oracle.js";
import { recordsIn as read, sitesIn } from "../support/reading.js";

const CLEAN = "name,sand,silt,clay\nMüller,44.5,22.5,33\nB,69,21.25,9.75\nC 2,11,79,10\n";
const PARTS = [44.5, 22.5, 33, 69, 21.25, 9.75, 11, 79, 10];
const GERMAN = CLEAN.replaceAll(",", ";").replaceAll(".", ",");

describe("a file as people save it reads like a clean one", () => {
  test.each([
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["semicolons and decimal commas", GERMAN],
    ["a declared separator", `sep=;\n${GERMAN}`],
    ["quotes", CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ["quoted decimal commas", GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
    ["spaces before quotes", CLEAN.replace(/[^,\n]+/g, ' "$&"')],
    ["aligned columns", CLEAN.replace("C 2", '"C 2"').replaceAll(",", "   ").replace(/^/gm, "  ")],
    ["spaces and decimal commas", GERMAN.replace("C 2", '"C 2"').replaceAll(";", " ")],
    ["percent signs", CLEAN.replace(/(?<=,)[\d.]+/g, "$& %")],
    ["title lines", `Soil survey, 2020, 2021\nPlot data,,,\n\n${CLEAN}`],
    ["blank rows", CLEAN.replaceAll("\n", "\n\n,,,\n")],
    ["another case", CLEAN.replace("sand,silt,clay", " SAND ,Silt,CLAY")],
    ["a row of units", CLEAN.replace("\n", "\n,%,%,%\n")],
    ["dashes for no units", CLEAN.replace("\n", "\n,-,-,-\n")],
    ["a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["full-width digits", CLEAN.replace("69", "６９")],
    [
      "JSON objects",
      JSON.stringify(
        ["Müller", "B", "C 2"].map((name, k) => ({
          name,
          sand: PARTS[3 * k],
          silt: PARTS[3 * k + 1],
          clay: PARTS[3 * k + 2],
        })),
      ),
    ],
  ])("with %s", (_, input) => {
    for (const columns of [["sand", "silt", "clay"], ["2", "3", "4"], undefined]) {
      expect(read(input, { simplex: true, columns, label: "name" })).toMatchObject({
        values: PARTS,
        labels: ["Müller", "B", "C 2"],
        skipped: [],
      });
    }
  });
});

test.each([
  ["no header", "1 2\n3 4.5\n", [1, 2, 3, 4.5], [1, 2]],
  ["gnuplot's header", "# x y\n1 2\n3 4\n", [1, 2, 3, 4], [2, 3]],
  ["R's row names", '"x" "y"\n"1" 5 6\n"2" 7 8\n', [5, 6, 7, 8], [2, 3]],
  ["latitude first", "Lat,Lon,depth\n1,2,9\n", [2, 1], [2]],
  ["a line break in a cell", 'n,x,y\n"a\nb",1,2\n\nc,3,4\n', [1, 2, 3, 4], [2, 5]],
  ["thousands", 'x,y\n"1,234.5",(2)\n"2,000",−1e-3\n', [1234.5, -2, 2000, -0.001], [2, 3]],
  ["German thousands", "x;y\n1.234,5;2\n2.000;3-\n", [1234.5, 2, 2000, -3], [2, 3]],
  ["a list in a cell", "n,x,y,sizes\nA,1.5,2,8;10;12\nB,3,4,6;14;9\n", [1.5, 2, 3, 4], [2, 3]],
  ["names with spaces", "n x y\nNew York 1 2\nBoston 3 4\nAustin 5 1\n", [3, 4, 5, 1], [3, 4]],
  ["loose quotes between tabs", 'n\tx\ty\n"Big" Creek\t1\t2\nSUM\t3\t4\n', [1, 2, 3, 4], [2, 3]],
  ["pandas' split JSON", '{"columns":["y","x"],"data":[[1,2]]}', [2, 1], [1]],
  ["JSON pairs", "[\n[1,2],\n\n[3,4]]", [1, 2, 3, 4], [2, 4]],
  ["JSON lines", '{"x":1,"y":2}\n{"y":4,"x":3}\n', [1, 2, 3, 4], [1, 2]],
  ["JSON by hand or by Python", '// note\n{"points":[[1,2],\n[NaN,1],\n[3,4],]}', [1, 2, 3, 4], [2, 4]],
  [
    "GeoJSON",
    '{"type":"FeatureCollection","features":[\n{"type":"Feature","properties":{"x":9},"geometry":{"type":"Point","coordinates":[1,2]}},\n{"type":"Feature","properties":null,"geometry":{"type":"MultiPoint","coordinates":[[3,4,5]]}}]}',
    [1, 2, 3, 4],
    [2, 3],
  ],
])("points with %s keep their values and lines", (_, input, values, lines) => {
  expect(read(input)).toMatchObject({ values, lines });
});

test("merged headings name their columns", () => {
  const input = "Wahl\nNr;CDU;;SPD;\n;Erst;Zweit;Erst;Zweit\n1;10;11;20;21\n";
  expect(read(input, { columns: ["3", "spd zweit"] })).toMatchObject({
    columns: ["CDU Zweit", "SPD Zweit"],
    values: [11, 21],
  });
});

test.each([
  ['x,y\n"1,234",2\n', {}, /"1,234" on line 2 could .* --decimal/],
  ["x;y\n1.5;2\n2,5;3\n", {}, /line 2 has a decimal point, but .* line 3 has a decimal comma.* --decimal/],
  ["a,b,c\n1,2,3\n", {}, /--columns a,b.*\nThe columns are:\n {2}1 {2}"a"\n {2}2 {2}"b"/],
  ["a,a,b\n1,2,3\n", { columns: ["a", "b"] }, /Columns 1, 2 are all called "a"/],
  ["a,b\n1,2\n", { columns: ["a", "z"] }, /no column "z"/],
  ['x,y\n1,2\n3,"4\n5,6\n', {}, /Line 3 has a quote/],
  ["[[1,2],\n[3 4]]", {}, /Line 2 is not valid JSON/],
  ["county,2008,2012\na,1,2\n", {}, /Line 1 could be years or data.* --header 1/],
  ["0,1\n1.5,2.0\n", {}, /Line 1 could be column numbers/],
  ["a;b\n1,234;120\n", {}, /could have a decimal mark or a thousands/],
  ["sample,a,b\n1,5,2\n2,3,4\n3,5,1\n", { simplex: true }, /not clear which three/],
  ["x,y\n", {}, /no rows/],
  ["PK\x03\x04", {}, /workbook/],
  ['{"format":"hilbert-delaunay","version":4}', {}, /version 4/],
])("%j is refused with its cause", (input, options, message) => {
  expect(() => read(input, options)).toThrow(message);
});

test("the flags settle what is ambiguous", () => {
  expect([".", ","].map((decimal) => read('x,y\n"1,234",2\n', { decimal }).values[0])).toEqual([1234, 1.234]);
  expect(read("2008,2012\n1,2\n", { header: 1, columns: ["2012", "2008"] }).values).toEqual([2, 1]);
  expect(read("1:2\n", { delimiter: ":" }).values).toEqual([1, 2]);
});

test("every row that is no site is reported with its line and reason", () => {
  const input = "n,a,b,c\np,NA,1,1\nq,1,2,3\nr,0,1,1\ns,-1,1,1\nt,1,5%,1\nu,0,0,0\nv,w,1,2,3\nx,1,,1\nMean,9,9,9\n";
  expect(describeSkipped(sitesIn(input, { simplex: true, zeros: "skip" }).skipped)).toEqual([
    "2 rows with a missing value: lines 2, 9",
    "1 row with a zero part: line 4",
    "1 row with a negative part: line 5",
    "1 row with a percent sign on only some parts: line 6",
    "1 row with all parts zero: line 7",
    "1 row with more cells than there are columns: line 8",
    "1 row with a mean (see --all-rows): line 10",
  ]);
  expect(sitesIn(input, { simplex: true })).toMatchObject({ values: [1, 2, 3, 0, 1, 1], lines: [3, 4] });
  const outside = sitesIn("1,1\n4,1\n", {}, Domain.rectangle(0, 0, 4, 4));
  expect(outside.skipped).toEqual([{ line: 2, reason: "a point on or outside the boundary" }]);
});

test("decimal parts keep the proportions of their text", () => {
  const sites = sitesIn("0.1,0.2,0.7\n1e-300,1,1\n", { simplex: true });
  expect(pairsOf(proportionsOf(sites), 3)).toEqual([
    [1, 2, 7],
    [1e-300, 1, 1],
  ]);
});

test.each([
  ["a,b,c\n99,>1,>1\n98,lost,lost\n20,30,50\n20,40,40\n", true, [2, 3]],
  ["n,a,b,c\nA,n.a.,n.a.,n.a.\nB,20,30,50\n", true, [2]],
  ["x,y\n1,NA\n2,NA\n#VALUE!,#VALUE!\n1,2\n", false, [2, 3, 4]],
  ["x,y\n1e200,1\n1,2\n", false, [2]],
])("the bad rows under the names of %j are reported, not taken for more names", (input, simplex, lines) => {
  expect(read(input, { simplex }).skipped.map(({ line }) => line)).toEqual(lines);
});

describe("letters are never guessed", () => {
  const polish = Buffer.from("name,x,y\n\xa3\xf3d\x9f,1,1\nb\x80,5,2\n", "latin1");
  test("numbers are read in any case, and a text that is used needs its encoding", () => {
    expect(read(polish).values).toEqual([1, 1, 5, 2]);
    expect(() => read(polish, { label: "name" })).toThrow(/line 2 .*--encoding/);
    expect(read(polish, { label: "name", encoding: "windows-1250" }).labels).toEqual(["Łódź", "b€"]);
  });

  test.each([
    ["H\xf6he,b\n1,2\n", {}],
    ["H\xf6he,b,c\n1,2,3\n", { columns: ["Höhe", "b"] }],
    ["x,y\n1,2\n5,1\n3\xb0,4\n", {}],
    ["x,y,k\n1,2,\xe9\n", { where: [{ column: "k", text: "é", isEqual: false }] }],
    ["x\0,\0y\0", {}],
  ])("%j stops", (text, options) => expect(() => read(Buffer.from(text, "latin1"), options)).toThrow("--encoding"));

  test("a replacement character in a sound file is a letter like any other", () =>
    expect(read("n,x,y\n\ufffd,1,2\n", { label: "n" }).labels).toEqual(["\ufffd"]));
});

test("a quoted cell may span the pieces in which a text is cut", () => {
  const long = "a,\n".repeat(50_000);
  expect(read(`n,x,y\nA,1,1\nB,2,1\n"${long}z",1,2\nD,3,4\n`, { label: "n", delimiter: "," })).toMatchObject({
    labels: ["A", "B", `${long}z`, "D"],
    lines: [2, 3, 4, 50_005],
  });
});
