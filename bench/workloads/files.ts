// Tables that come from the user's files.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { SortedTable, Surface } from "simd-search";
import { paperShapedTable } from "./shapes.js";
import { type Grid, generatedGrid } from "./values.js";

export interface NamedTable {
  name: string;
  x: Float64Array;
}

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
    const reason = cause instanceof SyntaxError ? `not valid JSON: ${message}` : reasons[code ?? ""];
    throw new Error(`${path}: ${reason ?? message}`, { cause });
  }
}

/** A JSON array, or an object with `x`. */
export function readTable(path: string): NamedTable {
  return reading(path, () => {
    const json = JSON.parse(readFileSync(path, "utf8"));
    const x = Array.isArray(json) ? json : json?.x;
    if (!Array.isArray(x)) throw new Error('expected a JSON array of numbers, or an object with one as "x"');
    if (new SortedTable(x).length === 0) throw new Error("expected 1 entry or more, got an empty table");
    return { name: basename(path), x: Float64Array.from(x) };
  });
}

export function readTables(folder: string): NamedTable[] {
  const names = reading(folder, () => readdirSync(folder)).filter((name) => name.endsWith(".json"));
  return names.sort().map((name) => readTable(join(folder, name)));
}

/** The table of the paper's workload: the given file, or else the paper's own, or else one of its shape. */
export function mainTable({ table, tables }: { table?: string; tables?: string }): NamedTable {
  const path = table ?? (tables && join(tables, "sesame-density.json"));
  return path ? readTable(path) : { name: "a generated table of the paper's shape", x: paperShapedTable() };
}

/** The main table as every rival can interpolate on it: ascending, and without repeats. */
export function mainAxis(options: { table?: string; tables?: string }): NamedTable {
  const { name, x } = mainTable(options);
  const distinct = Float64Array.from(new Set(x)).sort();
  if (distinct.length < 2 || !distinct.every(Number.isFinite)) {
    throw new Error(`${name}: expected finite entries, 2 or more of them distinct`);
  }
  return { name, x: distinct };
}

/** The paper's pressure table if its folder is given, or else a generated one. */
export function mainGrid({ surfaces }: { surfaces?: string }): Grid & { name: string } {
  if (!surfaces) return { name: "a generated surface", ...generatedGrid() };
  const path = join(surfaces, "sesame-pressure.json");
  return reading(path, () => {
    const json = JSON.parse(readFileSync(path, "utf8"));
    // Its constructor names whatever is wrong with the file.
    new Surface(json.x, json.y, json.values);
    const [x, y, values] = [json.x, json.y, json.values.flat()].map((list) => Float64Array.from(list));
    return { name: basename(path), x, y, values };
  });
}
