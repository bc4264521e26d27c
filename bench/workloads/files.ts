// Tables that come from the user's files.

import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Surface } from "simd-search";
import type { Options } from "../options.js";
import { NO_GAPS, readColumn } from "../reading/column.js";
import { checkOrder } from "../reading/order.js";
import { parseJson, readText } from "../reading/text.js";
import type { Material, NamedTable } from "./material.js";
import { paperShapedTable, shapes } from "./shapes.js";
import { type Grid, generatedGrid } from "./values.js";

type TableSource = Pick<Options, "table" | "column" | "tables">;

/** Runs `read`, and puts the path in front of any error. */
function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reasons: Record<string, string> = {
      ENOENT: "no such file or folder",
      EISDIR: "expected a file, got a folder",
      ENOTDIR: "expected a folder, got a file",
    };
    throw new Error(`${path}: ${reasons[code ?? ""] ?? message}`, { cause });
  }
}

/** The library's own remedies, such as NaN for a null, cannot be written in JSON. */
function checkNumbers(name: string, list: readonly unknown[]): void {
  const at = list.findIndex((entry) => typeof entry !== "number");
  if (at < 0) return;
  const entry = list[at];
  const isQuoted = typeof entry === "string" && entry.trim() !== "" && !Number.isNaN(Number(entry));
  const remedy = isQuoted ? "remove its quotes" : `${NO_GAPS}; an infinity is written 1e999`;
  throw new Error(
    `${name}index ${at}: expected a number, got ${JSON.stringify(entry).slice(0, 40)}; ${remedy}`,
  );
}

function jsonTable(text: string): number[] {
  const json = parseJson(text);
  const x = Array.isArray(json) ? json : (json as { x?: unknown } | null)?.x;
  if (!Array.isArray(x)) throw new Error('expected a JSON array of numbers, or an object with one as "x"');
  if (x.length === 0) throw new Error("expected 1 entry or more, got an empty table");
  checkNumbers("", x);
  checkOrder(x, (at) => `index ${at}`);
  return x;
}

function columnTable(text: string, column: string | undefined): number[] {
  const { numbers, lines } = readColumn(text, column);
  checkOrder(numbers, (at) => `line ${lines[at]}`);
  return numbers;
}

/** A JSON array, an object with `x`, or a column of a text or CSV file. */
export function readTable(path: string, column?: string): NamedTable {
  return reading(path, () => {
    const text = readText(path);
    // A heading may start with a bracket too.
    const isJson = /\.json$/i.test(path) || /^\s*(\{|\[\s*[-\d"[\]])/.test(text);
    if (isJson && column !== undefined) throw new Error("--column: expected a text or CSV file, got JSON");
    return {
      name: basename(path),
      x: Float64Array.from(isJson ? jsonTable(text) : columnTable(text, column)),
    };
  });
}

export function readTables(folder: string): NamedTable[] {
  const names = reading(folder, () => readdirSync(folder)).filter((name) => name.endsWith(".json"));
  return names.sort().map((name) => readTable(join(folder, name)));
}

/** The table of the paper's workload: the given file, or else the paper's own, or else one of its shape. */
export function mainTable({ table, column, tables }: TableSource): NamedTable {
  const path = table ?? (tables && join(tables, "sesame-density.json"));
  return path
    ? readTable(path, column)
    : { name: "a generated table of the paper's shape", x: paperShapedTable() };
}

/** A JSON object with `x`, `y` and `values`, which are flat or nested. */
export function readSurface(path: string): Grid & { name: string } {
  return reading(path, () => {
    const json = (parseJson(readText(path)) ?? {}) as Record<keyof Grid, number[]>;
    if (![json.x, json.y, json.values].every(Array.isArray)) {
      throw new Error('expected a JSON object with the arrays "x", "y" and "values"');
    }
    for (const name of ["x", "y", "values"] as const) checkNumbers(`${name}, `, json[name].flat());
    // Its constructor names whatever else is wrong with them.
    new Surface(json.x, json.y, json.values);
    const [x, y, values] = [json.x, json.y, json.values.flat()].map((list) => Float64Array.from(list));
    return { name: basename(path), x, y, values };
  });
}

/** The paper's material if its folder is given, or else a generated surface. */
export function mainGrid(
  { surfaces }: Pick<Options, "surfaces">,
  quantity: "pressure" | "energy" = "pressure",
): Grid & { name: string } {
  if (!surfaces) return { name: "a generated surface", ...generatedGrid() };
  return readSurface(join(surfaces, `sesame-${quantity}.json`));
}

function realTables({ table, column, tables, shapes, sizes }: Options): NamedTable[] {
  if (!(shapes?.includes("real") ?? !sizes)) return [];
  const found = [...(table ? [readTable(table, column)] : []), ...(tables ? readTables(tables) : [])];
  if (shapes && found.length === 0) {
    throw new Error("--shape real: expected --table FILE, or tables in the folder SIMD_SEARCH_TABLES");
  }
  // --table may name a file of the folder.
  return found.filter(({ name }, at) => at === 0 || name !== found[0].name);
}

export function materialOf(options: Options): Material {
  return {
    quick: options.quick,
    table: mainTable(options),
    surfaces: [mainGrid(options), ...(options.surfaces ? [mainGrid(options, "energy")] : [])],
    real: realTables(options),
    shapes: shapes.filter((shape) => options.shapes?.includes(shape) ?? true),
    sizes: options.sizes,
  };
}
