import { f64At } from "./layout";

const STRIDE_BYTES: usize = 64;

/** Masks for the two f64 of `pair`, where they are in order with the one before. @inline */
function followInOrder(before: v128, pair: v128, descending: bool): v128 {
  const earlier = v128.shuffle<i64>(before, pair, 1, 2);
  return descending ? f64x2.le(pair, earlier) : f64x2.le(earlier, pair);
}

/** Whether the f64 from `at` up to `last` are in order. There is at least one stride after the first. @inline */
function lanesInOrder(at: usize, last: usize, descending: bool): bool {
  let ordered = i64x2.splat(-1);
  // The last stride overlaps the one before.
  for (const stop = last - STRIDE_BYTES; ; at = min(at + STRIDE_BYTES, stop)) {
    const a = v128.load(at, 8);
    const b = v128.load(at, 24);
    const c = v128.load(at, 40);
    const d = v128.load(at, 56);
    const near = v128.and(
      followInOrder(v128.load64_splat(at), a, descending),
      followInOrder(a, b, descending),
    );
    const far = v128.and(followInOrder(b, c, descending), followInOrder(c, d, descending));
    ordered = v128.and(ordered, v128.and(near, far));
    if (at === stop) break;
  }
  return i64x2.all_true(ordered);
}

/** Whether these f64 never fall, or with `descending` never rise. NaN fails, unless it is alone. */
export function inOrder(knots: usize, length: i32, descending: bool): bool {
  const last = knots + ((<usize>max(length - 1, 0)) << 3);
  if (ASC_FEATURE_SIMD && last - knots >= STRIDE_BYTES)
    return descending ? lanesInOrder(knots, last, true) : lanesInOrder(knots, last, false);
  const sign: f64 = descending ? -1 : 1;
  for (let at = knots, earlier = sign * load<f64>(at); at !== last; at += 8) {
    const later = sign * load<f64>(at, 8);
    if (!(earlier <= later)) return false;
    earlier = later;
  }
  return true;
}

/** The first position that holds NaN, or goes against the direction of the first two entries that differ, or -1. */
export function firstFault(knots: usize, length: i32): i32 {
  for (let position = 0, direction = 0; position < length; position++) {
    const knot = f64At(knots, position);
    const before = f64At(knots, max(position - 1, 0));
    const step = <i32>(knot > before) - <i32>(knot < before);
    if (isNaN(knot) || step * direction < 0) return position;
    direction |= step;
  }
  return -1;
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
