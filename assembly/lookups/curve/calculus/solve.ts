// A curve's inverse: where it has each of a batch of values. Its columns are the values, the answers and the flags.

import { columnOf, nextBlock, refusal, startBatch } from "../../../core/batch";
import { answer, askFor } from "../../../core/block";
import { floatKey, resultOf } from "../../../core/point";
import { Outside } from "../../../core/protocol";
import { addressOf, f64At } from "../../../search/layout";
import { rankBlock, rankByCall } from "../../../search/rank";
import { Bracket } from "../../roots/bracket";
import { areFinite, fillLanes, fillLaneWords } from "../../roots/lanes";
import { Curve } from "../layout";
import { hasPlainLines } from "../lines";
import { pieceAt } from "../pieces";
import { answerByRoots, answerLines } from "./answers";
import { crossingBeyond, crossingWithin } from "./crossing";
import { Inverter, inverterIn, Room } from "./inverter";
import { indexOfLevels, levelsOf, sideOfLevel } from "./levels";

/** Answers the first `count` values, once they have their positions. It flags only those that are not reached. */
function solveRanked<T>(inverter: Inverter, count: i32, flags: usize): void {
  const curve = inverter.curve;
  const room = addressOf(inverter);
  const hasGuesses = curve.piecesAt && !hasPlainLines(curve);
  const hasAnswers = hasGuesses || hasPlainLines(curve);
  if (hasGuesses) answerByRoots<T>(inverter);
  else if (hasAnswers) answerLines<T>(inverter);
  if (hasAnswers && count > 1 && areFinite(inverter.out, inverter.bytes)) return;
  for (let k = 0; k < count; k++) {
    if (hasAnswers && isFinite(f64At(inverter.out, k))) continue;
    const value = f64At(inverter.values, k);
    const side = sideOfLevel(inverter.levels, value);
    const position = side ? (side - 1) * (curve.length + 1) : load<i32>(room + 4 * k, Room.Positions);
    const piece = pieceAt(curve, position, room + Room.Piece);
    const guess = hasGuesses ? f64At(room + Room.Guesses, k) : NaN;
    const crossing = side
      ? crossingBeyond(curve, position, piece, value)
      : crossingWithin(curve, position, piece, value, guess, changetype<Bracket>(room + Room.Bounds));
    store<f64>(inverter.out + 8 * k, crossing);
    if (flags) store<i32>(flags + 4 * k, side);
  }
}

export function solveCurve(curve: Curve, scratch: usize, levelsAt: u32): void {
  const inverter = inverterIn(scratch, curve, levelsAt);
  const levels = inverter.levels;
  const index = indexOfLevels(levels);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    const count = <i32>(block.wordBytes >> 2);
    const flags = columnOf(block, 2);
    inverter.values = columnOf(block, 0);
    inverter.out = columnOf(block, 1);
    inverter.bytes = block.wordBytes << 1;
    if (flags) memory.fill(flags, 0, block.wordBytes);
    block.targets = inverter.values;
    block.out = addressOf(inverter) + Room.Positions;
    askFor(block, index.descending, levels.flip, levels.bias);
    rankBlock(index, block);
    if (ASC_FEATURE_SIMD) solveRanked<v128>(inverter, count, flags);
    else solveRanked<f64>(inverter, count, flags);
  }
}

export function solveCurveOne(curve: Curve, scratch: usize, levelsAt: u32): f64 {
  const inverter = inverterIn(scratch, curve, levelsAt);
  const levels = inverter.levels;
  const index = indexOfLevels(levels);
  const value = floatKey(scratch, 0);
  inverter.values = addressOf(inverter) + Room.Value;
  inverter.out = resultOf(scratch);
  inverter.bytes = ASC_FEATURE_SIMD ? 16 : 8;
  fillLanes(inverter.values, value);
  fillLaneWords(
    addressOf(inverter) + Room.Positions,
    answer(rankByCall(index, value, index.descending), levels.flip, levels.bias),
  );
  if (ASC_FEATURE_SIMD) solveRanked<v128>(inverter, 1, 0);
  else solveRanked<f64>(inverter, 1, 0);
  return load<f64>(inverter.out);
}

/** Refuses the first value that would lie beyond an end whose rule is Error. Columns: values. */
export function checkLevels(curve: Curve, scratch: usize, levelsAt: u32): usize {
  const refused = <i32>(curve.belowRule === Outside.Error) + 2 * <i32>(curve.aboveRule === Outside.Error);
  for (const block = startBatch(scratch); nextBlock(block); ) {
    for (let k: usize = 0; k < block.wordBytes >> 2; k++) {
      if (sideOfLevel(levelsOf(curve, levelsAt), f64At(columnOf(block, 0), <i32>k)) & refused)
        return refusal(block, k);
    }
  }
  return 0;
}
