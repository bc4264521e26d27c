// A plain loop works a block at a time: it finds the block's intervals, then applies its formula.

import { copyOf } from "./copy.js";
import type { Pass } from "./pass.js";

/** Targets in a block. Short calls also let the engine's optimised code take over early. */
export const BLOCK = 512;

export interface Locator {
  locate: Pass;
  /** The interval of each target of the block, from the block's start. */
  intervals: Int32Array;
}

/** Searches the inner knots alone, so that a target beyond the axis gets the end interval for nothing. */
export async function locatorOf(x: Float64Array, y: Float64Array | Float32Array): Promise<Locator> {
  const intervals = new Int32Array(BLOCK);
  if (x.length < 3) return { locate: () => {}, intervals };
  const { bisection } = await copyOf("bisection");
  return { locate: bisection(x.slice(1, -1), y, intervals, BLOCK - 1), intervals };
}

/** The same by d3, as most programs do it. */
export async function d3LocatorOf(x: Float64Array, y: Float64Array): Promise<Locator> {
  const intervals = new Int32Array(BLOCK);
  return { locate: (await copyOf("search")).d3Loop(x.slice(1, -1), y, intervals, BLOCK - 1), intervals };
}

export function inBlocks<Result>(count: number, passes: readonly Pass[], result: Result): () => Result {
  return () => {
    for (let start = 0; start < count; start += BLOCK) {
      for (const pass of passes) pass(start, Math.min(start + BLOCK, count));
    }
    return result;
  };
}

// V8 optimises a pass best on its own, where its arrays are constants. It inlines none at a site that has met several.
inBlocks(1000 * BLOCK, [() => {}, () => {}], undefined)();
