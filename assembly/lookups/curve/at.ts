// Takes each block of targets through the passes that its curve needs.

import { columnOf, elementOf, nextBlock, refusal, startBatch } from "../../core/batch";
import { Block, roomOf } from "../../core/block";
import { Element, Outside } from "../../core/protocol";
import { rankKeys, splitKeys } from "../../search/keys";
import { addressOf } from "../../search/layout";
import { hasRule } from "../axis/axis";
import { fillBeyond, fillOutside, firstRefused, flagTargets } from "../axis/beyond";
import { timesExps } from "../axis/exponential";
import { wrapTargets } from "../axis/wrap";
import { carefulSlope, carefulValue } from "./careful";
import { Shape, shapeOf } from "./formulas";
import { Bent, Curve, indexOf, isBounded, pieceBytesOf } from "./layout";
import { followChords, hasPlainLines } from "./lines";
import { arrayOf, countOf, entryOf, Lookup, positionAt, Room } from "./lookup";
import {
  keepInIntervals,
  lowerHold,
  restoreSlopes,
  wrapKeys,
  writeKeyDistances,
  writeLogDistances,
  writeStandIns,
} from "./mapping";
import { fitLinesOfBlock, fitPiecesOfBlock } from "./on-demand";
import { separateAbove, writeSteps, writeValues } from "./passes";
import { topServesAbove } from "./pieces";

/** Reads the block's targets. Their kind alone picks the path, so that no result depends on its neighbours. */
function readTargets<T>(curve: Curve, block: Block): Lookup {
  const lookup = changetype<Lookup>(roomOf(block));
  lookup.bytes = block.wordBytes << 1;
  lookup.targets = splitKeys(indexOf(curve), block, 0);
  lookup.remainders = block.remainders;
  lookup.standIns = lookup.targets;
  if (!curve.hasKeys && elementOf(block, 0) === Element.Float64) return lookup;
  if (!lookup.remainders) {
    lookup.remainders = arrayOf(lookup, Room.WrappedRemainders);
    memory.fill(lookup.remainders, 0, lookup.bytes);
  }
  writeStandIns<T>(curve, lookup);
  return lookup;
}

function wrap<T>(curve: Curve, lookup: Lookup): void {
  if (lookup.remainders) wrapKeys(curve, lookup);
  else {
    lookup.targets = wrapTargets<T>(curve, lookup.targets, arrayOf(lookup, Room.Wrapped), countOf(lookup));
    lookup.standIns = lookup.targets;
  }
}

/** A target beyond the axis would waste the try. @inline */
function mayFollowChords(curve: Curve, lookup: Lookup): bool {
  return !curve.piecesAt && hasPlainLines(curve) && !lookup.measured && !lookup.expectsOuter;
}

/** Gives each target the slot of its piece. @inline */
function findPieces<T>(curve: Curve, lookup: Lookup, forSlopes: bool): void {
  if (curve.piecesAt) {
    lookup.pieces = addressOf(curve) + curve.piecesAt;
    lookup.slots = arrayOf(lookup, Room.Ranks);
    if (forSlopes || !topServesAbove(curve)) separateAbove(lookup, curve.greatest);
    return;
  }
  lookup.pieces = arrayOf(lookup, Room.Pieces);
  lookup.slots = arrayOf(lookup, Room.Slots);
  if (hasPlainLines(curve)) fitLinesOfBlock<T>(curve, lookup);
  else fitPiecesOfBlock(curve, lookup);
}

/** Works out again each value, or each slope, that is not finite. */
function mend(curve: Curve, lookup: Lookup, out: usize, slopes: bool): void {
  const bytes = lookup.bytes;
  const measured = lookup.measured;
  for (let at: usize = 0; at !== bytes; at += 8) {
    if (isFinite(load<f64>(out + at))) continue;
    const place = load<f64>(lookup.places + at);
    if (isNaN(place)) continue;
    const position = positionAt(curve, lookup, at);
    const piece = changetype<Bent>(
      entryOf<f64>(lookup.pieces, lookup.slots + at / 2, 0, pieceBytesOf(curve.method)),
    );
    if (slopes) store<f64>(out + at, carefulSlope(curve, position, piece, place, measured));
    else store<f64>(out + at, carefulValue(curve, position, piece, place, measured));
  }
}

