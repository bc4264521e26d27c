// The one path of every checked batch on this thread.

import type { Kernels } from "../generated/kernels.js";
import { checkNotReading, startReading, stopReading } from "../input/reentry.js";
import type { Arena } from "../memory/arena.js";
import { Image } from "../memory/image.js";
import { arenaHolding, commonArenaHolding, workspaceOf } from "../memory/policy.js";
import type { Batch, Precheck } from "./batch.js";
import { buildInPlace, type Site } from "./building.js";
import { runChunks, spareBytes } from "./staging.js";

/** Copying this many targets takes no longer than finding out whose memory they are in. */
const FEW_TARGETS = 32;

function workspaceFor({ columns, count }: Batch): Arena | undefined {
  for (let at = 0; count > FEW_TARGETS && at < columns.length; at++) {
    const workspace = workspaceOf(columns[at]?.array);
    if (workspace) return workspace;
  }
}

/** Puts the batch's image where it can run. That of a one-shot call has no totals, and needs no spare room. */
function place(batch: Batch): Site {
  const { source, bytesPerTarget, count } = batch;
  const workspace = workspaceFor(batch);
  if (!(source instanceof Image)) return buildInPlace(source, workspace);
  checkNotReading();
  const arena = arenaHolding(source, spareBytes(batch), workspace, bytesPerTarget * count);
  return { arena, kernels: arena.kernels(source.program), address: source.address };
}

/** Runs a precheck, if there is one, and then the targets from `start` to `end`. */
export function runPart(batch: Batch, precheck: Precheck | undefined, start: number, end: number): void {
  const site = place(batch);
  startReading("an input");
  try {
    const refused = precheck ? runChunks(site, precheck.batch, 0, precheck.batch.count) : -1;
    if (refused >= 0) throw precheck?.error(refused);
    runChunks(site, batch, start, end);
  } finally {
    stopReading();
  }
}

export function run<Result>(batch: Batch): Result {
  runPart(batch, batch.precheck, 0, batch.count);
  return batch.result as Result;
}

/**
 * For a single number, which needs no batch. Read `image.address` only after this. All that such a call
 * runs is kept short, so that the engine inlines it into the caller's loop and never boxes the number.
 */
export function arenaOf(image: Image, spare: number = 0): Arena {
  checkNotReading();
  return commonArenaHolding(image, spare);
}

export function kernelsOf(image: Image): Kernels {
  return arenaOf(image).kernels(image.program);
}
