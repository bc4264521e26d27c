// Ranks a block's targets. Where only the values of plain lines are wanted, they may come at once, with no more passes.

import { reachOn } from "../../core/batch";
import { Block } from "../../core/block";
import { rankInRuns, rankKeys } from "../../search/keys";
import { answerRuns } from "../../search/runs";
import { guessRanks } from "./even";
import { Curve, indexOf } from "./layout";
import { followChords, hasPlainLines } from "./lines";
import { arrayOf, Lookup, Room } from "./lookup";
import { followRuns } from "./runs";

/** After a guess at the ranks has failed, this many blocks go without. */
const SKIPPED_BLOCKS = 16;

/** @inline */
function writeRanks(curve: Curve, block: Block, lookup: Lookup): void {
  rankKeys(indexOf(curve), block, lookup.targets, lookup.remainders, arrayOf(lookup, Room.Ranks), true);
}

/** For lines that are kept. @inline */
function rankOrFollowRuns<T>(curve: Curve, block: Block, lookup: Lookup): bool {
  if (lookup.mayReach) reachOn(block);
  if (!rankInRuns(indexOf(curve), block, lookup.targets, 0, arrayOf(lookup, Room.Ranks), true)) return false;
  if (followRuns<T>(curve, block, lookup)) return true;
  if (block.wordBytes << 1 === lookup.bytes) answerRuns(block);
  else {
    // The passes have room for one block, and to reach beyond it again might waste as much.
    lookup.mayReach = false;
    block.reachBytes = block.wordBytes = lookup.bytes >> 1;
    writeRanks(curve, block, lookup);
  }
  return false;
}

/** For those that are not. @inline */
function rankOrFollowChords<T>(curve: Curve, block: Block, lookup: Lookup): bool {
  // A target beyond the axis would waste the try.
  const mayFollow = !lookup.expectsOuter;
  // An index expects targets only while "auto" has built it no hash.
  if (mayFollow && indexOf(curve).expected && --lookup.guessSkips < 0) {
    if (guessRanks(curve, block, lookup) && followChords<T>(curve, lookup, true)) return true;
    lookup.guessSkips = SKIPPED_BLOCKS;
  }
  writeRanks(curve, block, lookup);
  return mayFollow && followChords<T>(curve, lookup, false);
}

/** Writes the values and returns true, or else writes the ranks. @inline */
export function rankOrFollow<T>(curve: Curve, block: Block, lookup: Lookup): bool {
  if (hasPlainLines(curve) && !lookup.measured && !lookup.slopes) {
    return curve.piecesAt
      ? rankOrFollowRuns<T>(curve, block, lookup)
      : rankOrFollowChords<T>(curve, block, lookup);
  }
  writeRanks(curve, block, lookup);
  return false;
}
