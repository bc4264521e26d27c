import { AUTO, HEADER_BYTES } from "../core/protocol";
import { buildAuto } from "./algorithms/auto";
import { bitHashBytes } from "./algorithms/bit-hash/levels";
import { Algorithm, buildAlgorithm } from "./algorithms/list";
import { f64At, Index, knotsOf, PADDING_KNOTS, startIndex, wholeLines } from "./layout";
import { firstFault, inOrder, reverse } from "./order";

/** The exponent hash has up to 4,096 buckets however short the table is. No other outgrows the bit hash. */
const EXPONENT_HASH_BYTES = 4097 * 4 + 256;

/** The room that `build` needs. The index itself is smaller. */
export function indexRoom(length: i32): u32 {
  return (
    HEADER_BYTES +
    wholeLines((length + PADDING_KNOTS) << 3) +
    wholeLines(length << 1) +
    wholeLines(max<u32>(bitHashBytes(length), EXPONENT_HASH_BYTES))
  );
}

/**
 * Checks the table that stands after the header, and makes it ascend. Returns the position of the
 * first entry that is NaN or out of order, or -1. The first `ascending` entries are known to ascend.
 */
export function acceptKnots(index: Index, length: i32, ascending: i32): i32 {
  const knots = knotsOf(index);
  const descending = f64At(knots, 0) > f64At(knots, max(length - 1, 0));
  const start = descending ? 0 : max(ascending - 1, 0);
  const isSorted = length > 1 && inOrder(knots + ((<usize>start) << 3), length - start, descending);
  const fault = isSorted ? -1 : firstFault(knots, length);
  if (fault >= 0) return fault;
  if (descending) reverse(knots, length);
  startIndex(index, length, descending);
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
