// Lane helpers and their scalar twins.
//
// Targets are f64 and positions are i32, so kernels work on four targets at a time:
//
//   near  [ y0 | y1 ]     far  [ y2 | y3 ]     positions  [ p0 | p1 | p2 | p3 ]

/** The branchless choice: `step` where `passed`, and otherwise 0. @inline */
export function choose(passed: bool, step: u32): u32 {
  if (isDefined(BRANCHING)) {
    if (!passed) return 0;
    // A load may trap, so no compiler can flatten this branch of the benchmark's branching build.
    load<u8>(0);
    return step;
  }
  return step & -(<u32>passed);
}

/** The branchless choice in four lanes: `step` where `short` is clear, and otherwise 0. @inline */
export function chooseLanes(short: v128, step: v128): v128 {
  return v128.andnot(step, short);
}

/**
 * Whether a target has passed a knot. With `ties`, an equal knot is passed too.
 * Written as a negation, so that a NaN target passes every knot. @inline
 */
export function passes(target: f64, knot: f64, ties: bool): bool {
  return ties ? !(target < knot) : !(target <= knot);
}

/** The opposite of `passes`, as a mask in two lanes. @inline */
export function shortOf(targets: v128, knots: v128, ties: bool): v128 {
  return ties ? f64x2.lt(targets, knots) : f64x2.le(targets, knots);
}

/** `shortOf` for the four targets at an address. @inline */
export function fourShortOf(targets: usize, nearKnots: v128, farKnots: v128, ties: bool): v128 {
  return lowWords(
    shortOf(v128.load(targets), nearKnots, ties),
    shortOf(v128.load(targets, 16), farKnots, ties),
  );
}

/** [a0 a1 a2 a3] [b0 b1 b2 b3] -> [a0 a2 b0 b2] @inline */
export function lowWords(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}

/** [a0 a1 a2 a3] [b0 b1 b2 b3] -> [a1 a3 b1 b3] @inline */
export function highWords(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 1, 3, 5, 7);
}

/** [a0 a1 a2 a3] [b0 b1 b2 b3] -> [a0 b0 a1 b1]. Every engine has one instruction for it. @inline */
export function zipFirst(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 4, 1, 5);
}

/** [a0 a1 a2 a3] [b0 b1 b2 b3] -> [a2 b2 a3 b3] @inline */
export function zipSecond(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 2, 6, 3, 7);
}

/** [a0 a1] [b0 b1] -> [a0 b0] @inline */
export function firstHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 0, 2);
}

/** [a0 a1] [b0 b1] -> [a1 b1] @inline */
export function secondHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 1, 3);
}

/** WebAssembly has no gather: two lane loads stand in for one. @inline */
export function gatherPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** @inline */
export function gatherWords(a: usize, b: usize, c: usize, d: usize): v128 {
  return v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3);
}

/** The sign, the exponent and 20 mantissa bits. @inline */
export function highWord(value: f64): i32 {
  return <i32>(reinterpret<u64>(value) >> 32);
}

/** The least float of a given high word. @inline */
export function fromHighWord(word: i32): f64 {
  return reinterpret<f64>((<u64>word) << 32);
}

/**
 * The high word of `f64x2.pmin(cap, sum)`, for a positive cap whose low word is 0: NaN gives the cap.
 * Engines branch on a choice between floats, so this chooses between integers. It relies on `sum`
 * being the result of arithmetic, whose NaN differs from an infinity in the high word. @inline
 */
export function cappedWord(sum: f64, capWord: i32): i32 {
  return capped(highWord(sum), capWord);
}

/** `cappedWord`, from the sum's high word. @inline */
export function capped(word: i32, capWord: i32): i32 {
  return select(capWord, min(capWord, word), <u32>word > 0xfff00000);
}

export const INFINITY_WORD = 0x7ff00000;
