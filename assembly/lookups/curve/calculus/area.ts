// The area under one part of one piece, for any curve that can be integrated and any keys.

import { Outside } from "../../../core/protocol";
import { addressOf } from "../../../search/layout";
import { fillLanes, fillLaneWords } from "../../roots/lanes";
import { valueOnPiece } from "../careful";
import { knotAt, remainderAt } from "../intervals";
import { anchorOf, Curve, isStep, Step } from "../layout";
import { pieceAt, ruleOf } from "../pieces";
import { followsChord } from "./chords";
import { End, Integrator, Part, Room } from "./integrator";
import { addAreas } from "./parts";

/** @inline */
export function distanceBetween(from: End, to: End): f64 {
  return to.float - from.float + (to.remainder - from.remainder);
}

/** Puts an end on a knot. */
export function onKnot(curve: Curve, knot: i32, end: End): End {
  end.float = knotAt(curve, knot);
  end.remainder = remainderAt(curve, knot);
  return end;
}

/** Both ends are on the piece of this rank, or at its limits. */
export function areaOn(integrator: Integrator, rank: i32, from: End, to: End): f64 {
  const curve = integrator.curve;
  const width = distanceBetween(from, to);
  if (width <= 0) return 0;
  if (from.float < curve.leastTarget) return NaN;
  const position = rank + <i32>(rank === curve.length);
  const piece = pieceAt(curve, position, addressOf(integrator) + Room.Piece);
  const stepped = isStep(curve.method);
  const knotRemainder = stepped
    ? changetype<Step>(piece).splitRemainder
    : remainderAt(curve, anchorOf(curve, position));
  const part = addressOf(integrator) + Room.Heads;
  const out = addressOf(integrator) + Room.Area;
  fillLaneWords(part + Part.Ranks, 0);
  fillLanes(part + Part.Starts, from.float);
  fillLanes(part + Part.Widths, width);
  fillLanes(part + Part.Signs, 1);
  fillLanes(out, 0);
  addAreas(curve, addressOf(piece), part, from.remainder - knotRemainder, out, 8);
  const area = load<f64>(out);
  if (isFinite(area)) return area;

  if (ruleOf(curve, position) === Outside.Constant) return width * (rank ? curve.above : curve.below);
  if (stepped) return NaN;
  const first = valueOnPiece(curve, position, piece, from.float, from.remainder);
  const mean = first / 2 + valueOnPiece(curve, position, piece, to.float, to.remainder) / 2;
  if (!isFinite(mean)) return NaN;
  if (!followsChord(curve, position, piece)) return area;
  return isFinite(width) ? mean * width : mean * to.float - mean * from.float;
}
