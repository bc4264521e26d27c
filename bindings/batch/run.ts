// The one path of every checked batch on this thread.

import type { Kernels } from "../generated/kernels.js";
import { checkNotReading, startReading, stopReading } from "../input/reentry.js";
import type { Arena } from "../memory/arena.js";
import { Image } from "../memory/image.js";
import { arenaHolding, commonArenaHolding, workspaceOf } from "../memory/policy.js";
import { type Batch, type Precheck, resultOf } from "./batch.js";
import { type Site, siteFor } from "./building.js";
import { bytesPerTarget, runChunks, spareBytes } from "./staging.js";

/** Copying this many targets takes no longer than finding out whose memory they are in. */
const FEW_TARGETS = 32;

function workspaceFor({ columns, count }: Batch): Arena | undefined {
  for (let at = 0; count > FEW_TARGETS && at < columns.length; at++) {
    const workspace = workspaceOf(columns[at]?.array);
    if (workspace) return workspace;
  }
}

/** Puts the batch's image where it can run. That of a one-shot call has no totals, and needs no spare room. */
function place(batch: Batch, perTarget: number): Site {
  const { source } = batch;
  if (source instanceof Image) {
    const arena = arenaHolding(
      source,
      spareBytes(batch, perTarget),
      workspaceFor(batch),
      perTarget * batch.count,
    );
    return { arena, kernels: arena.kernels(source.program), address: source.address };
  }
  const site = siteFor(source, workspaceFor(batch));
  source.write(site);
  return site;
}

function passPrecheck(site: Site, { batch, error }: Precheck): void {
  const refused = runChunks(site, batch, bytesPerTarget(batch), 0, batch.count);
  if (refused >= 0) throw error(refused);
}

/** Runs a precheck, if there is one, and then the targets from `start` to `end`. */
export function runPart(batch: Batch, precheck: Precheck | undefined, start: number, end: number): void {
  startReading("an input");
  try {
    const perTarget = bytesPerTarget(batch);
    const site = place(batch, perTarget);
    if (precheck) passPrecheck(site, precheck);
    runChunks(site, batch, perTarget, start, end);
  } finally {
    stopReading();
  }
}

export function run<Result>(batch: Batch): Result {
  runPart(batch, batch.precheck, 0, batch.count);
  return resultOf(batch);
}

/** For a single number, which needs no batch. Read `image.address` only after this. */
export function arenaOf(image: Image): Arena {
  checkNotReading();
  return commonArenaHolding(image, 0);
}

export function kernelsOf(image: Image): Kernels {
  return arenaOf(image).kernels(image.program);
}
