// Describing a batch takes as long as searching a few hundred targets. So the commonest short search,
// from a Float64Array into an Int32Array, does without, as a single number does.

import { type Answer, Element, GROUP_TARGETS } from "../../assembly/core/protocol.js";
import { typedArrayKind } from "../input/columns.js";
import { Image } from "../memory/image.js";
import type { Source } from "./batch.js";
import { buildInPlace } from "./building.js";
import { copyOut } from "./copy.js";
import { arenaOf } from "./run.js";

const SHORT_BATCH = 512;

function mayWrite(source: Source, y: Float64Array, out: unknown, count: number): boolean {
  if (typedArrayKind(out) !== "Int32Array" || (out as Int32Array).length !== count) return false;
  const { buffer } = out as Int32Array;
  return (
    buffer !== y.buffer &&
    (source instanceof Image || buffer !== (source.columns[0].array as Int32Array).buffer)
  );
}

/** For any other arguments, faulty ones included, it does nothing and returns undefined. */
export function searchShort(
  source: Source,
  wanted: Answer,
  given: unknown,
  out: unknown,
): Int32Array | undefined {
  const y = given as Float64Array;
  const count = typedArrayKind(y) === "Float64Array" ? y.length : 0;
  if (count === 0 || count > SHORT_BATCH || (out !== undefined && !mayWrite(source, y, out, count)))
    return undefined;
  const answers = (out ?? new Int32Array(count)) as Int32Array;
  const arena = source instanceof Image ? arenaOf(source) : buildInPlace(source).arena;
  const address = source instanceof Image ? source.address : arena.free;
  const { staging } = arena;
  // Whatever the window holds after the targets fills their last group.
  const padded = (count + GROUP_TARGETS - 1) & -GROUP_TARGETS;
  arena.view(Element.Float64).set(y, staging >> 3);
  arena.kernels(source.program)._searchShort(address, arena.scratch, wanted, staging, padded);
  copyOut(arena.view(Element.Int32), (staging >> 2) + 2 * padded, answers, 0, count);
  return answers;
}
