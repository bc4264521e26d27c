// Linear interpolation. The image is laid out as
//
//   Curve | length + 2 pieces | index
//
// A target's piece is its rank: piece 0 lies below the table, piece i starts at knot i - 1, piece
// `length` is the greatest knot alone, and the last piece lies above the table.

import { columnOf, nextBlock, startBatch } from "../../core/batch";
import { Block, ranksOf } from "../../core/block";
import { firstHalves, gatherPair, secondHalves } from "../../core/lanes";
import { HEADER_BYTES, Outside } from "../../core/protocol";
import { reverse } from "../../search/build";
import { addressOf, f64At, Index, knotsOf, wholeLines } from "../../search/layout";
import { rankOne, ranksToEntries, rankTargets } from "../../search/rank";
import { lineAt, slopeBetween } from "../axis/line";

@unmanaged
export class Curve {
  length: i32;
  greatest: f64;
}

@unmanaged
class Piece {
  x: f64;
  value: f64;
  /** The slope, or NaN where `value + slope * distance` cannot be trusted. */
  safeSlope: f64;
  slope: f64;
}

const PIECE_WIDTH = 5;

/** Below this, neither the rise between two values nor a sum with it can overflow. */
const SAFE_MAGNITUDE: f64 = 1e307;

/** @inline */
function pieceOf(curve: Curve, rank: i32): Piece {
  return changetype<Piece>(addressOf(curve) + <usize>(HEADER_BYTES + (rank << PIECE_WIDTH)));
}

/** Where the index starts in the image of a curve of this length. */
export function curveIndexAt(length: i32): u32 {
  return HEADER_BYTES + wholeLines((length + 2) << PIECE_WIDTH);
}

/** Where `buildCurve` expects the values: at the back of the pieces, which overwrite them once read. */
export function curveValuesAt(length: i32): u32 {
  return curveIndexAt(length) - (length << 3);
}

/** @inline */
function indexOf(curve: Curve): Index {
  return changetype<Index>(addressOf(curve) + curveIndexAt(curve.length));
}

function fitPiece(piece: Piece, next: Piece): void {
  const slope = next.x > piece.x ? slopeBetween(piece.x, next.x, piece.value, next.value) : 0;
  const safe =
    max(abs(piece.value), abs(next.value)) < SAFE_MAGNITUDE &&
    (abs(slope) >= f64.MIN_NORMAL_VALUE || piece.value === next.value);
  piece.slope = slope;
  piece.safeSlope = safe || next.x === piece.x ? slope : NaN;
}

/** Fits a piece beyond the knot of `end`. `interval` is the piece that extrapolation continues. */
function fitOutside(piece: Piece, end: Piece, interval: Piece, rule: Outside, constant: f64): void {
  piece.x = end.x;
  piece.value = rule === Outside.Constant ? constant : end.value;
  piece.safeSlope = rule === Outside.Extrapolate ? interval.safeSlope : 0;
  piece.slope = rule === Outside.Extrapolate ? interval.slope : rule === Outside.Clamp ? 0 : NaN;
}

/** Writes the pieces, once the index holds accepted knots and before it is built. */
export function buildCurve(
  curve: Curve,
  length: i32,
  belowRule: Outside,
  below: f64,
  aboveRule: Outside,
  above: f64,
): void {
  curve.length = length;
  const knots = knotsOf(indexOf(curve));
  const values = addressOf(curve) + curveValuesAt(length);
  if (indexOf(curve).descending) reverse(values, length);
  indexOf(curve).descending = false;
  curve.greatest = f64At(knots, length - 1);
  for (let knot = 0; knot < length; knot++) {
    const piece = pieceOf(curve, knot + 1);
    piece.value = f64At(values, knot);
    piece.x = f64At(knots, knot);
    if (knot > 0) fitPiece(pieceOf(curve, knot), piece);
  }
  const first = pieceOf(curve, 1);
  const top = pieceOf(curve, length);
  const lastInterval = pieceOf(curve, max(length - 1, 1));
  top.safeSlope = 0;
  top.slope = length > 1 ? lastInterval.slope : 0;
  fitOutside(pieceOf(curve, 0), first, first, belowRule, below);
  fitOutside(pieceOf(curve, length + 1), top, lastInterval, aboveRule, above);
}

/** What to subtract from the piece's value. It is never -0, so a value of -0 survives at its knot. @inline */
function dropFrom(piece: Piece, target: f64): f64 {
  return piece.safeSlope * (piece.x - target) + 0.0;
}

