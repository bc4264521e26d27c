// Where a curve keeps no pieces, these fit the ones that a block needs, and note each target's.

import { Curve, NARROW, pieceWidthOf } from "./layout";
import { fitLines } from "./lines";
import { arrayOf, countOf, Lookup, positionAt, Room } from "./lookup";
import { fitPiece, isUnfitted } from "./pieces";

/** Neighbouring targets in one interval share a piece. */
export function fitPiecesOfBlock(curve: Curve, lookup: Lookup): void {
  const bytes = 1 << pieceWidthOf(curve.method);
  let piece = arrayOf(lookup, Room.Pieces) - bytes;
  for (let at: usize = 0, fitted = -1; at !== lookup.bytes; at += 8) {
    const position = positionAt(curve, lookup, at);
    if (position !== fitted) {
      piece += bytes;
      fitPiece(curve, position, piece);
      fitted = position;
    }
    store<usize>(arrayOf(lookup, Room.Entries) + at / 2, piece);
  }
}

/** Many targets may lie beyond the axis, so the three outer pieces are fitted once for the batch. */
function outerPiece(curve: Curve, lookup: Lookup, position: i32): usize {
  const pieces = arrayOf(lookup, Room.OuterPieces);
  for (let outer = 0; !lookup.hasOuterPieces && outer < 3; outer++) {
    fitPiece(curve, outer ? curve.length + outer - 1 : 0, pieces + (outer << NARROW));
  }
  lookup.hasOuterPieces = true;
  lookup.expectsOuter = true;
  return pieces + (max(position + 1 - curve.length, 0) << NARROW);
}

export function fitLinesOfBlock<T>(curve: Curve, lookup: Lookup): void {
  const bytes = lookup.bytes;
  let line = arrayOf(lookup, Room.Pieces);
  fitLines<T>(curve, arrayOf(lookup, Room.Ranks), countOf(lookup), line);
  lookup.expectsOuter = false;
  for (let at: usize = 0; at !== bytes; at += 8, line += 1 << NARROW) {
    let piece = line;
    if (isUnfitted(line)) {
      const position = positionAt(curve, lookup, at);
      if (position === 0 || position >= curve.length) piece = outerPiece(curve, lookup, position);
      else fitPiece(curve, position, line);
    }
    store<usize>(arrayOf(lookup, Room.Entries) + at / 2, piece);
  }
}
