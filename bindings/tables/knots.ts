import { Element, HEADER_BYTES, MANY_TARGETS } from "../../assembly/core/protocol.js";
import { type Site, writeColumn } from "../batch/building.js";
import type { Column } from "../input/columns.js";

/** Copies a checked table into the index at `offset` in an image, and checks its order. */
export function writeKnots({ arena, kernels, address }: Site, offset: number, x: Column): void {
  const knots = address + offset + HEADER_BYTES;
  writeColumn(arena, knots, x);
  const at = kernels._acceptKnots(address + offset, x.length);
  if (at < 0) return;
  const [before, knot] = [at - 1, at].map((position) => arena.view(Element.Float64)[knots / 8 + position]);
  if (Number.isNaN(knot)) throw new RangeError(`${x.name}: expected a number at index ${at}, got NaN`);
  const order = knot < before ? "ascending" : "descending";
  throw new RangeError(`${x.name}: expected ${order} order, got ${knot} after ${before} at index ${at}`);
}

/** How many targets a one-shot call has, for the builder to weigh. They are checked later. */
export function countOf(y: unknown): number {
  return Math.min((y as ArrayLike<unknown> | undefined)?.length ?? 1, MANY_TARGETS - 1);
}
