import type { Shape } from "./workloads/shapes.js";

/** What every suite's `run` is given. Paths are absolute. */
export interface Options {
  /** Fewer samples and smaller sweeps. */
  quick: boolean;
  /** A file to use in place of the paper's table. */
  table?: string;
  /** The folders of real data. */
  tables?: string;
  surfaces?: string;
  /** Narrows the `shapes` suite. "real" stands for the tables that come from files. */
  shapes?: (Shape | "real")[];
  sizes?: number[];
  /** Where the study is written. */
  out?: string;
}
