// A curve's integral over each of a batch of ranges. Its columns are their two ends, and then the results.

import {
  constant,
  firstOf,
  greater,
  ifEqual,
  ifLess,
  lesser,
  read,
  secondOf,
  total,
  write,
} from "../../../core/arithmetic";
import { columnOf, nextBlock, startBatch } from "../../../core/batch";
import { Block } from "../../../core/block";
import { highOfKey, lowOfKey, resultOf } from "../../../core/point";
import { Outside } from "../../../core/protocol";
import { rankKeys, rankSplitKey, splitKeys } from "../../../search/keys";
import { addressOf } from "../../../search/layout";
import { lowerLimit, upperLimit } from "../../axis/axis";
import { onlyIf } from "../../roots/doubt";
import { fillLanes, fillLaneWords } from "../../roots/single";
import { checkColumns } from "../at";
import { dropOn, Shape } from "../formulas";
import { Curve, indexOf, isCubic, isStep, NARROW, WIDE } from "../layout";
import { End, Ends, endOf, endsOf, Integrator, integratorIn, OfEnds, Room } from "./integrator";
import { areaOfRange } from "./range";
import { Total, totalOf } from "./totals";

/** 1 / sqrt(12). The mean of a cubic is that of its values this far either side of the middle. */
const GAUSS_OFFSET: f64 = 0.28867513459481287;

const HIGH = offsetof<Total>("high");

/** The piece that follows the knots of this rank. @inline */
function pieceOf(shape: Shape, pieces: usize, length: i32, rank: i32): usize {
  return pieces + (rank + <i32>(rank === length)) * (shape === Shape.Cubic ? WIDE : NARROW);
}

/** The area of a width that starts at this distance from the knot of each lane's piece. @inline */
function areaInLanes<T>(shape: Shape, a: usize, b: usize, distance: T, width: T): T {
  const half = constant<T>(0.5);
  const middle = distance + half * width;
  if (shape === Shape.Line) return width * (secondOf<T>(a, b) - dropOn<T>(shape, a, b, middle));
  const offset = width * constant<T>(GAUSS_OFFSET);
  const drops = dropOn<T>(shape, a, b, middle - offset) + dropOn<T>(shape, a, b, middle + offset);
  return width * (secondOf<T>(a, b) - half * drops);
}

/** As `areaOfRange`, on plain polynomials. A result that needs more care is not finite. Returns their sum. @inline */
function integrateInLanes<T>(shape: Shape, integrator: Integrator, out: usize, bytes: usize): f64 {
  const curve = integrator.curve;
  const length = curve.length;
  const pieces = addressOf(curve) + curve.piecesAt;
  const totals = integrator.totals;
  const lower = constant<T>(lowerLimit(curve, Outside.Wrap));
  const upper = constant<T>(upperLimit(curve, Outside.Wrap));
  const froms = endsOf(integrator, 0).floats;
  const tos = endsOf(integrator, 1).floats;
  let ranks = addressOf(integrator) + OfEnds.Ranks;
  let sum = constant<T>(0);
  let at: usize = 0;
  do {
    const from = read<T>(froms + at);
    const to = read<T>(tos + at);
    const low = onlyIf<T>(lower, lesser<T>(from, to), lesser<T>(from, to));
    const high = onlyIf<T>(greater<T>(to, from), upper, greater<T>(to, from));
    const lowA = min(load<i32>(ranks, Room.Froms), load<i32>(ranks, Room.Tos));
    const highA = max(load<i32>(ranks, Room.Froms), load<i32>(ranks, Room.Tos));
    const lowB = isVector<T>() ? min(load<i32>(ranks, Room.Froms + 4), load<i32>(ranks, Room.Tos + 4)) : 0;
    const highB = isVector<T>() ? max(load<i32>(ranks, Room.Froms + 4), load<i32>(ranks, Room.Tos + 4)) : 0;
    // Within one piece, the first knot and the last are both its end, which leaves only the head.
    const firstA = addressOf(totalOf(totals, lowA));
    const firstB = addressOf(totalOf(totals, lowB));
    const lastA = addressOf(totalOf(totals, max(highA - 1, lowA)));
    const lastB = addressOf(totalOf(totals, max(highB - 1, lowB)));
    const headA = pieceOf(shape, pieces, length, lowA);
    const headB = pieceOf(shape, pieces, length, lowB);
    const headWidth = lesser<T>(high, firstOf<T>(firstA, firstB)) - low;
    const head = areaInLanes<T>(shape, headA, headB, low - firstOf<T>(headA, headB), headWidth);
    const tailWidth = high - lesser<T>(high, firstOf<T>(lastA, lastB));
    const tailA = pieceOf(shape, pieces, length, highA);
    const tail = areaInLanes<T>(
      shape,
      tailA,
      pieceOf(shape, pieces, length, highB),
      constant<T>(0),
      tailWidth,
    );
    const highs = firstOf<T>(lastA + HIGH, lastB + HIGH) - firstOf<T>(firstA + HIGH, firstB + HIGH);
    const lows = secondOf<T>(lastA + HIGH, lastB + HIGH) - secondOf<T>(firstA + HIGH, firstB + HIGH);
    const whole = ifEqual<T>(
      secondOf<T>(firstA, firstB),
      secondOf<T>(lastA, lastB),
      highs + lows,
      constant<T>(NaN),
    );
    const area = head + tail + whole;
    write<T>(out + at, ifLess<T>(to, from, constant<T>(0) - area, area));
    sum = sum + area;
    ranks += sizeof<T>() / 2;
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
  const hasLanes =
    curve.piecesAt && !(isStep(curve.method) || curve.logarithmic || curve.logValues || curve.hasKeys);
  if (hasLanes) {
    const sum = isCubic(curve.method)
      ? integrateInLanes<T>(Shape.Cubic, integrator, out, bytes)
      : integrateInLanes<T>(Shape.Line, integrator, out, bytes);
    if (isFinite(sum) && !froms.remainders && !tos.remainders) return;
  }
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
    fillLaneWords(addressOf(ends) + OfEnds.Ranks, rankSplitKey(indexOf(curve), float, remainder, true));
  }
  if (ASC_FEATURE_SIMD) integrateRanked<v128>(integrator, resultOf(scratch), 16, 8);
  else integrateRanked<f64>(integrator, resultOf(scratch), 8, 8);
  return load<f64>(resultOf(scratch));
}
