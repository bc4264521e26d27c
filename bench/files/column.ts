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

/** A mistyped or missing number, which must not be skipped as if it were a heading. */
const NUMBER_LIKE = /^[\p{P}\p{S}\s]*\d|^(nan|n\/?a|#n\/a|null|none|[-–—?])$/iu;

const NUMBER_FORM = "a number such as -1234.5 or 1.2e-3, with a decimal point and no grouping or unit";

const isNumber = (cell: string | undefined): boolean => NUMBER.test(cell ?? "");

/** Judged by the last line, as titles above the data may hold any of them. */
function delimiterOf(text: string): string {
  const last =
    text
      .trimEnd()
      .split("\n")
      .findLast((line) => /^[^#]*\d/.test(line)) ?? "";
  const unquoted = last.replace(/"[^"]*"/g, "-");
  return [..."\t;|,"].find((mark) => unquoted.includes(mark)) ?? (/\S +\S/.test(unquoted) ? " " : ",");
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  parse(delimiter === " " ? text.replace(/^ +| +$/gm, "").replace(/ +/g, " ") : text, {
    delimiter,
    comment: "#",
    comment_no_infix: true,
    relax_column_count: true,
    relax_quotes: true,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, "$1")
          .replace(/^−/, "-"),
      );
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0) rows.push({ line: lines, cells });
      return null;
    },
  });
  return rows;
}

/** The place of the column that `wanted` names or numbers, or else of "x", or else of the only one with numbers. */
function choose(heading: Row | undefined, data: readonly Row[], wanted: string | undefined): number {
  const names = heading?.cells ?? [];
  const matches = [...names.keys()].filter((at) => names[at].toLowerCase() === (wanted ?? "x").toLowerCase());
  if (matches.length === 1) return matches[0];
  const width = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = [...Array(width).keys()].filter((at) => data.some(({ cells }) => isNumber(cells[at])));
  if (wanted === undefined && numeric.length === 1) return numeric[0];
  if (numeric.includes(Number(wanted) - 1)) return Number(wanted) - 1;

  const choices = numeric.map((at) => (names[at] ? `${at + 1} (${names[at]})` : at + 1)).join(", ");
  if (wanted !== undefined) throw new Error(`--column: expected one of ${choices}, got "${wanted}"`);
  const { line } = data.find(({ cells }) => isNumber(cells[numeric[1]])) ?? data[0];
  throw new Error(
    `line ${line}: expected one column of numbers, got columns ${choices}; pick one with --column, ` +
      `or if they are parts of one number, write ${NUMBER_FORM}`,
  );
}

export function readColumn(text: string, wanted?: string): Column {
  const delimiter = delimiterOf(text);
  const rows = rowsOf(text, delimiter);
  const start = rows.findIndex(
    ({ cells }) => cells.some(isNumber) && (delimiter !== " " || isNumber(cells[0])),
  );
  const refuse = (line: number, cell: string | undefined, remedy: string = ""): never => {
    throw new Error(
      `line ${line}: expected ${NUMBER_FORM}, got ${cell ? `"${cell}"` : "an empty cell"}${remedy}`,
    );
  };
  if (rows.length === 0) throw new Error("expected a column of numbers, got an empty file");
  if (start < 0) {
    const { line, cells } = rows.find(({ cells }) => cells.some((cell) => /\d/.test(cell))) ?? rows[0];
    refuse(line, cells.join(delimiter));
  }

  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  const heading =
    above.findLast(({ cells }) =>
      cells.some((cell) => cell.toLowerCase() === (wanted ?? "x").toLowerCase()),
    ) ?? above.at(-1);
  const place = choose(heading, data, wanted);
  for (const { line, cells } of above) {
    if (NUMBER_LIKE.test(cells[place] ?? ""))
      refuse(line, cells[place], "; if it is a title, start the line with #");
  }
  const widest = Math.max(heading?.cells.length ?? 0, data[0].cells.length);
  for (const { line, cells } of data) {
    if (!isNumber(cells[place])) refuse(line, cells[place]);
    // A comma inside a number cuts it in two.
    const width = heading && cells.length > 1 ? heading.cells.length : widest;
    if (delimiter === "," && cells.length > width && cells.slice(place + 1).some(isNumber)) {
      refuse(line, cells.join(delimiter), `, which has more cells than line ${(heading ?? data[0]).line}`);
    }
  }
  // Where semicolons part the cells, a point may group thousands.
  const pointed = data.filter(({ cells }) => cells[place].includes("."));
  if (
    delimiter === ";" &&
    pointed.length > 0 &&
    pointed.every(({ cells }) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(cells[place]))
  ) {
    refuse(
      pointed[0].line,
      pointed[0].cells[place],
      ", whose point may group thousands; part the cells with commas",
    );
  }
  return {
    numbers: data.map(({ cells }) => Number(cells[place].replace(/inf(inity)?/i, "Infinity"))),
    lines: data.map(({ line }) => line),
  };
}
