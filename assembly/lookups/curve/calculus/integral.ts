// A curve's integral over each of a batch of ranges. Its columns are their two ends, and then the results.

import { constant, firstOf, greater, lesser, read, secondOf, total, write } from "../../../core/arithmetic";
import { columnOf, nextBlock, startBatch } from "../../../core/batch";
import { Block } from "../../../core/block";
import { highOfKey, lowOfKey, resultOf } from "../../../core/point";
import { Outside } from "../../../core/protocol";
import { rankKey, rankKeys, splitKeys } from "../../../search/keys";
import { addressOf } from "../../../search/layout";
import { lowerLimit, upperLimit } from "../../axis/axis";
import { onlyIf } from "../../roots/doubt";
import { fillLanes, fillLaneWords } from "../../roots/single";
import { checkColumns } from "../at";
import { Curve, indexOf, pieceBytesOf } from "../layout";
import {
  End,
  Ends,
  endOf,
  endsOf,
  Integrator,
  integratorIn,
  OfEnds,
  Part,
  positionAfter,
  Room,
} from "./integrator";
import { writeAreas } from "./parts";
import { areaOfRange } from "./range";
import { Total, totalOf } from "./totals";

const HIGH = offsetof<Total>("high");

/** Engines branch on a choice between floats, and the ends' order may be as good as random. @inline */
function negatedIfLess<T>(a: T, b: T, value: T): T {
  if (isVector<T>()) return v128.xor(value, v128.and(f64x2.lt(a, b), f64x2.splat(-0.0)));
  else return value * copysign<f64>(1, a - b);
}

/** @inline */
function writePart<T>(parts: usize, at: usize, a: usize, b: usize, start: T, end: T): void {
  store<usize>(parts + at / 2, a, Part.Pieces);
  if (isVector<T>()) store<usize>(parts + at / 2, b, Part.Pieces + 4);
  store<T>(parts + at, start, Part.Starts);
  store<T>(parts + at, start - firstOf<T>(a, b), Part.Distances);
  store<T>(parts + at, end - start, Part.Widths);
}

/** Cuts each range into its head, its tail, and the whole intervals between, whose area it writes. */
function cutRanges<T>(integrator: Integrator, out: usize, bytes: usize): void {
  const curve = integrator.curve;
  const length = curve.length;
  const pieces = addressOf(curve) + curve.piecesAt;
  const pieceBytes = pieceBytesOf(curve.method);
  const totals = integrator.totals;
  const lower = constant<T>(max(lowerLimit(curve, Outside.Wrap), curve.leastTarget));
  const upper = constant<T>(upperLimit(curve, Outside.Wrap));
  const froms = endsOf(integrator, 0).floats;
  const tos = endsOf(integrator, 1).floats;
  let ranks = addressOf(integrator) + OfEnds.Ranks;
  let at: usize = 0;
  do {
    const from = read<T>(froms + at);
    const to = read<T>(tos + at);
    const low = lesser<T>(from, to);
    const high = greater<T>(to, from);
    const lowA = min(load<i32>(ranks, Room.Froms), load<i32>(ranks, Room.Tos));
    const highA = max(load<i32>(ranks, Room.Froms), load<i32>(ranks, Room.Tos));
    const lowB = isVector<T>() ? min(load<i32>(ranks, Room.Froms + 4), load<i32>(ranks, Room.Tos + 4)) : 0;
    const highB = isVector<T>() ? max(load<i32>(ranks, Room.Froms + 4), load<i32>(ranks, Room.Tos + 4)) : 0;
    // Within one piece, the first knot and the last are both its end, which leaves only the head.
    const firstA = addressOf(totalOf(totals, lowA));
    const firstB = addressOf(totalOf(totals, lowB));
    const lastA = addressOf(totalOf(totals, max(highA - 1, lowA)));
    const lastB = addressOf(totalOf(totals, max(highB - 1, lowB)));
    const headEnd = lesser<T>(high, firstOf<T>(firstA, firstB));
    const tailStart = lesser<T>(high, firstOf<T>(lastA, lastB));
    const highs = firstOf<T>(lastA + HIGH, lastB + HIGH) - firstOf<T>(firstA + HIGH, firstB + HIGH);
    const lows = secondOf<T>(lastA + HIGH, lastB + HIGH) - secondOf<T>(firstA + HIGH, firstB + HIGH);
    const whole = onlyIf<T>(secondOf<T>(lastA, lastB), secondOf<T>(firstA, firstB), highs + lows);
    write<T>(out + at, onlyIf<T>(lower, low, onlyIf<T>(high, upper, whole)));
    const headA = pieces + positionAfter(lowA, length) * pieceBytes;
    const headB = pieces + positionAfter(lowB, length) * pieceBytes;
    writePart<T>(addressOf(integrator) + Room.Heads, at, headA, headB, low, headEnd);
    const tailA = pieces + positionAfter(highA, length) * pieceBytes;
    const tailB = pieces + positionAfter(highB, length) * pieceBytes;
    writePart<T>(addressOf(integrator) + Room.Tails, at, tailA, tailB, tailStart, high);
    ranks += sizeof<T>() / 2;
    at += sizeof<T>();
  } while (at !== bytes);
}

