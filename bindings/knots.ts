import { HEADER_BYTES, MANY_TARGETS } from "../assembly/core/protocol.js";
import type { Numbers } from "./checks.js";
import type { Draft } from "./memory/drafting.js";
import { copyNumbers } from "./memory/staging.js";

/** Copies a checked table into the index at `offset` in a draft, and checks its order. */
export function writeKnots(draft: Draft, offset: number, name: string, x: Numbers): void {
  const knots = draft.floats(offset + HEADER_BYTES, x.length);
  copyNumbers(knots, x);
  const at = draft.kernels._acceptKnots(draft.address + offset, x.length);
  if (at < 0) return;
  if (Number.isNaN(knots[at])) throw new RangeError(`${name}: expected a number at index ${at}, got NaN`);
  const order = knots[at] < knots[at - 1] ? "ascending" : "descending";
  throw new RangeError(
    `${name}: expected ${order} order, got ${knots[at]} after ${knots[at - 1]} at index ${at}`,
  );
}

/** How many targets a one-shot call has, for the builder to weigh. They are checked later. */
export function countOf(y: number | Numbers): number {
  return Math.min(typeof y === "number" ? 1 : Number(y?.length), MANY_TARGETS);
}
