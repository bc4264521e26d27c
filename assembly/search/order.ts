import { f64At } from "./layout";

/** Whether these f64 never fall, or with `descending` never rise. NaN fails, unless it is alone. */
export function inOrder(knots: usize, length: i32, descending: bool): bool {
  const last = knots + ((<usize>max(length - 1, 0)) << 3);
  const lesser = (<usize>descending) << 3;
  const greater = lesser ^ 8;
  let at = knots;
  if (ASC_FEATURE_SIMD) {
    let ordered = i64x2.splat(-1);
    for (; last - at >= 32; at += 32) {
      const near = f64x2.le(v128.load(at + lesser), v128.load(at + greater));
      ordered = v128.and(
        ordered,
        v128.and(near, f64x2.le(v128.load(at + lesser, 16), v128.load(at + greater, 16))),
      );
    }
    if (!i64x2.all_true(ordered)) return false;
  }
  while (at !== last && load<f64>(at + lesser) <= load<f64>(at + greater)) at += 8;
  return at === last;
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
