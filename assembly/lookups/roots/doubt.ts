// A solver's lanes write NaN in place of an answer that they cannot vouch for.

/** `answer` where a <= b, and otherwise NaN. @inline */
export function onlyIf<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.le(a, b)));
  else return a <= b ? answer : NaN;
}

/** @inline */
export function onlyIfLess<T>(a: T, b: T, answer: T): T {
  if (isVector<T>()) return v128.or(answer, v128.not(f64x2.lt(a, b)));
  else return a < b ? answer : NaN;
}
