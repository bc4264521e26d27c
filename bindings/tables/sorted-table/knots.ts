import { Element, HEADER_BYTES, MANY_TARGETS } from "../../../assembly/core/protocol.js";
import { type Site, writeColumn } from "../../call/building.js";
import { type Column, timeOf } from "../../input/columns.js";
import { showKey } from "../../input/keys.js";

/** A long table is copied in parts, and the order of each is checked while it is still in the cache. */
const PART_KNOTS = 16384;

/**
 * Copies a checked table into the index at `offset` in an image, and checks its order. With `fromOrigin`,
 * 64-bit keys may be held less an origin: see assembly/search/keys.ts.
 */
export function writeKnots(
  { arena, kernels, address }: Site,
  offset: number,
  x: Column,
  fromOrigin: boolean = false,
): void {
  const { name, array, element, length } = x;
  const index = address + offset;
  const isInteger = element === Element.BigInt64 || element === Element.BigUint64;
  const knots = index + HEADER_BYTES;
  let ascending = 0;
  for (let start = 0; start < length; start += PART_KNOTS) {
    const end = Math.min(start + PART_KNOTS, length);
    writeColumn(arena, knots, x, start, end - start);
    const from = Math.max(start - 1, 0);
    if (
      end < length &&
      ascending === start &&
      !isInteger &&
      kernels._inOrder(knots + 8 * from, end - from, 0)
    )
      ascending = end;
  }
  const at = isInteger
    ? kernels._acceptKeys(index, length, element, +fromOrigin)
    : kernels._acceptKnots(index, length, ascending);
  if (at < 0) return;
  const [before, knot] = [at - 1, at].map((position) =>
    x.kind === "Date" && position >= 0 ? timeOf(array[position]) : array[position],
  );
  if (Number.isNaN(knot)) {
    throw new RangeError(
      `${name}: expected a number at index ${at}, got NaN${x.kind === "Date" ? ", an invalid date" : ""}`,
    );
  }
  const order = knot < before ? "ascending" : "descending";
  throw new RangeError(
    `${name}: expected ${order} order, got ${showKey(array[at])} after ${showKey(array[at - 1])} at index ${at}`,
  );
}

/** How many targets a one-shot call has, for the builder to weigh. They are checked later. */
export function countOf(y: unknown): number {
  return Math.min((y as ArrayLike<unknown> | undefined)?.length ?? 1, MANY_TARGETS - 1);
}
