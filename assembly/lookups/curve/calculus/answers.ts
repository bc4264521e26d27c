// The passes from values' pieces to their answers. Where one is not sure to be good enough, it is not finite.

import {
  constant,
  firstOf,
  gather,
  greater,
  ifLess,
  magnitude,
  nanWhere,
  read,
  secondOf,
  write,
} from "../../../core/arithmetic";
import { Method } from "../../../core/protocol";
import { addressOf, knotsOf } from "../../../search/layout";
import { timesExps } from "../../axis/exponential";
import { logRatios } from "../../axis/logarithm";
import { TOLERANCE } from "../../roots/bracket";
import { onlyIf, onlyIfLess } from "../../roots/lanes";
import { Bends, findRoots, ROUNDING, Root } from "../../roots/newton";
import { Bent, indexOf, isCubic, pieceBytesOf, valuesOf } from "../layout";
import { entryOf } from "../lookup";
import { Inverter, Room } from "./inverter";

const FIRST = offsetof<Bent>("first");
const SAFE_SLOPE = offsetof<Bent>("safeSlope");

/** Where floats are at most this share of a width apart, 2^-20, a piece is straight between two of them. */
const FINE_GRAIN: f64 = 9.5367431640625e-7;

/** For plain lines. From the nearer knot, the answer is the nearest float to the crossing, or good to a few ulp. */
export function answerLines<T>(inverter: Inverter): void {
  const knots = knotsOf(indexOf(inverter.curve)) - 8;
  const toValues = valuesOf(inverter.curve) - 8 - knots;
  const end = inverter.values + inverter.bytes;
  let positions = addressOf(inverter) + Room.Positions;
  let values = inverter.values;
  let out = inverter.out;
  do {
    const a = entryOf<T>(knots, positions, 0, 8);
    const b = entryOf<T>(knots, positions, 1, 8);
    const from = firstOf<T>(a + toValues, b + toValues);
    const to = secondOf<T>(a + toValues, b + toValues);
    const run = (secondOf<T>(a, b) - firstOf<T>(a, b)) / (to - from);
    const past = read<T>(values) - from;
    const short = to - read<T>(values);
    const crossing = ifLess<T>(
      magnitude<T>(past),
      magnitude<T>(short),
      firstOf<T>(a, b) + past * run,
      secondOf<T>(a, b) - short * run,
    );
    // That leaves out a jump, and a run that has lost its digits.
    const answer = onlyIf<T>(constant<T>(f64.MIN_NORMAL_VALUE), magnitude<T>(run), crossing);
    write<T>(out, answer);
    positions += sizeof<T>() / 2;
    values += sizeof<T>();
    out += sizeof<T>();
  } while (values !== end);
}

function gatherIntervals<T>(inverter: Inverter): void {
  const knots = knotsOf(indexOf(inverter.curve)) - 8;
  const toValues = valuesOf(inverter.curve) - 8 - knots;
  const end = addressOf(inverter) + inverter.bytes;
  let positions = addressOf(inverter) + Room.Positions;
  let lanes = addressOf(inverter);
  do {
    const a = entryOf<T>(knots, positions, 0, 8);
    const b = entryOf<T>(knots, positions, 1, 8);
    store<T>(lanes, firstOf<T>(a, b), Room.Knots);
    store<T>(lanes, secondOf<T>(a, b), Room.EndKnots);
    store<T>(lanes, firstOf<T>(a + toValues, b + toValues), Room.StartValues);
    store<T>(lanes, secondOf<T>(a + toValues, b + toValues), Room.EndValues);
    positions += sizeof<T>() / 2;
    lanes += sizeof<T>();
  } while (lanes !== end);
}

/** Writes the differences of two arrays, or the logarithms of their ratios. */
function measure<T>(logarithms: bool, tos: usize, froms: usize, out: usize, bytes: usize): void {
  if (logarithms) logRatios<T>(tos, froms, out, <i32>(bytes >> 3));
  else
    for (let at: usize = 0; at !== bytes; at += sizeof<T>())
      write<T>(out + at, read<T>(tos + at) - read<T>(froms + at));
}

