import type { Shape } from "./workloads/shapes.js";

/** The latest release. */
export const RELEASE = "7a8314e";

/** The suites that select from the list of cases. */
export const CASE_SUITES = {
  search: "the paper's workload, against the floor and the rivals (the default)",
  small: "single numbers and small batches of every operation",
  keys: "64-bit keys, nearest, weighted histograms and narrow outputs",
  interpolation: "Curve, Surface and histogram",
  curves: "each method of a Curve, and logarithmic and periodic axes",
  grids: "rational surfaces, their inverses, and Grid",
  sorted: "ascending targets against a walk, and tables that are used once",
  even: "even axes against arithmetic, and rasters with holes",
  bins: "heat maps and statistics for each bin, against plain loops and d3",
  resample: "rasters and volumes against a pass for each axis, and the cubic on a Surface",
  calculus: "a curve's slope, integral and inverse",
  building: "the time and the size of an index",
  shapes: "real and generated tables of 100 to 10 million entries, and the worst case",
  "one-shots": "one-shot calls on every generated shape, against the best choice of index",
};

export type CaseSuite = keyof typeof CASE_SUITES;

/** The parts of `against`. */
export const COMPARABLE = [...(Object.keys(CASE_SUITES) as CaseSuite[]), "pool", "startup"] as const;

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
  /** The revision that stands for the earlier version, if not the release. */
  commit?: string;
  /** Narrows the cases to these suites, and to the names that hold one of these texts. */
  only?: Comparable[];
  cases?: string[];
  /** Narrows the sweeps of tables. "real" stands for the tables that come from files. */
  shapes?: (Shape | "real")[];
  sizes?: number[];
  /** Where the cases run, if not in this Node. */
  engine?: string;
  /** Where files are written. */
  out?: string;
}
