// Two f64 at the address of each lane. Loading them apart from taking them apart keeps each to one load:
//
//   const a = pairAt<T>(addressA);  const b = otherPairAt<T>(addressB);  firsts<T>(a, b);  seconds<T>(a, b)
//
// With one lane, the two addresses are the same.

import { firstHalves, secondHalves } from "../../core/lanes";

/** @inline */
export function pairAt<T>(address: usize): T {
  return load<T>(address);
}

/** @inline */
export function otherPairAt<T>(address: usize): T {
  return isVector<T>() ? load<T>(address) : load<T>(address, 8);
}

/** @inline */
export function firsts<T>(a: T, b: T): T {
  if (isVector<T>()) return firstHalves(a, b);
  else return a;
}

/** @inline */
export function seconds<T>(a: T, b: T): T {
  if (isVector<T>()) return secondHalves(a, b);
  else return b;
}
