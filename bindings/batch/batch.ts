// A batch is one call of any operation, with its arguments checked. `run` or a pool carries it out.

import { Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { type Column, checkApart, ELEMENT_SHIFTS } from "../input/columns.js";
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
  /** The most that a target takes in windows. */
  readonly bytesPerTarget: number;
  /** The first output, which is what the call returns. */
  readonly result: unknown;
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
  let bytesPerTarget = 0;
  let result: unknown;
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (column === undefined) continue;
    const { element, width } = column;
    bytesPerTarget += (width << ELEMENT_SHIFTS[element]) + (element < Element.Float32 ? 0 : 8 * width);
    if (!column.isOutput) continue;
    result ??= column.array;
    for (let before = 0; before < at; before++) checkApart(column, columns[before]);
    if (!(source instanceof Image)) for (const other of source.columns) checkApart(column, other);
  }
  const count = (columns[0] as Column).length;
  return {
    source,
    kernel,
    parameters,
    columns,
    count,
    bytesPerTarget,
    result,
    totals: undefined,
    precheck: undefined,
  };
}
