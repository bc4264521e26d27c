// A batch is one call of any operation, with its arguments checked. `run` or a pool carries it out.

import type { Kernels } from "../generated/kernels.js";
import { type Column, checkApart } from "../input/columns.js";
import { Image } from "../memory/image.js";
import type { Builder, Site } from "./building.js";

/** A table that is kept, or how to build one for a single call. */
export type Source = Image | Builder;

/** Zeroed room that all targets add to. The kernel sees it as one more column. */
export interface Totals {
  readonly bytes: number;
  collect(site: Site, address: number): void;
}

/** A batch that writes nothing, and whose kernel may refuse a target. It runs first, on the same source. */
export interface Precheck {
  readonly batch: Batch;
  error(target: number): Error;
}

export interface Batch {
  readonly source: Source;
  /** It is called with the image's address, the scratch and the parameters. */
  readonly kernel: keyof Kernels;
  readonly parameters: readonly number[];
  /** In the kernel's order. The first is an input, with one element for each target. */
  readonly columns: readonly (Column | undefined)[];
  readonly count: number;
  totals: Totals | undefined;
  precheck: Precheck | undefined;
}

/** Checks that no output overlaps another array. Inputs come first, and their lengths have been checked. */
export function batchOf(
  source: Source,
  kernel: keyof Kernels,
  parameters: readonly number[],
  columns: readonly (Column | undefined)[],
): Batch {
  for (let at = 1; at < columns.length; at++) {
    const output = columns[at];
    if (!output?.isOutput) continue;
    for (let before = 0; before < at; before++) {
      const other = columns[before];
      if (other) checkApart(output, other);
    }
    if (!(source instanceof Image)) for (const other of source.columns) checkApart(output, other);
  }
  const count = (columns[0] as Column).length;
  return { source, kernel, parameters, columns, count, totals: undefined, precheck: undefined };
}

/** The first output is what the call returns. */
export function resultOf<Result>({ columns }: Batch): Result {
  return columns.find((column) => column?.isOutput)?.array as Result;
}
