// The tables that a sweep runs through: those from files, and each generated shape at each length.

import type { Options } from "../options.js";
import { type NamedTable, readTable, readTables } from "./files.js";
import { type Shape, shapes } from "./shapes.js";

const SIZES = [100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];
const QUICK_SIZES = [1000];

/** Longer tables get fewer rounds and fewer contestants, as each takes so long. */
export const LONG_TABLE = 100_000;

function realTables({ table, column, tables }: Options): NamedTable[] {
  const found = [...(table ? [readTable(table, column)] : []), ...(tables ? readTables(tables) : [])];
  for (const { name, x } of found) {
    if (x.length < 2 || !x.every(Number.isFinite))
      throw new Error(`${name}: expected 2 entries or more, all finite`);
  }
  // --table may name a file of the folder.
  return found.filter(({ name }, at) => at === 0 || name !== found[0].name);
}

export function sweepOf(options: Options): { real: NamedTable[]; shapes: Shape[]; sizes: number[] } {
  const wantsReal = options.shapes?.includes("real") ?? !options.sizes;
  const real = wantsReal ? realTables(options) : [];
  if (options.shapes?.includes("real") && real.length === 0) {
    throw new Error("--shape real: expected --table FILE, or tables in the folder SIMD_SEARCH_TABLES");
  }
  return {
    real,
    shapes: shapes.filter((shape) => options.shapes?.includes(shape) ?? true),
    sizes: options.sizes ?? (options.quick ? QUICK_SIZES : SIZES),
  };
}
