import { AUTO, HEADER_BYTES } from "../core/protocol";
import { buildAuto } from "./algorithms/auto";
import { bitHashBytes } from "./algorithms/bit-hash/levels";
import { Algorithm, buildAlgorithm } from "./algorithms/list";
import { addressOf, f64At, Index, keepKnotsAlone, knotsOf, wholeLines } from "./layout";

/** The exponent hash has up to 4,096 buckets however short the table is. No other outgrows the bit hash. */
const EXPONENT_HASH_BYTES = 4097 * 4 + 256;

/** The room that `build` needs. The index itself is smaller. */
export function indexRoom(length: i32): u32 {
  return (
    HEADER_BYTES + wholeLines(length << 3) + wholeLines(max<u32>(bitHashBytes(length), EXPONENT_HASH_BYTES))
  );
}

/** The first position that holds NaN or goes against the direction, or else `length`. @inline */
function firstFault(knots: usize, length: i32, descending: bool): i32 {
  let previous = descending ? Infinity : -Infinity;
  for (let position = 0; position < length; position++) {
    const knot = f64At(knots, position);
    if (!(descending ? knot <= previous : knot >= previous)) return position;
    previous = knot;
  }
  return length;
}

/** The direction is that of the first two entries that differ. */
function descends(knots: usize, length: i32): bool {
  for (let position = 1; position < length; position++) {
    if (f64At(knots, position) !== f64At(knots, 0)) return f64At(knots, position) < f64At(knots, 0);
  }
  return false;
}

export function reverse(values: usize, length: i32): void {
  let front = values;
  let back = values + ((<usize>length) << 3);
  for (let pairs = length >> 1; pairs > 0; pairs--) {
    back -= 8;
    const swapped = load<f64>(front);
    store<f64>(front, load<f64>(back));
    store<f64>(back, swapped);
    front += 8;
  }
}

/**
 * Checks the table that stands after the header, and makes it ascend. Returns the position of the
 * first entry that is NaN or out of order, or -1.
 */
export function acceptKnots(index: Index, length: i32): i32 {
  const knots = knotsOf(index);
  const descending = descends(knots, length);
  const fault = descending ? firstFault(knots, length, true) : firstFault(knots, length, false);
  if (fault < length) return fault;
  if (descending) reverse(knots, length);
  memory.fill(addressOf(index), 0, HEADER_BYTES);
  index.length = length;
  index.descending = descending;
  keepKnotsAlone(index);
  return -1;
}

/** Indexes accepted knots for about `targets` searches, and returns the size of the index. */
export function build(index: Index, algorithm: i32, targets: i32): u32 {
  index.algorithm = algorithm === AUTO ? Algorithm.Binary : algorithm;
  if (index.length === 0) return index.bytes;
  if (algorithm === AUTO) buildAuto(index, targets);
  else buildAlgorithm(index);
  return index.bytes;
}

export function algorithmOf(index: Index): i32 {
  return index.algorithm;
}

export function isDescending(index: Index): bool {
  return index.descending;
}
