// A curve's integral over each of a batch of ranges. Its columns are their two ends, and then the results.

import { constant, firstOf, greater, lesser, secondOf, write } from "../../../core/arithmetic";
import { columnOf, nextBlock, startBatch } from "../../../core/batch";
import { highOfKey, lowOfKey, resultOf } from "../../../core/point";
import { Outside } from "../../../core/protocol";
import { rankKey, rankKeys, splitKeys } from "../../../search/keys";
import { addressOf } from "../../../search/layout";
import { lowerLimit, upperLimit } from "../../axis/axis";
import { areFinite, fillLanes, fillLaneWords, onlyIf, timesSignOf } from "../../roots/lanes";
import { checkColumns } from "../at";
import { Curve, indexOf, keptPiece } from "../layout";
import { entryOf } from "../lookup";
import { End, Ends, endOf, Integrator, integratorIn, Part, Room } from "./integrator";
import { addAreas } from "./parts";
import { integralBetween } from "./range";
import { TOTAL_BYTES, Total } from "./totals";

const HIGH = offsetof<Total>("high");
const FROM_RANKS = Room.Froms + Ends.Ranks;
const TO_RANKS = Room.Tos + Ends.Ranks;
const HEAD_RANKS = Room.Heads + Part.Ranks;
const TAIL_RANKS = Room.Tails + Part.Ranks;

/** Gives heads and tails their ranks, and finds the last knot within each range. */
function orderRanks(integrator: Integrator, bytes: usize): void {
  const end = addressOf(integrator) + bytes / 2;
  for (let words = addressOf(integrator); words < end; words += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD) {
      const low = i32x4.min_s(v128.load(words, FROM_RANKS), v128.load(words, TO_RANKS));
      const high = i32x4.max_s(v128.load(words, FROM_RANKS), v128.load(words, TO_RANKS));
      v128.store(words, low, HEAD_RANKS);
      v128.store(words, high, TAIL_RANKS);
      v128.store(words, i32x4.add(high, i32x4.ne(high, low)), Room.Lasts);
    } else {
      const low = min(load<i32>(words, FROM_RANKS), load<i32>(words, TO_RANKS));
      const high = max(load<i32>(words, FROM_RANKS), load<i32>(words, TO_RANKS));
      store<i32>(words, low, HEAD_RANKS);
      store<i32>(words, high, TAIL_RANKS);
      store<i32>(words, high - <i32>(high !== low), Room.Lasts);
    }
  }
}

/** Cuts each range into its head, its tail, and the whole intervals between, whose signed area it writes. */
function cutRanges<T>(integrator: Integrator, out: usize, bytes: usize): void {
  const curve = integrator.curve;
  const totals = integrator.totals;
  const lower = constant<T>(max(lowerLimit(curve, Outside.Wrap), curve.leastTarget));
  const upper = constant<T>(upperLimit(curve, Outside.Wrap));
  const end = out + bytes;
  let floats = addressOf(integrator);
  let words = addressOf(integrator);
  do {
    // Within one piece, the first knot and the last are both its end, which leaves only the head.
    const firstA = entryOf<T>(totals, words + HEAD_RANKS, 0, TOTAL_BYTES);
    const firstB = entryOf<T>(totals, words + HEAD_RANKS, 1, TOTAL_BYTES);
    const lastA = entryOf<T>(totals, words + Room.Lasts, 0, TOTAL_BYTES);
    const lastB = entryOf<T>(totals, words + Room.Lasts, 1, TOTAL_BYTES);
    const from = load<T>(floats, Room.Froms + Ends.Floats);
    const to = load<T>(floats, Room.Tos + Ends.Floats);
    const low = lesser<T>(from, to);
    const high = greater<T>(to, from);
    const sign = timesSignOf<T>(constant<T>(1), to - from);
    const tailStart = lesser<T>(high, firstOf<T>(lastA, lastB));
    store<T>(floats, low, Room.Heads + Part.Starts);
    store<T>(floats, lesser<T>(high, firstOf<T>(firstA, firstB)) - low, Room.Heads + Part.Widths);
    store<T>(floats, sign, Room.Heads + Part.Signs);
    store<T>(floats, tailStart, Room.Tails + Part.Starts);
    store<T>(floats, high - tailStart, Room.Tails + Part.Widths);
    store<T>(floats, sign, Room.Tails + Part.Signs);
    const highs = firstOf<T>(lastA + HIGH, lastB + HIGH) - firstOf<T>(firstA + HIGH, firstB + HIGH);
    const lows = secondOf<T>(lastA + HIGH, lastB + HIGH) - secondOf<T>(firstA + HIGH, firstB + HIGH);
    const whole = onlyIf<T>(secondOf<T>(lastA, lastB), secondOf<T>(firstA, firstB), highs + lows);
    write<T>(out, onlyIf<T>(lower, low, onlyIf<T>(high, upper, sign * whole + constant<T>(0))));
    out += sizeof<T>();
    floats += sizeof<T>();
    words += sizeof<T>() / 2;
  } while (out < end);
}

