// Takes each block of targets through the passes that its curve needs.

import { columnOf, elementOf, nextBlock, refusal, startBatch, targetsLeft } from "../../core/batch";
import { Block, blockIn, roomOf } from "../../core/block";
import { Element, GROUP_TARGETS, Method, Outside } from "../../core/protocol";
import { splitKeys } from "../../search/keys";
import { addressOf } from "../../search/layout";
import { hasRule } from "../axis/axis";
import { fillBeyond, fillOutside, firstRefused, flagTargets } from "../axis/beyond";
import { timesExps } from "../axis/exponential";
import { wrapTargets } from "../axis/wrap";
import { slopeOnPiece, valueOnPiece } from "./careful";
import { Shape, shapeOf } from "./formulas";
import { knotAt, lacksLogarithm, valueAt } from "./intervals";
import { Bent, Curve, indexOf, isBounded, pieceBytesOf } from "./layout";
import { hasPlainLines } from "./lines";
import { arrayOf, countOf, entryOf, Lookup, positionAt, Room } from "./lookup";
import {
  keepInIntervals,
  restoreSlopes,
  wrapKeys,
  writeKeyDistances,
  writeLogDistances,
  writeStandIns,
} from "./mapping";
import { fitLinesOfBlock, fitPiecesOfBlock } from "./on-demand";
import { atFewFloats } from "./one";
import { separateAbove, writeHeights, writeSteps } from "./passes";
import { isInner, topServesAbove } from "./pieces";
import { rankOrFollow } from "./ranks";

