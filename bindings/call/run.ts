// The one path of every batch on this thread.

import { Element } from "../../assembly/core/protocol.js";
import { checkNotReading, startReading, stopReading } from "../input/reentry.js";
import type { Arena } from "../memory/arena.js";
import { Image } from "../memory/image.js";
import { arenaHolding, workspaceOf } from "../memory/policy.js";
import type { Batch, Pass, Totals } from "./batch.js";
import { addressIn, buildInPlace } from "./building.js";
import type { Operation, Table } from "./operation.js";
import { type Plan, planOf } from "./plan.js";
import { bytesPerTarget, runChunks, spareBytes, totalsAt } from "./staging.js";

/** Copying this many targets takes no longer than finding out whose memory they are in. */
const FEW_TARGETS = 32;

function workspaceFor({ columns, count }: Batch): Arena | undefined {
  for (let at = 0; count > FEW_TARGETS && at < columns.length; at++) {
    const workspace = workspaceOf(columns[at].array);
    if (workspace) return workspace;
  }
}

/** Puts the batch's image where it can run. That of a one-shot call has no totals, and needs no spare room. */
function place(batch: Batch): Arena {
  const { source } = batch;
  const workspace = workspaceFor(batch);
  if (!(source instanceof Image)) return buildInPlace(source, workspace).arena;
  checkNotReading();
  const bytes = bytesPerTarget(batch);
  return arenaHolding(source, spareBytes(batch, bytes), workspace, bytes * batch.count);
}

/** Runs the targets from `start` to `end` of a batch that has no totals, and has had any precheck. */
export function runPart(batch: Batch, start: number, end: number): void {
  const arena = place(batch);
  startReading("an input");
  try {
    runChunks(arena, batch, batch, start, end);
  } finally {
    stopReading();
  }
}

function precheck<Of extends Table, Options>(arena: Arena, plan: Plan<Of, Options>, isPoint: boolean): void {
  const at = runChunks(arena, plan, plan.precheck as Pass, 0, plan.count);
  if (at >= 0)
    throw plan.operation.precheck?.error(plan.table as Of, plan, at, isPoint ? "" : ` at index ${at}`);
}

/** Runs a checked call's precheck alone, if its table needs one. */
export function runPrecheck<Of extends Table, Options>(plan: Plan<Of, Options>, isPoint: boolean): void {
  if (!plan.precheck || !plan.table?.refuses) return;
  const arena = place(plan);
  startReading("an input");
  try {
    precheck(arena, plan, isPoint);
  } finally {
    stopReading();
  }
}

function runWithTotals<Of>(arena: Arena, batch: Batch, table: Of, { start, finish }: Totals<Of>): unknown {
  const at = totalsAt(arena, batch);
  const site = {
    arena,
    kernels: arena.kernels(batch.source.program),
    address: addressIn(arena, batch.source),
  };
  if (start) start(site, at, table, batch);
  else arena.view(Element.Uint8).fill(0, at, at + batch.totalsBytes);
  runChunks(arena, batch, batch, 0, batch.count);
  return finish?.(site, at, table, batch);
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
    if (plan.precheck && table.refuses) precheck(arena, plan, false);
    if (operation.totals)
      return (runWithTotals(arena, plan, table, operation.totals) ?? plan.outputs[0].array) as Result;
    runChunks(arena, plan, plan, 0, plan.count);
    return plan.outputs[0].array as Result;
  } finally {
    if (isReading) stopReading();
    plan.release();
  }
}
