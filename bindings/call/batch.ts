// A batch is one call of any operation, with its arguments checked. `runBatch` or a pool carries it out.

import type { Kernels } from "../generated/kernels.js";
import type { Column } from "../input/columns.js";
import type { Site, Source } from "./building.js";

/**
 * Room that lasts for a whole batch, such as the totals that all targets add to. The kernel sees it as one
 * more column. Each `Site` has the image's address, and `at` is that of the room.
 */
export interface Totals<Of> {
  bytes(table: Of, batch: Batch): number;
  /** Without this, the room starts as zeros. */
  start?(site: Site, at: number, table: Of, batch: Batch): void;
  /** What it returns, if anything, is the call's result in place of `out`. */
  finish?(site: Site, at: number, table: Of, batch: Batch): unknown;
}

/** A kernel, and the columns that it sees. */
export interface Pass {
  readonly kernel: keyof Kernels;
  readonly columns: readonly Column[];
}

export interface Batch extends Pass {
  readonly source: Source;
  readonly parameters: readonly number[];
  /** Every declared array, whether or not it is a column of the kernel. */
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  readonly count: number;
  /** The size of its totals, or 0. */
  readonly totalsBytes: number;
}
