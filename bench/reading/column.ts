// One column of numbers from a text or CSV file. What could be read in two ways is refused.

import { parse } from "csv-parse/sync";

interface Row {
  line: number;
  cells: string[];
}

export interface Column {
  numbers: number[];
  /** The line of each number, from 1. */
  lines: number[];
}

const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i;
const MISSING = /^(nan|n\/?a|null|none|missing|[-–—?]|#n\/a|#[a-z/0]+[!?])$/i;
const STARTS_AS_NUMBER = /^[\p{P}\p{S}\s]*\p{Nd}/u;
const ENDS_AS_NUMBER = /\s[+-]?[\d.,]*\d$/;
const TOTAL = /^(grand |sub)?(totals?|sum|mean|average):?$/i;
const PLAIN_FORM = "write it as in -1234.5 or 1.2e-3, with a decimal point and no grouping or unit";
export const NO_GAPS = "a table cannot hold a missing entry, so remove it or fill it in";

const isMissing = (cell: string | undefined): boolean => !cell || MISSING.test(cell);
const isNumber = (cell: string | undefined): boolean => NUMBER.test(cell ?? "");

function refuse({ line }: Row, cell: string | undefined, remedy?: string): never {
  const advice = remedy ?? (isMissing(cell) ? NO_GAPS : PLAIN_FORM);
  const got = cell ? `"${cell}"` : "an empty cell";
  throw new Error(`line ${line}: expected a number, got ${got}; ${advice}`);
}

/** Judged by the last line with a digit, as titles above the data may hold any of them. */
function delimiterOf(text: string): string {
  const last = text.split("\n").findLast((line) => /^[^#]*\d/.test(line)) ?? "";
  const unquoted = last.replace(/"[^"]*"/g, "-");
  return [..."\t;|,"].find((mark) => unquoted.includes(mark)) ?? (/\S +\S/.test(unquoted) ? " " : ",");
}

/** Without blank lines, comments and Markdown's fences. */
function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  const sources = text.split("\n");
  parse(delimiter === " " ? text.replace(/^ +| +$/gm, "").replace(/ +/g, " ") : text, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    on_record(record: string[], { lines }) {
      // Written as "", an empty cell differs from a blank line.
      if (sources[lines - 1]?.trim() === '""') rows.push({ line: lines, cells: [""] });
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, "$1")
          .replace(/^−/, "-"),
      );
      while (cells.at(-1) === "") cells.pop();
      // A spreadsheet's errors start as comments do.
      const isComment = /^(#|```)/.test(cells[0]) && !MISSING.test(cells[0]);
      if (cells.length > 0 && !isComment) rows.push({ line: lines, cells });
      return null;
    },
  });
  return rows;
}

/** The column that `wanted` names or numbers, or else "x", or else the only one with numbers. */
function choose(above: readonly Row[], data: readonly Row[], wanted: string | undefined): number {
  const isWanted = (cell: string): boolean => cell.toLowerCase() === (wanted ?? "x").toLowerCase();
  const heading = above.findLast(({ cells }) => cells.filter(isWanted).length === 1);
  if (heading) return heading.cells.findIndex(isWanted);

  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = [...Array(width).keys()].filter((at) => data.some(({ cells }) => isNumber(cells[at])));
  if (wanted === undefined && numeric.length === 1) return numeric[0];
  if (numeric.includes(Number(wanted) - 1)) return Number(wanted) - 1;

  const names = above.at(-1)?.cells ?? [];
  const choices = numeric.map((at) => (names[at] ? `${at + 1} (${names[at]})` : at + 1)).join(", ");
  if (wanted !== undefined) throw new Error(`--column: expected one of ${choices}, got "${wanted}"`);
  const { line } = data.find(({ cells }) => isNumber(cells[numeric[1]])) ?? data[0];
  throw new Error(
    `line ${line}: expected one column of numbers, got columns ${choices}; pick one with --column, ` +
      `or if they are parts of one number, ${PLAIN_FORM}`,
  );
}

/** A first number that is mistyped or missing must not pass for a heading. */
function checkHeadings(above: readonly Row[], place: number): void {
  for (const row of above) {
    const cell = row.cells[place] ?? "";
    // A column may have no heading, but not an empty cell under one.
    const isEmpty = cell === "" && (row.cells.join("") === "" || above.some(({ cells }) => cells[place]));
    const isDoubtful = row === above.at(-1) && (isEmpty || ENDS_AS_NUMBER.test(cell));
    if (isDoubtful || MISSING.test(cell) || STARTS_AS_NUMBER.test(cell)) {
      refuse(
        row,
        cell,
        `${isMissing(cell) ? NO_GAPS : PLAIN_FORM}, or if it is a heading, start the line with #`,
      );
    }
  }
}

function checkData(above: readonly Row[], data: readonly Row[], place: number, delimiter: string): void {
  const width = above.reduce((most, { cells }) => Math.max(most, cells.length), 0) || data[0].cells.length;
  for (const row of data) {
    const { cells } = row;
    if (!isNumber(cells[place])) refuse(row, cells[place]);
    if (cells.some((cell) => TOTAL.test(cell))) refuse(row, cells.join(delimiter), "remove this summary row");
    // A comma inside a number cuts it in two.
    if (delimiter === "," && cells.length > width && cells.slice(place + 1).some(isNumber)) {
      refuse(row, cells.join(delimiter), `the line has more cells than the first, so ${PLAIN_FORM}`);
    }
  }
  // Those who part cells with semicolons may group thousands with a point.
  const pointed = delimiter === ";" ? data.filter(({ cells }) => cells[place].includes(".")) : [];
  if (pointed.length > 0 && pointed.every(({ cells }) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(cells[place]))) {
    const remedy =
      "beside semicolons its point may group thousands, so remove it, or part the cells with commas";
    refuse(pointed[0], pointed[0].cells[place], remedy);
  }
}

export function readColumn(text: string, wanted?: string): Column {
  const delimiter = delimiterOf(text);
  const rows = rowsOf(text, delimiter);
  if (rows.length === 0) throw new Error("expected a column of numbers, got an empty file");
  // Between spaces, a title's words are cells too.
  const start = rows.findIndex(({ cells }) =>
    delimiter === " " ? isNumber(cells[0]) : cells.some(isNumber),
  );
  if (start < 0) {
    const row = rows.find(({ cells }) => cells.some((cell) => STARTS_AS_NUMBER.test(cell)));
    if (row) refuse(row, row.cells.join(delimiter));
    throw new Error(`expected a column of numbers, got none up to line ${rows[rows.length - 1].line}`);
  }

  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  const place = choose(above, data, wanted);
  checkHeadings(above, place);
  checkData(above, data, place, delimiter);
  return {
    numbers: data.map(({ cells }) => Number(cells[place].replace(/inf(inity)?/i, "Infinity"))),
    lines: data.map(({ line }) => line),
  };
}
