// The embedded binaries, in two parts: the functions that only interpolation calls, and all the rest.

import { BYTES_BY_RANK, LAYOUTS, SEARCH } from "../generated/embedded.js";
import type { Build } from "../input/options.js";
import { read } from "./text-code.js";

export { INTERPOLATION } from "../generated/embedded.js";

/** The builds take turns in pieces, so that what they have in common falls within gzip's window. */
export type Part = readonly Record<Build, string>[];

const SHARED_FLAG = 2;

/** Without `interpolation`, the bodies of its functions stay zeros, which are the instruction `unreachable`. */
export function embeddedBinary(
  build: Build,
  interpolation: Part | undefined,
  shared: boolean,
): Uint8Array<ArrayBuffer> {
  const { runs, limitsAt } = LAYOUTS[build];
  const parts = [SEARCH, interpolation ?? []].map((part) =>
    read(part.map((piece) => piece[build]).join(""), read(BYTES_BY_RANK)),
  );
  const bytes = new Uint8Array(runs.reduce((sum, run) => sum + run));
  let at = 0;
  // The two parts take turns.
  for (const [turn, run] of runs.entries()) {
    bytes.set(parts[turn % 2].subarray(0, run), at);
    parts[turn % 2] = parts[turn % 2].subarray(run);
    at += run;
  }
  if (shared) bytes[limitsAt] |= SHARED_FLAG;
  return bytes;
}
