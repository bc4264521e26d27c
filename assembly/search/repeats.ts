import { addressOf, append, f64At, Index, i32At, keepKnotsAlone, knotsOf, setI32 } from "./layout";

/** Up to this many knots, a lone repeat may be all that stands in the way of a one-compare index. */
const SHORT_TABLE = 4096;

/** No hash can part equal knots, so this keeps one of each and records the ranks between them. */
export function dropRepeats(index: Index): void {
  const knots = knotsOf(index);
  const length = index.length;
  let repeats = 0;
  for (let knot = 1; knot < length; knot++) {
    repeats += <i32>(f64At(knots, knot) === f64At(knots, knot - 1));
  }
  // In a long table, a few repeats cost less than the look-up of the true rank.
  if (repeats <= (length > SHORT_TABLE ? length >> 4 : 0)) return;

  const ranks = addressOf(index) + index.bytes;
  let kept = 0;
  let previous = f64At(knots, 0);
  setI32(ranks, 0, 0);
  for (let knot = 0; knot < length; knot++) {
    const value = f64At(knots, knot);
    kept += <i32>(value !== previous);
    store<f64>(knots + ((<usize>kept) << 3), value);
    setI32(ranks, kept + 1, knot + 1);
    previous = value;
  }
  index.count = kept + 1;
  keepKnotsAlone(index);
  index.ranksAt = append(index, (index.count + 1) << 2);
  memory.copy(addressOf(index) + index.ranksAt, ranks, (<usize>(index.count + 1)) << 2);
}

/** What the look-up of the true rank adds to a bisection, in units of one of its steps. @inline */
export function repeatsCost(index: Index): f32 {
  return index.ranksAt ? 1.2 : 0;
}

/** Undoes `dropRepeats`, and lets go of all that was appended since. */
export function restoreRepeats(index: Index): void {
  const knots = knotsOf(index);
  const ranks = knots + ((<usize>index.length) << 3);
  memory.copy(ranks, addressOf(index) + index.ranksAt, (<usize>(index.count + 1)) << 2);
  for (let entry = index.length - 1, knot = index.count - 1; entry >= 0; entry--) {
    knot -= <i32>(entry < i32At(ranks, knot));
    store<f64>(knots + ((<usize>entry) << 3), f64At(knots, knot));
  }
  index.count = index.length;
  index.ranksAt = 0;
  keepKnotsAlone(index);
}