function carefulValue(curve: Curve, piece: Piece, target: f64): f64 {
  if (isNaN(target)) return NaN;
  if (piece.safeSlope === 0) return piece.value;
  const rank = <i32>((addressOf(piece) - addressOf(pieceOf(curve, 0))) >> PIECE_WIDTH);
  const interval = min(max(rank, 1), curve.length - 1);
  const from = pieceOf(curve, interval);
  const to = pieceOf(curve, interval + 1);
  return lineAt(target, from.x, to.x, from.value, to.value);
}

/** @inline */
function valueOn(curve: Curve, piece: Piece, target: f64): f64 {
  const drop = dropFrom(piece, target);
  return abs(drop) < Infinity ? piece.value - drop : carefulValue(curve, piece, target);
}

export function curveAtOne(curve: Curve, target: f64): f64 {
  const rank = rankOne(indexOf(curve), target, true) + <i32>!(target <= curve.greatest);
  return valueOn(curve, pieceOf(curve, rank), target);
}

/** Writes two values, and returns their drops. @inline */
function valueLanes(pieces: usize, targets: usize, out: usize): v128 {
  const first = load<u32>(pieces);
  const second = load<u32>(pieces, 4);
  const a = v128.load(first);
  const b = v128.load(second);
  const slopes = gatherPair(first + offsetof<Piece>("safeSlope"), second + offsetof<Piece>("safeSlope"));
  const distances = f64x2.sub(firstHalves(a, b), v128.load(targets));
  const drops = f64x2.add(f64x2.mul(slopes, distances), f64x2.splat(0));
  v128.store(out, f64x2.sub(secondHalves(a, b), drops));
  return drops;
}

/** Returns whether every value can be trusted. */
function fastValues(block: Block, pieces: usize, targets: usize, out: usize): bool {
  const end = pieces + block.wordBytes;
  // A sum minus itself is 0 if it is finite, and otherwise NaN, whose bits an OR keeps.
  let doubt = i64x2.splat(0);
  do {
    const near = f64x2.add(valueLanes(pieces, targets, out), valueLanes(pieces + 8, targets + 16, out + 16));
    const far = f64x2.add(
      valueLanes(pieces + 16, targets + 32, out + 32),
      valueLanes(pieces + 24, targets + 48, out + 48),
    );
    const sum = f64x2.add(near, far);
    doubt = v128.or(doubt, f64x2.sub(sum, sum));
    pieces += 32;
    targets += 64;
    out += 64;
  } while (pieces !== end);
  return !v128.any_true(doubt);
}

function checkedValues(curve: Curve, block: Block, pieces: usize, targets: usize, out: usize): void {
  const end = pieces + block.wordBytes;
  do {
    store<f64>(out, valueOn(curve, load<Piece>(pieces), load<f64>(targets)));
    pieces += 4;
    targets += 8;
    out += 8;
  } while (pieces !== end);
}

function writeSlopes(block: Block, pieces: usize, targets: usize, out: usize): void {
  const end = pieces + block.wordBytes;
  const stride: usize = ASC_FEATURE_SIMD ? 8 : 4;
  do {
    const slope = load<u32>(pieces) + offsetof<Piece>("slope");
    if (ASC_FEATURE_SIMD) {
      const slopes = gatherPair(slope, load<u32>(pieces, 4) + offsetof<Piece>("slope"));
      // A mask of all ones is a NaN.
      v128.store(out, v128.or(slopes, f64x2.ne(v128.load(targets), v128.load(targets))));
    } else {
      store<f64>(out, isNaN(load<f64>(targets)) ? NaN : load<f64>(slope));
    }
    pieces += stride;
    targets += stride << 1;
    out += stride << 1;
  } while (pieces !== end);
}

function curveAtBlock(curve: Curve, block: Block, targets: usize, out: usize, slopes: usize): void {
  const pieces = ranksOf(block, 0);
  rankTargets(indexOf(curve), block, targets, pieces);
  ranksToEntries(block, curve.greatest, addressOf(pieceOf(curve, 0)), PIECE_WIDTH);
  if (slopes) writeSlopes(block, pieces, targets, slopes);
  if (ASC_FEATURE_SIMD) {
    if (fastValues(block, pieces, targets, out)) return;
  }
  checkedValues(curve, block, pieces, targets, out);
}

/** Columns: targets, values, slopes. */
export function curveAt(curve: Curve, scratch: usize): void {
  for (const block = startBatch(scratch); nextBlock(block); ) {
    curveAtBlock(curve, block, columnOf(block, 0), columnOf(block, 1), columnOf(block, 2));
  }
}
