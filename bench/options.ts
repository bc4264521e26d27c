import type { Shape } from "./workloads/shapes.js";

/** The latest release. */
export const RELEASE = "7a8314e";

/** The suites that select from the list of cases. */
export const CASE_SUITES = {
  search: "the paper's workload, against the floor and the rivals (the default)",
  small: "single numbers and small batches of every operation",
  keys: "64-bit keys, nearest, weighted histograms and narrow outputs",
  interpolation: "Curve, Surface and histogram",
  curves: "each method of a Curve, and logarithmic and wrapped axes",
  grids: "rational surfaces, their inverses, and Grid",
  sorted: "ascending targets against a walk, and tables that are used once",
  even: "even axes against arithmetic, and rasters with holes",
  bins: "heat maps and statistics for each bin, against plain loops and d3",
  resample: "rasters and volumes against a pass for each axis, and the cubic on a Surface",
  calculus: "a curve's slope, integral and inverse",
  building: "the time and the size of an index",
  shapes: "real and generated tables of 100 to 10 million entries",
  "one-shots": "one-shot calls on every generated shape, against the best choice of index",
  algorithms: "every algorithm in both builds, on the paper's workload",
};

/** The suites that take their own samples. Each is the module of its name in suites/. */
export const OWN_SUITES = {
  pool: "a pool of workers against one thread",
  startup: "the time from import to the first answer, and the size of a bundle",
  engines: "a few cases in each engine that is installed, and in that of --engine",
};

/** A suite that gives rows for a report. */
export type Suite = keyof typeof CASE_SUITES | keyof typeof OWN_SUITES;

/** What every suite is given. Paths are absolute. */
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
  /** The revision that races beside this checkout in every case. */
  commit?: string;
  /** Whether only those two race. */
  isAgainst?: boolean;
  /** Narrows the cases to these suites, and to the names that hold one of these texts. */
  only?: Suite[];
  cases?: string[];
  /** Narrows the sweeps of tables. "real" stands for the tables that come from files. */
  shapes?: (Shape | "real")[];
  sizes?: number[];
  /** Where the cases run, if not in this Node. */
  engine?: string;
  /** Where files are written. */
  out?: string;
  /** Whether the figures go into the manual. */
  write?: boolean;
}
