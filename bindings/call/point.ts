// The one way of a single number or point. Its keys go into slots, and its kernel is called as a batch's is:
//
//   kernelsAt(image, y)._kernel(image.address, SCRATCH, ...parameters)
//
// Each method makes that call itself, since engines inline a call into WebAssembly only at a site that has seen one
// function. And all that runs before it is kept short, so that they inline it too and never box the number.

import { Element, LINE_BYTES, POINT_AT, SLOT_BYTES } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { timeOf } from "../input/columns.js";
import { describe } from "../input/errors.js";
import { elementOfBigInt, holdOneKey } from "../input/keys.js";
import { checkNotReading } from "../input/reentry.js";
import type { Key } from "../input/types.js";
import type { Arena } from "../memory/arena.js";
import type { Image } from "../memory/image.js";
import { commonArenaHolding } from "../memory/policy.js";
import { type Builder, buildInPlace } from "./building.js";
import type { Operation, Table } from "./operation.js";
import { checkList, Plan } from "./plan.js";
import { runPrecheck } from "./run.js";

/** A single point runs in the common arena, and has its scratch at the start of the staging. */
export const SCRATCH = LINE_BYTES + POINT_AT;

const SLOT_FLOATS = SLOT_BYTES / 8;

function setOtherKey(arena: Arena, k: number, key: bigint | Date, name: string): void {
  const at = k * SLOT_FLOATS;
  if (typeof key === "object") arena.point[at] = timeOf(key);
  else (arena.view(Element.BigInt64) as unknown as BigInt64Array)[(SCRATCH + POINT_AT) / 8 + at] = key;
  arena.point[at + 1] = typeof key === "object" ? Element.Float64 : elementOfBigInt(name, key);
}

/** `name` is for the error of a bigint out of range. */
export function setKey(arena: Arena, k: number, key: Key, name: string = "y"): void {
  if (typeof key === "number") {
    arena.point[k * SLOT_FLOATS] = key;
    arena.point[k * SLOT_FLOATS + 1] = Element.Float64;
  } else setOtherKey(arena, k, key, name);
}

/** The common arena, with the image at `image.address` and `spare` bytes free. Set the keys only after this. */
export function arenaOf(image: Image, spare: number = 0): Arena {
  checkNotReading();
  return commonArenaHolding(image, spare);
}

export function kernelsOf(image: Image): Kernels {
  return arenaOf(image).kernels(image.program);
}

/** The kernels, with the image in place and one key in its slot. */
export function kernelsAt(image: Image, y: Key): Kernels {
  const arena = arenaOf(image);
  setKey(arena, 0, y);
  return arena.kernels(image.program);
}

/** The same for two keys. */
export function kernelsAtPair(image: Image, first: Key, second: Key): Kernels {
  const arena = arenaOf(image);
  setKey(arena, 0, first);
  setKey(arena, 1, second);
  return arena.kernels(image.program);
}

/** The same for a one-shot call, whose image is built on the spot. */
export function builtAt(builder: Builder, y: Key): { kernels: Kernels; address: number } {
  if (typeof y === "bigint") elementOfBigInt("y", y);
  const site = buildInPlace(builder);
  setKey(site.arena, 0, y);
  return site;
}

/** For an operation whose result is a number, where its inputs are. */
export function checkNoOutputs({ outputs }: Pick<Operation, "outputs">, options: object | undefined): void {
  for (let k = 0; options !== undefined && k < outputs.length; k++) {
    const value = options[outputs[k].name as keyof object];
    if (value !== undefined)
      throw new TypeError(`${outputs[k].name}: expected none with a single number, got ${describe(value)}`);
  }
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
  for (const [k, key] of keys.entries()) holdOneKey(plan.inputs[k], key);
  plan.layout.fit(0);
  runPrecheck(plan, true);
}

/** A getter among a point's keys may look up another, so all are read before any goes to its slot. */
let idleKeys: Key[] | undefined;

/** The keys of a point that is given as a list, for `setKeys`. `keyOf` reads and checks one. */
export function readPoint(point: unknown, axes: number, keyOf: (point: never, k: number) => Key): Key[] {
  checkList("points", point, axes);
  const keys = idleKeys ?? [];
  idleKeys = undefined;
  for (let k = 0; k < axes; k++) keys[k] = keyOf(point as never, k);
  return keys;
}

export function setKeys(arena: Arena, keys: Key[], axes: number): void {
  for (let k = 0; k < axes; k++) setKey(arena, k, keys[k], "points");
  idleKeys = keys;
}