/** Completes the inputs among the `Root` arrays, whose gaps and rises are measured. */
function describePieces<T>(inverter: Inverter): void {
  const curve = inverter.curve;
  const pieces = addressOf(curve) + curve.piecesAt;
  const pieceBytes = pieceBytesOf(curve.method);
  const isBent = curve.method !== Method.Linear;
  const cubic = isCubic(curve.method);
  const leastSize = constant<T>(curve.logValues ? 1 : 1e-290);
  const end = addressOf(inverter) + inverter.bytes;
  let positions = addressOf(inverter) + Room.Positions;
  let lanes = addressOf(inverter);
  do {
    const a = entryOf<T>(pieces, positions, 0, pieceBytes);
    const b = entryOf<T>(pieces, positions, 1, pieceBytes);
    let left = constant<T>(0);
    let right = left;
    if (isBent) {
      const width = load<T>(lanes, Room.Widths);
      left = width * firstOf<T>(a + FIRST, b + FIRST);
      right = width * secondOf<T>(a + FIRST, b + FIRST);
      if (cubic) {
        left = left + right;
        right = left + right;
      }
    }
    const rise = magnitude<T>(load<T>(lanes, Room.Roots + Root.Rises));
    const size = leastSize + rise + (magnitude<T>(left) + magnitude<T>(right));
    const noise = nanWhere<T>(gather<T>(a + SAFE_SLOPE, b + SAFE_SLOPE), size * constant<T>(ROUNDING));
    store<T>(lanes, left, Room.Roots + Root.NearLefts);
    store<T>(lanes, right, Room.Roots + Root.NearRights);
    store<T>(lanes, noise, Room.Roots + Root.Noises);
    positions += sizeof<T>() / 2;
    lanes += sizeof<T>();
  } while (lanes !== end);
}

function placeGuesses<T>(inverter: Inverter): void {
  const room = addressOf(inverter);
  for (let lanes = room, end = room + inverter.bytes; lanes !== end; lanes += sizeof<T>()) {
    const distance = load<T>(lanes, Room.Roots + Root.Parts) * load<T>(lanes, Room.Widths);
    store<T>(lanes, distance, Room.Distances);
    store<T>(lanes, load<T>(lanes, Room.Knots) + distance, Room.Guesses);
  }
  if (inverter.curve.logarithmic)
    timesExps<T>(room + Room.Knots, room + Room.Distances, room + Room.Guesses, <i32>(inverter.bytes >> 3));
}

function vouchForGuesses<T>(inverter: Inverter): void {
  const curve = inverter.curve;
  const logarithmic = curve.logarithmic;
  const logValues = curve.logValues;
  // The floats of 64-bit keys are not the knots.
  const tolerance = constant<T>(curve.hasKeys ? -1 : TOLERANCE);
  const one = constant<T>(1);
  const bytes = inverter.bytes;
  const values = inverter.values;
  const out = inverter.out;
  let at: usize = 0;
  do {
    const lanes = addressOf(inverter) + at;
    const guess = load<T>(lanes, Room.Guesses);
    const width = load<T>(lanes, Room.Widths);
    const to = load<T>(lanes, Room.EndValues);
    const size = logValues
      ? one
      : greater<T>(magnitude<T>(load<T>(lanes, Room.StartValues)), magnitude<T>(to));
    const scale = logarithmic ? one + width : magnitude<T>(guess) + constant<T>(f64.MIN_NORMAL_VALUE);
    const grain = (scale / width) * constant<T>(4 * f64.EPSILON);
    let drift = grain * load<T>(lanes, Room.Roots + Root.Slopes);
    // Without logarithms a guess is the nearest float to its root, and none can do better on a straight piece.
    if (!logarithmic) drift = ifLess<T>(grain, constant<T>(FINE_GRAIN), constant<T>(0), drift);
    const miss = load<T>(lanes, Room.Roots + Root.Misses) + load<T>(lanes, Room.Roots + Root.Noises) + drift;
    let answer = onlyIfLess<T>(miss, size * tolerance, guess);
    // The next knot belongs to the next piece, and its own value is answered by it exactly.
    answer = onlyIfLess<T>(guess, load<T>(lanes, Room.EndKnots), answer);
    answer = onlyIfLess<T>(constant<T>(0), magnitude<T>(to - read<T>(values + at)), answer);
    write<T>(out + at, answer);
    at += sizeof<T>();
  } while (at !== bytes);
}

/** For any curve that keeps its pieces. It leaves its guesses too. */
export function answerByRoots<T>(inverter: Inverter): void {
  const curve = inverter.curve;
  const room = addressOf(inverter);
  const bytes = inverter.bytes;
  gatherIntervals<T>(inverter);
  measure<T>(curve.logarithmic, room + Room.EndKnots, room + Room.Knots, room + Room.Widths, bytes);
  measure<T>(
    curve.logValues,
    room + Room.EndValues,
    room + Room.StartValues,
    room + Room.Roots + Root.Rises,
    bytes,
  );
  measure<T>(curve.logValues, inverter.values, room + Room.StartValues, room + Room.Roots + Root.Gaps, bytes);
  describePieces<T>(inverter);
  findRoots<T>(
    room + Room.Roots,
    <i32>(bytes >> 3),
    curve.method === Method.Rational ? Bends.OneRational : Bends.OneCubic,
  );
  placeGuesses<T>(inverter);
  vouchForGuesses<T>(inverter);
}
