// What only a kernel can judge of a call's targets takes a pass of its own, before anything is written.

import type { Kernels } from "../generated/kernels.js";
import { broadcastKey } from "../input/keys.js";
import type { Key } from "../input/types.js";
import type { Batch } from "./batch.js";
import type { Operation, Precheck, Table } from "./operation.js";
import { Plan } from "./plan.js";
import { whilePlaced } from "./run.js";
import { runChunks } from "./staging.js";

interface Refusal<Of> {
  /** It reads the inputs, writes nothing, and may refuse a target. It takes the operation's parameters. */
  readonly kernel: keyof Kernels;
  /** `at` is the target's index, and `where` the words for it, which a single point does without. */
  error(table: Of, batch: Batch, at: number, where: string): Error;
}

/** Mark each call as pure. */
export function precheckBy<Of>({ kernel, error }: Refusal<Of>): Precheck<Of> {
  return (arena, batch, table, isPoint) => {
    const at = runChunks(arena, batch, 0, batch.count, kernel);
    if (at >= 0) throw error(table, batch, at, isPoint ? "" : ` at index ${at}`);
  };
}

/** Runs a checked call's precheck alone. */
export function runPrecheck<Of extends Table, Options>(plan: Plan<Of, Options>, isPoint: boolean): void {
  whilePlaced(plan, (arena) => plan.operation.precheck?.(arena, plan, plan.table as Of, isPoint));
}

/** Runs an operation's precheck on one point. It is slow, so first rule out what you can. */
export function precheckPoint<Of extends Table, Options>(
  operation: Operation<Of, Options>,
  table: Of,
  options: NoInfer<Options> | undefined,
  keys: readonly Key[],
): void {
  const plan = new Plan(operation, table.plans);
  plan.table = table;
  plan.source = table.source;
  plan.count = 1;
  operation.parameters?.(plan.parameters, table, options);
  for (const [k, key] of keys.entries()) broadcastKey(plan.inputs[k], key);
  plan.layout.fit(0);
  runPrecheck(plan, true);
}
