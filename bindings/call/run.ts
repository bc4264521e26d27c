// The one path of every batch on this thread.

import { Element } from "../../assembly/core/protocol.js";
import { checkNotReading, startReading, stopReading } from "../input/reentry.js";
import type { Arena } from "../memory/arena.js";
import { commonArenaHolding } from "../memory/policy.js";
import { type WorkspaceArena, workspaceOf } from "../memory/workspace-arena.js";
import type { Batch, Totals } from "./batch.js";
import { buildInPlace } from "./building.js";
import type { Operation, Table } from "./operation.js";
import { planOf } from "./plan.js";
import { runChunks } from "./staging.js";

/** Copying this many targets takes no longer than finding out whose memory they are in. */
const FEW_TARGETS = 32;

/** Targets per call where nothing is staged. V8 cannot switch to optimised code in the middle of a call. */
const CALL_TARGETS = 1 << 16;

function workspaceFor({ layout }: Batch): WorkspaceArena | undefined {
  for (const column of layout.given) {
    const workspace = workspaceOf(column);
    if (workspace) return workspace;
  }
}

/** Puts the batch's image and its layout where they can run. A one-shot call needs no spare room. */
function place(batch: Batch): Arena {
  const { source, layout, count } = batch;
  const workspace = count > FEW_TARGETS ? workspaceFor(batch) : undefined;
  let arena: Arena;
  if (source.columns === undefined) {
    checkNotReading();
    arena = workspace?.takes(source, layout.spare, layout.targetBytes * count)
      ? workspace
      : commonArenaHolding(source, layout.spare);
    batch.address = source.address;
  } else ({ arena, address: batch.address } = buildInPlace(source, workspace));
  const start = layout.spare ? arena.free : arena.staging;
  const isInPlace = arena === workspace;
  if (layout.start !== start || layout.isInPlace !== isInPlace) layout.moveTo(start);
  layout.isInPlace = isInPlace;
  if (isInPlace)
    layout.chunkTargets = workspace.useInPlace(layout.given) ? CALL_TARGETS : layout.windowTargets;
  return arena;
}

/** Places a checked batch, and does some work on it. `run` does the same without a closure. */
export function whilePlaced(batch: Batch, work: (arena: Arena) => void): void {
  const arena = place(batch);
  startReading("an input");
  try {
    work(arena);
  } finally {
    stopReading();
  }
}

/** Runs the targets from `start` to `end` of a batch that has no totals, and has had any precheck. */
export function runPart(batch: Batch, start: number, end: number): void {
  whilePlaced(batch, (arena) => runChunks(arena, batch, start, end));
}

function runWithTotals<Of>(arena: Arena, batch: Batch, table: Of, { start, finish }: Totals<Of>): unknown {
  const { start: at, totalsBytes } = batch.layout;
  const site = { arena, kernels: arena.kernels(batch.source.program), address: batch.address };
  arena.described = 0;
  if (start) start(site, at, table, batch);
  else arena.view(Element.Uint8).fill(0, at, at + totalsBytes);
  runChunks(arena, batch, 0, batch.count);
  return finish?.(site, at, table, batch) ?? batch.outputs[0].array;
}

/** Checks a call's arrays, runs its kernel, and returns its result. */
export function run<Result, Of extends Table, Options>(
  operation: Operation<Of, Options>,
  table: Of,
  options: NoInfer<Options> | undefined,
  first: unknown,
  second?: unknown,
): Result {
  const plan = planOf(operation, table);
  let isReading = false;
  try {
    plan.check(table, options, first, second);
    const arena = place(plan);
    startReading("an input");
    isReading = true;
    if (table.refuses) operation.precheck?.(arena, plan, table);
    if (operation.totals) return runWithTotals(arena, plan, table, operation.totals) as Result;
    runChunks(arena, plan, 0, plan.count);
    return plan.outputs[0].array as Result;
  } finally {
    if (isReading) stopReading();
    plan.release();
  }
}
