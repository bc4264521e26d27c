// What a solver must know of a table's values along the solved axis.

export enum Trait {
  /** More steps fall than rise. */
  Falls = 1,
  /** A number is so large that a formula may overflow, or so small that it is short of digits. */
  Extreme = 2,
  /** The values rise and fall, or have holes. */
  Turns = 4,
  Holes = 8,
}

export function holdsExtremes(numbers: usize, bytes: usize): bool {
  for (let at = numbers; at !== numbers + bytes; at += 8) {
    const size = abs(load<f64>(at));
    if (size !== 0 && !(size > 1e-290 && size < 1e290)) return true;
  }
  return false;
}

/**
 * The traits of values that come in runs of `runBytes`, within which neighbours are `stride` apart. If they must be
 * monotone and are not, it is -1 - i, where the step from value i is the first in the rarer direction, or is NaN.
 */
export function traitsOf(values: usize, bytes: usize, runBytes: usize, stride: usize, monotone: bool): i32 {
  let traits = holdsExtremes(values, bytes) ? Trait.Extreme : 0;
  let lead = 0;
  let firstRise = 0;
  let firstFall = 0;
  for (let run: usize = 0; run !== bytes; run += runBytes) {
    for (let at = run; at + stride < run + runBytes; at += 8) {
      const value = load<f64>(values + at);
      const next = load<f64>(values + at + stride);
      const fault = -1 - <i32>(at >> 3);
      if (isNaN(value) || isNaN(next)) {
        if (monotone) return fault;
        traits |= Trait.Turns | Trait.Holes;
      }
      lead += <i32>(next > value) - <i32>(next < value);
      if (next > value && !firstRise) firstRise = fault;
      if (next < value && !firstFall) firstFall = fault;
    }
  }
  if (lead < 0) traits |= Trait.Falls;
  if (!firstRise || !firstFall) return traits;
  if (!monotone) return traits | Trait.Turns;
  // The rarer direction is the likelier mistake.
  return lead > 0 ? firstFall : lead < 0 ? firstRise : min(firstRise, firstFall);
}