/** Reads the block's targets. Their kind alone picks the path, so that no result depends on its neighbours. */
function readTargets<T>(curve: Curve, block: Block, column: i32): Lookup {
  const lookup = changetype<Lookup>(roomOf(block));
  lookup.bytes = block.wordBytes << 1;
  lookup.targets = splitKeys(indexOf(curve), block, column);
  lookup.remainders = block.remainders;
  lookup.standIns = lookup.targets;
  if (!curve.hasKeys && elementOf(block, column) === Element.Float64) return lookup;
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

/** Gives each target the slot of its piece. @inline */
function findPieces<T>(curve: Curve, lookup: Lookup): void {
  if (curve.piecesAt) {
    lookup.pieces = addressOf(curve) + curve.piecesAt;
    lookup.slots = arrayOf(lookup, Room.Ranks);
    if (lookup.slopes || !topServesAbove(curve)) separateAbove(lookup, curve.greatest);
    return;
  }
  lookup.pieces = arrayOf(lookup, Room.Pieces);
  lookup.slots = arrayOf(lookup, Room.Slots);
  if (hasPlainLines(curve)) fitLinesOfBlock<T>(curve, lookup);
  else fitPiecesOfBlock(curve, lookup);
}

/** There the passes are right to give NaN. @inline */
function isWithinGap(curve: Curve, position: i32, target: f64): bool {
  const isGap =
    isInner(curve, position) && (isNaN(valueAt(curve, position - 1)) || isNaN(valueAt(curve, position)));
  return isGap && target !== knotAt(curve, position - 1);
}

/** Works out again each target whose height or slope is not finite. */
function mend(curve: Curve, lookup: Lookup): void {
  const heights = lookup.heights;
  const slopes = lookup.slopes;
  // The slope of a line is right as it is.
  const checked = slopes && curve.method !== Method.Linear ? slopes : heights;
  for (let at: usize = 0, bytes = lookup.bytes; at !== bytes; at += 8) {
    if (isFinite(load<f64>(heights + at) + load<f64>(checked + at))) continue;
    const target = load<f64>(lookup.targets + at);
    const position = positionAt(curve, lookup, at);
    if (isNaN(target) || isWithinGap(curve, position, target)) continue;
    const remainder = lookup.remainders ? load<f64>(lookup.remainders + at) : 0;
    const piece = changetype<Bent>(
      entryOf<f64>(lookup.pieces, lookup.slots + at / 2, 0, pieceBytesOf(curve.method)),
    );
    store<f64>(lookup.values + at, valueOnPiece(curve, position, piece, target, remainder));
    if (slopes) store<f64>(slopes + at, slopeOnPiece(curve, position, piece, target, remainder));
  }
}

/** @inline */
function followPieces<T>(curve: Curve, shape: Shape, lookup: Lookup): void {
  const logValues = curve.logValues;
  lookup.heights = logValues ? arrayOf(lookup, Room.Powers) : lookup.values;
  if (curve.logarithmic) writeLogDistances<T>(curve, lookup);
  if (lookup.remainders) writeKeyDistances<T>(curve, lookup);
  const isTrusted = writeHeights<T>(shape, lookup);
  if (logValues) timesExps<T>(arrayOf(lookup, Room.Anchors), lookup.heights, lookup.values, countOf(lookup));
  if (logValues ? isBounded(curve.method) : lookup.measured && shape === Shape.Line)
    keepInIntervals<T>(curve, lookup);
  if (lookup.slopes && (curve.logarithmic || logValues)) restoreSlopes<T>(curve, lookup);
  // Where the first interval lacks a logarithm, a target of 0 or less has a value, but passes for a NaN.
  if (!isTrusted || (curve.logarithmic && lacksLogarithm(curve, 0))) mend(curve, lookup);
}

/** @inline */
function followSteps<T>(curve: Curve, lookup: Lookup): void {
  writeSteps<T>(lookup);
  if (curve.leastTarget < 0) return;
  // Other shapes come to NaN there by themselves.
  const count = countOf(lookup);
  fillOutside<T>(curve.leastTarget, Infinity, lookup.targets, lookup.values, count, NaN, NaN);
  if (lookup.slopes)
    fillOutside<T>(curve.leastTarget, Infinity, lookup.targets, lookup.slopes, count, NaN, NaN);
}

/** @inline */
function curveAtBlock<T>(curve: Curve, block: Block, slopesAlone: bool): void {
  const slopes = columnOf(block, slopesAlone ? 1 : 2);
  const flags: usize = slopesAlone ? 0 : columnOf(block, 3);
  const shape = shapeOf(curve.method);
  const lookup = readTargets<T>(curve, block, 0);
  lookup.values = slopesAlone ? arrayOf(lookup, Room.Values) : columnOf(block, 1);
  lookup.slopes = slopes;
  if (flags) flagTargets(curve, 0, lookup.standIns, flags, countOf(lookup));
  if (hasRule(curve, Outside.Wrap)) wrap<T>(curve, lookup);
  lookup.measured = shape !== Shape.Step && (curve.logarithmic || lookup.remainders !== 0);
  lookup.places = lookup.measured ? arrayOf(lookup, Room.Distances) : lookup.targets;
  if (rankOrFollow<T>(curve, block, lookup)) return;
  findPieces<T>(curve, lookup);
  if (shape === Shape.Step) followSteps<T>(curve, lookup);
  else followPieces<T>(curve, shape, lookup);
  if (slopes && shape !== Shape.Line)
    fillBeyond<T>(curve, lookup.standIns, slopes, countOf(lookup), NaN, NaN);
}

function lookUp(curve: Curve, scratch: usize, slopesAlone: bool): void {
  const block = startBatch(scratch);
  const lookup = changetype<Lookup>(roomOf(block));
  lookup.logValues = curve.logValues;
  lookup.mayReach = !columnOf(block, 3) && !hasRule(curve, Outside.Wrap);
  lookup.guessSkips = 0;
  lookup.expectsNaN = false;
  lookup.expectsOuter = false;
  lookup.hasOuterPieces = false;
  while (nextBlock(block)) {
    if (ASC_FEATURE_SIMD) curveAtBlock<v128>(curve, block, slopesAlone);
    else curveAtBlock<f64>(curve, block, slopesAlone);
  }
}

/** Columns: targets, values, and any of slopes and flags. */
export function curveAt(curve: Curve, scratch: usize): void {
  const block = blockIn(scratch);
  const count = targetsLeft(block);
  const wantsValuesAlone = !(columnOf(block, 2) | columnOf(block, 3));
  // So few would not repay the padding and the passes.
  if (
    count < <usize>GROUP_TARGETS &&
    curve.plainAt &&
    wantsValuesAlone &&
    elementOf(block, 0) === Element.Float64
  )
    atFewFloats(curve, scratch, columnOf(block, 0), columnOf(block, 1), count << 3);
  else lookUp(curve, scratch, false);
}

/** Columns: targets, slopes. */
export function curveSlope(curve: Curve, scratch: usize): void {
  lookUp(curve, scratch, true);
}

/** Refuses the first target, in any of so many columns, that is beyond an end whose rule is Error. */
export function checkColumns(curve: Curve, scratch: usize, columns: i32): usize {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    let first = u32.MAX_VALUE;
    for (let k = 0; k < columns; k++) {
      const lookup = ASC_FEATURE_SIMD
        ? readTargets<v128>(curve, block, k)
        : readTargets<f64>(curve, block, k);
      first = min(first, <u32>firstRefused(curve, lookup.standIns, countOf(lookup)));
    }
    if (first !== u32.MAX_VALUE) return refusal(block, first);
  }
  return 0;
}

export function checkCurveTargets(curve: Curve, scratch: usize): usize {
  return checkColumns(curve, scratch, 1);
}