/** @inline */
function followPieces<T>(curve: Curve, shape: Shape, lookup: Lookup, out: usize, slopes: usize): void {
  const logValues = curve.logValues;
  const results = logValues ? arrayOf(lookup, Room.Powers) : out;
  if (curve.logarithmic) writeLogDistances<T>(curve, lookup);
  if (lookup.remainders) writeKeyDistances<T>(curve, lookup);
  if (writeValues<T>(shape, lookup, results, slopes)) {
    mend(curve, lookup, results, false);
    if (slopes && shape !== Shape.Line) mend(curve, lookup, slopes, true);
  }
  if (logValues) timesExps<T>(arrayOf(lookup, Room.Anchors), results, out, countOf(lookup));
  if (logValues ? isBounded(curve.method) : lookup.measured && shape === Shape.Line)
    keepInIntervals<T>(curve, lookup, out);
  if (slopes && (curve.logarithmic || logValues)) restoreSlopes<T>(curve, lookup, out, slopes);
}

/** @inline */
function followSteps<T>(curve: Curve, lookup: Lookup, out: usize, slopes: usize): void {
  writeSteps<T>(lookup, out, slopes);
  if (!curve.logarithmic || lowerHold(curve) > 0) return;
  // A target of 0 or less has no logarithm to extrapolate to. Other shapes come to that by themselves.
  fillOutside<T>(f64.MIN_VALUE, Infinity, lookup.targets, out, countOf(lookup), NaN, NaN);
  if (slopes) fillOutside<T>(f64.MIN_VALUE, Infinity, lookup.targets, slopes, countOf(lookup), NaN, NaN);
}

/** @inline */
function curveAtBlock<T>(curve: Curve, block: Block): void {
  const out = columnOf(block, 1);
  const slopes = columnOf(block, 2);
  const flags = columnOf(block, 3);
  const shape = shapeOf(curve.method);
  const lookup = readTargets<T>(curve, block);
  if (flags) flagTargets(curve, 0, lookup.standIns, flags, countOf(lookup));
  if (hasRule(curve, Outside.Wrap)) wrap<T>(curve, lookup);
  rankKeys(indexOf(curve), block, lookup.targets, lookup.remainders, arrayOf(lookup, Room.Ranks), true);
  lookup.measured = shape !== Shape.Step && (curve.logarithmic || lookup.remainders !== 0);
  lookup.places = lookup.measured ? arrayOf(lookup, Room.Distances) : lookup.targets;
  if (!slopes && mayFollowChords(curve, lookup) && followChords<T>(curve, lookup, out)) return;
  findPieces<T>(curve, lookup, slopes !== 0);
  if (shape === Shape.Step) followSteps<T>(curve, lookup, out, slopes);
  else followPieces<T>(curve, shape, lookup, out, slopes);
  if (slopes && shape !== Shape.Line)
    fillBeyond<T>(curve, lookup.standIns, slopes, countOf(lookup), NaN, NaN);
}

/** Columns: targets, values, slopes, flags. */
export function curveAt(curve: Curve, scratch: usize): void {
  const block = startBatch(scratch);
  const lookup = changetype<Lookup>(roomOf(block));
  lookup.logValues = curve.logValues;
  lookup.expectsNaN = false;
  lookup.expectsOuter = false;
  lookup.hasOuterPieces = false;
  while (nextBlock(block)) {
    if (ASC_FEATURE_SIMD) curveAtBlock<v128>(curve, block);
    else curveAtBlock<f64>(curve, block);
  }
}

/** Refuses the first target beyond an end whose rule is Error. Columns: targets. */
export function checkCurveTargets(curve: Curve, scratch: usize): usize {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const lookup = ASC_FEATURE_SIMD ? readTargets<v128>(curve, block) : readTargets<f64>(curve, block);
    const refused = firstRefused(curve, lookup.standIns, countOf(lookup));
    if (refused >= 0) return refusal(block, refused);
  }
  return 0;
}