function takeEnd(ends: usize, at: usize, isFloat: bool, end: End): End {
  end.float = load<f64>(ends + at, Ends.Floats);
  end.remainder = isFloat ? 0 : load<f64>(ends + at, Ends.Remainders);
  end.rank = load<i32>(ends + at / 2, Ends.Ranks);
  return end;
}

/** Once the ends are read. The passes serve ends that are floats, and leave what they cannot vouch for not finite. */
function integrateEnds(integrator: Integrator, areFloats: bool, out: usize, bytes: usize): void {
  const curve = integrator.curve;
  const room = addressOf(integrator);
  const hasPasses = curve.piecesAt && !curve.hasKeys;
  if (hasPasses) {
    orderRanks(integrator, bytes);
    if (ASC_FEATURE_SIMD) cutRanges<v128>(integrator, out, bytes);
    else cutRanges<f64>(integrator, out, bytes);
    addAreas(curve, addressOf(keptPiece(curve, 0)), room + Room.Heads, 0, out, bytes);
    addAreas(curve, addressOf(keptPiece(curve, 0)), room + Room.Tails, 0, out, bytes);
    if (areFloats && areFinite(out, bytes)) return;
  }
  for (let at: usize = 0; at !== bytes; at += 8) {
    const from = takeEnd(room + Room.Froms, at, areFloats, endOf(integrator, Room.From));
    const to = takeEnd(room + Room.Tos, at, areFloats, endOf(integrator, Room.To));
    if (hasPasses && isFinite(load<f64>(out + at)) && from.remainder === 0 && to.remainder === 0) continue;
    store<f64>(out + at, integralBetween(integrator, from, to));
  }
}

/** The arrays of `Ends` for column 0 or 1. @inline */
function endsOf(integrator: Integrator, column: i32): usize {
  return addressOf(integrator) + Room.Froms + Ends.Bytes * column;
}

export function integrate(curve: Curve, scratch: usize, totalsAt: u32): void {
  const integrator = integratorIn(scratch, curve, totalsAt);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const bytes = block.wordBytes << 1;
    let areFloats = true;
    for (let column = 0; column < 2; column++) {
      const ends = endsOf(integrator, column);
      const floats = splitKeys(indexOf(curve), block, column);
      rankKeys(indexOf(curve), block, floats, block.remainders, ends + Ends.Ranks, true);
      memory.copy(ends + Ends.Floats, floats, bytes);
      if (!block.remainders) continue;
      memory.copy(ends + Ends.Remainders, block.remainders, bytes);
      // The other column's are 0, unless it has its own.
      if (areFloats) memory.fill(endsOf(integrator, 1 - column) + Ends.Remainders, 0, bytes);
      areFloats = false;
    }
    integrateEnds(integrator, areFloats, columnOf(block, 2), bytes);
  }
}

export function integrateOne(curve: Curve, scratch: usize, totalsAt: u32): f64 {
  const integrator = integratorIn(scratch, curve, totalsAt);
  let areFloats = true;
  for (let k = 0; k < 2; k++) {
    const ends = endsOf(integrator, k);
    const float = highOfKey(scratch, k);
    const remainder = lowOfKey(scratch, k);
    if (remainder !== 0) areFloats = false;
    fillLanes(ends + Ends.Floats, float);
    store<f64>(ends, remainder, Ends.Remainders);
    fillLaneWords(ends + Ends.Ranks, rankKey(indexOf(curve), float, remainder, true));
  }
  integrateEnds(integrator, areFloats, resultOf(scratch), 8);
  return load<f64>(resultOf(scratch));
}

/** Refuses the first range with an end beyond one of the axis whose rule is Error. */
export function checkRanges(curve: Curve, scratch: usize): usize {
  return checkColumns(curve, scratch, 2);
}
