import type { Shape } from "./workloads/shapes.js";

/** The latest release. */
export const RELEASE = "761bb74";

/** The parts of `against`. Small calls come first, before other work has shaped the engine's code. */
export const COMPARABLE = [
  "small",
  "search",
  "interpolation",
  "sorted",
  "building",
  "shapes",
  "pool",
  "startup",
] as const;

export type Comparable = (typeof COMPARABLE)[number];

/** What every suite's `run` is given. Paths are absolute. */
export interface Options {
  /** Fewer samples and smaller sweeps. */
  quick: boolean;
  /** A file to use in place of the paper's table. */
  table?: string;
  /** Its column, by name or by number from 1, if it is a text or CSV file. */
  column?: string;
  /** The folders of real data. */
  tables?: string;
  surfaces?: string;
  /** The revision that stands for the earlier version. */
  commit: string;
  /** Narrows `against` to these parts. */
  only?: Comparable[];
  /** Narrows the sweep of tables. "real" stands for the tables that come from files. */
  shapes?: (Shape | "real")[];
  sizes?: number[];
  /** Where files are written. */
  out?: string;
}
