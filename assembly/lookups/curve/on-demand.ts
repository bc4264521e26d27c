// Where a curve keeps no pieces, these fit the ones that a block needs, and give each target a slot among them.

import { Curve, NARROW, pieceBytesOf } from "./layout";
import { fitLines } from "./lines";
import { arrayOf, countOf, Lookup, positionAt, Room } from "./lookup";
import { fitPiece, isUnfitted } from "./pieces";

/** The slots of the lines below the axis, on its greatest knot and above it come before those of a block. */
const OUTER_LINES = 3;

/** Neighbouring targets in one interval share a piece. */
export function fitPiecesOfBlock(curve: Curve, lookup: Lookup): void {
  for (let at: usize = 0, slot = -1, fitted = -1; at !== lookup.bytes; at += 8) {
    const position = positionAt(curve, lookup, at);
    if (position !== fitted) fitPiece(curve, position, lookup.pieces + ++slot * pieceBytesOf(curve.method));
    fitted = position;
    store<i32>(lookup.slots + at / 2, slot);
  }
}

/** Many targets may lie beyond the axis, so the outer lines are fitted once for the batch. */
function outerSlot(curve: Curve, lookup: Lookup, position: i32): i32 {
  for (let slot = 0; !lookup.hasOuterPieces && slot < OUTER_LINES; slot++) {
    fitPiece(curve, slot ? curve.length + slot - 1 : 0, lookup.pieces + slot * NARROW);
  }
  lookup.hasOuterPieces = true;
  lookup.expectsOuter = true;
  return max(position + 1 - curve.length, 0);
}

export function fitLinesOfBlock<T>(curve: Curve, lookup: Lookup): void {
  const bytes = lookup.bytes;
  const slots = lookup.slots;
  let line = lookup.pieces + OUTER_LINES * NARROW;
  fitLines<T>(curve, arrayOf(lookup, Room.Ranks), countOf(lookup), line);
  lookup.expectsOuter = false;
  for (let at: usize = 0; at !== bytes; at += 8, line += NARROW) {
    let slot = OUTER_LINES + <i32>(at >> 3);
    if (isUnfitted(line)) {
      const position = positionAt(curve, lookup, at);
      if (position === 0 || position >= curve.length) slot = outerSlot(curve, lookup, position);
      else fitPiece(curve, position, line);
    }
    store<i32>(slots + at / 2, slot);
  }
}
