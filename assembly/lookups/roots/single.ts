// A single number goes through a block's passes in every lane, and so gets their very bits.

import { constant, write } from "../../core/arithmetic";

/** @inline */
export function fillLanes(floats: usize, float: f64): void {
  if (ASC_FEATURE_SIMD) write<v128>(floats, constant<v128>(float));
  else write<f64>(floats, float);
}

/** @inline */
export function fillLaneWords(words: usize, word: i32): void {
  store<i32>(words, word);
  if (ASC_FEATURE_SIMD) store<i32>(words, word, 4);
}
