// The one way of a single number or point. Its keys go into slots, and its kernel is called as a batch's is:
//
//   kernelsAt(image, y)._kernel(image.address, SCRATCH, ...parameters)
//
// Each method makes that call itself, since engines inline a call into WebAssembly only at a site that has seen one
// function. And all that runs before it is kept short, so that they inline it too and never box the number. Even an
// inlined call takes a check, so the commonest methods make none for options that were left out.

import { Element, LINE_BYTES, POINT_AT, Slot } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { timeOf } from "../input/columns.js";
import { describe } from "../input/errors.js";
import { elementOfBigInt } from "../input/keys.js";
import { checkNotReading } from "../input/reentry.js";
import type { Key } from "../input/types.js";
import type { Link } from "../loading/program.js";
import type { Arena } from "../memory/arena.js";
import type { Image } from "../memory/image.js";
import { commonArenaHolding } from "../memory/policy.js";
import { type Builder, buildInPlace } from "./building.js";
import { checkList } from "./lists.js";
import type { Operation } from "./operation.js";

/** A single point runs in the common arena, and has its scratch at the start of the staging. */
export const SCRATCH = LINE_BYTES + POINT_AT;

function setOtherKey({ slots, integerSlots }: Link, k: number, key: bigint | Date, name: string): void {
  const at = k * Slot.Count;
  if (typeof key === "object") slots[at + Slot.Key] = timeOf(key);
  else integerSlots[at + Slot.Key] = key;
  slots[at + Slot.Element] = typeof key === "object" ? Element.Float64 : elementOfBigInt(name, key);
}

/** `name` is for the error of a bigint out of range. */
function setKey(link: Link, k: number, key: Key, name: string): void {
  if (typeof key === "number") {
    link.slots[k * Slot.Count + Slot.Element] = Element.Float64;
    link.slots[k * Slot.Count + Slot.Key] = key;
  } else setOtherKey(link, k, key, name);
}

/** The common arena, with the image at `image.address` and `spare` bytes free. Set the keys only after this. */
export function arenaOf(image: Image, spare: number): Arena {
  checkNotReading();
  return commonArenaHolding(image, spare);
}

function relink(image: Image): void {
  commonArenaHolding(image, 0).link(image.program);
}

/** The same for most kernels, which need no spare room. */
export function linkOf(image: Image): Link {
  checkNotReading();
  if (image.epoch !== image.program.link.epoch) relink(image);
  return image.program.link;
}

/** The kernels, with the image in place and one key in its slot. */
export function kernelsAt(image: Image, y: Key): Kernels {
  const link = linkOf(image);
  setKey(link, 0, y, "y");
  return link.kernels;
}

/** The same for two keys. */
export function kernelsAtPair(image: Image, first: Key, second: Key): Kernels {
  const link = linkOf(image);
  setKey(link, 0, first, "y");
  setKey(link, 1, second, "y");
  return link.kernels;
}

/** The same for a one-shot call, whose image is built on the spot. */
export function builtAt(builder: Builder, y: Key): { kernels: Kernels; address: number } {
  if (typeof y === "bigint") elementOfBigInt("y", y);
  const site = buildInPlace(builder);
  setKey(site.arena.link(builder.program), 0, y, "y");
  return site;
}

/** For an operation whose result is a number, where its inputs are. */
export function checkNoOutputs({ outputs }: Pick<Operation, "outputs">, options: object): void {
  for (let k = 0; k < outputs.length; k++) {
    const value = options[outputs[k].name as keyof object];
    if (value !== undefined)
      throw new TypeError(`${outputs[k].name}: expected none with a single number, got ${describe(value)}`);
  }
}

/** A getter among a point's keys may look up another, so all are read before any goes to its slot. */
let idleKeys: Key[] | undefined;

/** The keys of a point that is given as a list, for `kernelsAtPoint`. `keyOf` reads and checks one. */
export function readPoint(point: unknown, axes: number, keyOf: (point: never, k: number) => Key): Key[] {
  checkList("points", point, axes);
  const keys = idleKeys ?? [];
  idleKeys = undefined;
  for (let k = 0; k < axes; k++) keys[k] = keyOf(point as never, k);
  return keys;
}

export function kernelsAtPoint(link: Link, keys: Key[], axes: number): Kernels {
  for (let k = 0; k < axes; k++) setKey(link, k, keys[k], "points");
  idleKeys = keys;
  return link.kernels;
}
