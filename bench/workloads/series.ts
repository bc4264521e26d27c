// Time series, to be resampled.

import { generate, seeded } from "./random.js";

export const SPACINGS = ["irregular", "almost even"] as const;

export type Spacing = (typeof SPACINGS)[number];

/** Ascending times from 0 to 1: at random, or each within a twentieth of a step of a clock's tick. */
export function series(spacing: Spacing, length: number, seed: number = 1): Float64Array {
  const random = seeded(seed);
  const times =
    spacing === "irregular"
      ? generate(length, random).sort()
      : generate(length, (tick) => (tick + 0.1 * (random() - 0.5)) / (length - 1));
  return times.fill(0, 0, 1).fill(1, -1);
}

/** The times of a second clock, which runs a little faster, and so passes through every phase of the first. */
export function resampled(spacing: Spacing, length: number): Float64Array {
  return series(spacing, length, 2).map((time) => 0.0005 + 0.999 * time);
}

const EPOCH_NANOSECONDS = 1_700_000_000_000_000_000n;
const DAY_NANOSECONDS = 864e11;

/** Fractions of one day, as nanoseconds since the epoch. */
export function nanoseconds(fractions: Float64Array): BigInt64Array {
  const keys = new BigInt64Array(fractions.length);
  for (let at = 0; at < keys.length; at++)
    keys[at] = EPOCH_NANOSECONDS + BigInt(Math.round(fractions[at] * DAY_NANOSECONDS));
  return keys;
}

/** From 0 to 1, or to `last`. */
export function evenAxis(length: number, last: number = 1): Float64Array {
  return generate(length, (at) => (at * last) / (length - 1));
}
