// The slopes of the "cubic" method: at each knot, that of the parabola through it and its two neighbours.

import { chordAt, Stretch, setSlope, shareOf } from "./stretch";

/** At the knot between two intervals. */
export function parabolaBetween(stretch: Stretch, interval: i32, other: i32): f64 {
  const chord = chordAt(stretch, interval);
  return chord + shareOf(stretch, interval, other) * (chordAt(stretch, other) - chord);
}

/** At the outer knot of an end interval. */
export function parabolaAtEnd(stretch: Stretch, end: i32, next: i32): f64 {
  const chord = chordAt(stretch, end);
  return chord + shareOf(stretch, end, next) * (chord - chordAt(stretch, next));
}

export function parabolaSlopes(stretch: Stretch): void {
  const last = stretch.last;
  setSlope(stretch, 0, parabolaAtEnd(stretch, 0, 1));
  for (let knot = 1; knot < last; knot++) setSlope(stretch, knot, parabolaBetween(stretch, knot - 1, knot));
  setSlope(stretch, last, parabolaAtEnd(stretch, last - 1, last - 2));
}
