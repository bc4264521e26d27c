import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readSurface, readTable } from "../../bench/workloads/files.js";

const folder = mkdtempSync(join(tmpdir(), "simd-search-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(contents, name = "table.csv") {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const TABLE = [-1.5, 0, 2500];
const BOM = "\ufeff";

describe.each([
  ["UTF-8 with a byte-order mark", (text) => Buffer.from(BOM + text)],
  ["UTF-16LE", (text) => Buffer.from(BOM + text, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(BOM + text, "utf16le").swap16()],
  ["UTF-16LE without a mark", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16BE without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("in %s", (_, encode) => {
  test("a JSON table", () => {
    expect([...readTable(saved(encode('{ "x": [-1.5, 0, 2500] }'), "table.json")).x]).toEqual(TABLE);
  });

  test("a named column", () => {
    expect([...readTable(saved(encode("°C,n\r\n-1.5,1\r\n0,2\r\n2500,3\r\n")), "°C").x]).toEqual(TABLE);
  });

  test("a surface", () => {
    const text = '{ "x": [0, 1], "y": [2, 3], "values": [[4, 5], [6, 7]] }';
    const { x, y, values } = readSurface(saved(encode(text), "surface.json"));
    expect([...x, ...y, ...values]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });
});

test.each([
  ["bare numbers", "-1.5\n0\n2.5e3"],
  ["old Mac line ends, blank lines and padding", "\r  -1.5 \r\r0\r+2500\r\r"],
  ["a title, a heading and comments", "Run of 2024, second try\ndepth\n# metres\n−1.5\n0\n# deep\n2500\n"],
  ["a heading in brackets", "[g/cm3]\n-1.5\n0\n2500\n"],
  ["the only column of numbers", 'site,depth\n"Ness, Loch",-1.5\nb,"0"\nc,2500\n,\n'],
  ["the column x", "n;x\n1;-1.5\n2;0\n3;2500\n"],
  ["a column by its number", "1\t-1.5\n2\t0\n3\t2500\n", "2"],
  ["columns aligned with spaces", "  n  depth\n  1   -1.5\n  2      0\n  3   2500\n", "Depth"],
  ["JSON under another name", "[-1.5, 0, 2500]"],
])("reads %s", (_, text, column = undefined) => {
  expect([...readTable(saved(text), column).x]).toEqual(TABLE);
});

test.each([
  ["1,5\n2,5\n", /line 1: expected one column of numbers, got columns 1, 2; pick one with --column/],
  ["a,b\n1,2\n", /line 2: .*columns 1 \(a\), 2 \(b\)/],
  ["x\n1,5\n2,5\n", /line 2: .*"1,5".*decimal point/],
  ["x,n\n900,1\n1,200,2\n", /line 3: .*more cells/],
  ["n;x\n1;0,5\n", /line 2: .*"0,5".*decimal point/],
  ["n;x\n1;1.200\n2;3.400\n", /line 2: .*"1.200".*may group thousands/],
  ["1\n2 500\n", /line 2: expected one column/],
  ["1.O\n2\n", /line 1: .*"1.O"/],
  ["x\nabout 1\n2\n", /line 2: .*"about 1"/],
  ["x\nN/A\n2\n", /line 2: .*"N\/A"; a table cannot hold .* if it is a heading/],
  ["1\n#DIV/0!\n2\n", /line 2: .*"#DIV\/0!"; a table cannot hold/],
  ["1\n0x10\n", /line 2: .*"0x10"/],
  ['""\n2\n', /line 1: .*an empty cell/],
  ['x\n1\n""\n2\n', /line 3: .*an empty cell/],
  ["site,depth\na,\nb,2\n", /line 2: .*an empty cell/],
  ["site,depth\na,1\nb,2\nTotal,3\n", /line 4: .*summary row/],
  ["x\n1\n\n3\n2\n", /line 5: expected ascending order, got 2 after the 3 of line 4/],
  ["1\nInfinity\n3\n", /line 2: expected ascending order, got Infinity before the 3 of line 3/],
  ["inf\n1\n3\n4\n", /line 1: expected ascending order, got Infinity before/],
  ["9\n8\n-1e999\n3\n2\n", /line 3: expected descending order, got -Infinity before/],
  ["1\n200\n3\n4\n", /line 2: expected ascending order, got 200 before/],
  ["1\n2\n3\n-inf\n", /line 4: expected ascending order, got -Infinity after/],
  ["[1, 1e999, 3, 4]", /index 1: expected ascending order, got Infinity before/],
  ["[1, null, 3]", /index 1: expected a number, got null; a table cannot hold a missing entry, so remove it/],
  ['[1, "2"]', /index 1: expected a number, got "2"; remove its quotes/],
  ["1\r\n2\r\n3\u00004\r\n", /line 3: .*got a NUL character/],
  ["1\u0000\n2\n4\n", /line 1: .*got a NUL character/],
  ['x\n1\n"2\n', /Quote Not Closed.* line 3/],
  ["depth\n", /got none up to line 1/],
  ["\n", /an empty file/],
  ["[\n1,\n2,\n]\n", /not valid JSON at line 4/],
  ["[\n1,\nNaN,\n3]", /not valid JSON at line 3: JSON has no NaN, so remove it/],
  ["[\n-Infinity,\n3]", /not valid JSON at line 2: JSON has no Infinity, so write it as 1e999/],
  ["1\nNaN\n3\n", /line 2: .*"NaN"; a table cannot hold a missing entry/],
])("refuses %j", (text, message) => expect(() => readTable(saved(text))).toThrow(message));

test("names a column that is not there, a binary file, and JSON that is no surface", () => {
  expect(() => readTable(saved("a,b\n1,2\n"), "c")).toThrow(
    '--column: expected one of 1 (a), 2 (b), got "c"',
  );
  expect(() => readTable(saved(gzipSync("1\n2\n")))).toThrow("if this is a binary file");
  expect(() => readSurface(saved('{ "x": [0, 1], "y": [2, 3], "values": [[4, 5], [null, 7]] }'))).toThrow(
    /values, index 2: expected a number, got null; a table cannot hold/,
  );
  expect(() => readSurface(saved("[1, 2]"))).toThrow('table.csv: expected a JSON object with the arrays "x"');
});
