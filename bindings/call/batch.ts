// A batch is one call of any operation, with its arguments checked. `run` or a pool carries it out.

import type { Kernels } from "../generated/kernels.js";
import type { Column } from "../input/columns.js";
import type { Site, Source } from "./building.js";
import type { Layout } from "./layout.js";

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

export interface Batch {
  readonly source: Source;
  readonly kernel: keyof Kernels;
  readonly parameters: readonly number[];
  /** Every declared array, whether or not it is a column of the kernel. */
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  readonly count: number;
  readonly layout: Layout;
  /** That of the image, once the batch is placed. */
  address: number;
}