/** As `areaOfRange`, for floats on a curve that keeps its pieces. Returns a sum that is finite if all can be trusted. */
function integrateInLanes<T>(integrator: Integrator, out: usize, bytes: usize): f64 {
  const room = addressOf(integrator);
  const froms = endsOf(integrator, 0).floats;
  const tos = endsOf(integrator, 1).floats;
  cutRanges<T>(integrator, out, bytes);
  writeAreas<T>(integrator, room + Room.Heads, bytes);
  writeAreas<T>(integrator, room + Room.Tails, bytes);
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    const parts = load<T>(room + at, Room.Heads + Part.Areas) + load<T>(room + at, Room.Tails + Part.Areas);
    const area = parts + read<T>(out + at);
    write<T>(out + at, negatedIfLess<T>(read<T>(tos + at), read<T>(froms + at), area) + constant<T>(0));
    sum = sum + area;
    at += sizeof<T>();
  } while (at !== bytes);
  return total<T>(sum);
}

function readEnd(ends: Ends, at: usize, end: End): void {
  end.float = load<f64>(ends.floats + at);
  end.remainder = ends.remainders ? load<f64>(ends.remainders + at) : 0;
  end.rank = load<i32>(addressOf(ends) + at / 2, OfEnds.Ranks);
}

/** Once the ends are ranked. `bytes` are those of the results, in whole lanes. */
function integrateRanked<T>(integrator: Integrator, out: usize, bytes: usize, wantedBytes: usize): void {
  const curve = integrator.curve;
  const froms = endsOf(integrator, 0);
  const tos = endsOf(integrator, 1);
  const hasLanes = curve.piecesAt && !curve.hasKeys;
  if (
    hasLanes &&
    isFinite(integrateInLanes<T>(integrator, out, bytes)) &&
    !froms.remainders &&
    !tos.remainders
  )
    return;
  const low = endOf(integrator, Room.Low);
  const high = endOf(integrator, Room.High);
  for (let at: usize = 0; at !== wantedBytes; at += 8) {
    readEnd(froms, at, low);
    readEnd(tos, at, high);
    if (hasLanes && isFinite(load<f64>(out + at)) && low.remainder === 0 && high.remainder === 0) continue;
    const isReversed = high.float - low.float < low.remainder - high.remainder;
    if (isReversed) {
      readEnd(tos, at, low);
      readEnd(froms, at, high);
    }
    const area = areaOfRange(integrator);
    store<f64>(out + at, isReversed ? 0 - area : area + 0);
  }
}

function rankEnds(curve: Curve, block: Block, column: i32, ends: Ends): void {
  const bytes = block.wordBytes << 1;
  const floats = splitKeys(indexOf(curve), block, column);
  rankKeys(indexOf(curve), block, floats, block.remainders, addressOf(ends) + OfEnds.Ranks, true);
  // Keys are split into room that the other column's will take.
  ends.floats = floats === columnOf(block, column) ? floats : addressOf(ends) + OfEnds.Floats;
  ends.remainders = block.remainders ? addressOf(ends) + OfEnds.Remainders : 0;
  if (ends.floats !== floats) memory.copy(ends.floats, floats, bytes);
  if (ends.remainders) memory.copy(ends.remainders, block.remainders, bytes);
}

export function integrate(curve: Curve, scratch: usize, totalsAt: u32): void {
  const integrator = integratorIn(scratch, curve, totalsAt);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const bytes = block.wordBytes << 1;
    for (let column = 0; column < 2; column++) rankEnds(curve, block, column, endsOf(integrator, column));
    if (ASC_FEATURE_SIMD) integrateRanked<v128>(integrator, columnOf(block, 2), bytes, bytes);
    else integrateRanked<f64>(integrator, columnOf(block, 2), bytes, bytes);
  }
}

/** Refuses the first range with an end beyond one of the axis whose rule is Error. */
export function checkRanges(curve: Curve, scratch: usize): usize {
  return checkColumns(curve, scratch, 2);
}

/** One range, in every lane. */
export function integrateOne(curve: Curve, scratch: usize, totalsAt: u32): f64 {
  const integrator = integratorIn(scratch, curve, totalsAt);
  for (let k = 0; k < 2; k++) {
    const ends = endsOf(integrator, k);
    const float = highOfKey(scratch, k);
    const remainder = lowOfKey(scratch, k);
    ends.floats = addressOf(ends) + OfEnds.Floats;
    ends.remainders = remainder !== 0 ? addressOf(ends) + OfEnds.Remainders : 0;
    fillLanes(ends.floats, float);
    store<f64>(addressOf(ends), remainder, OfEnds.Remainders);
    fillLaneWords(addressOf(ends) + OfEnds.Ranks, rankKey(indexOf(curve), float, remainder, true));
  }
  if (ASC_FEATURE_SIMD) integrateRanked<v128>(integrator, resultOf(scratch), 16, 8);
  else integrateRanked<f64>(integrator, resultOf(scratch), 8, 8);
  return load<f64>(resultOf(scratch));
}
