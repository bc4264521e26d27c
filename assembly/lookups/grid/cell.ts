// Bilinear interpolation of one point, for any float64: along y on the cell's two rows, then along x.

import { Outside } from "../../core/protocol";
import { lineAt, slopeBetween } from "../axis/line";
import { Half, halfOf } from "./axis";
import { Axis, axisOf, halvesOf, isBeyond, Surface, valuesOf } from "./grid";

export enum Quantity {
  Value,
  SlopeX,
  SlopeY,
}

/** A second try scales the corners down by this, 2^600, when a step on the way has overflowed. */
const HEADROOM: f64 = 4.149515568880993e180;

/** Smaller corners would lose their digits to that. */
const LEAST_TO_SCALE: f64 = 1e-100;

/** @inline */
function clamped(axis: Axis, target: f64): f64 {
  return min(max(target, axis.least), axis.greatest);
}

/** @inline */
function finiteSize(value: f64): f64 {
  return isFinite(value) ? abs(value) : 0;
}

/** With `retry`, it takes more trouble to avoid overflow, and gives NaN where there cannot have been any. */
function bilinear(surface: Surface, quantity: Quantity, i: i32, j: i32, x: f64, y: f64, retry: bool): f64 {
  const row = halfOf(halvesOf(surface, axisOf(surface, 0)), 2 * i + 1);
  const column = halfOf(halvesOf(surface, axisOf(surface, 1)), 2 * j + 1);
  const x0 = row.anchor;
  const x1 = halfOf(changetype<usize>(row), 1).anchor;
  const y0 = column.anchor;
  const y1 = halfOf(changetype<usize>(column), 1).anchor;
  let v00 = load<f64>(valuesOf(surface) + row.anchorAt + column.anchorAt);
  let v01 = load<f64>(valuesOf(surface) + row.anchorAt + column.otherAt);
  let v10 = load<f64>(valuesOf(surface) + row.otherAt + column.anchorAt);
  let v11 = load<f64>(valuesOf(surface) + row.otherAt + column.otherAt);
  const largest = max(max(finiteSize(v00), finiteSize(v01)), max(finiteSize(v10), finiteSize(v11)));
  if (retry && !(isFinite(x) && isFinite(y))) return NaN;
  const scale = retry && largest > LEAST_TO_SCALE ? HEADROOM : 1;
  v00 /= scale;
  v01 /= scale;
  v10 /= scale;
  v11 /= scale;
  if (quantity === Quantity.SlopeX)
    return scale * slopeBetween(x0, x1, 0, lineAt(y, y0, y1, v10 - v00, v11 - v01));
  if (quantity === Quantity.SlopeY)
    return scale * slopeBetween(y0, y1, 0, lineAt(x, x0, x1, v01 - v00, v11 - v10));

  if (retry && !isFinite(v00 + v01 + v10 + v11)) return NaN;
  const low = lineAt(y, y0, y1, v00, v01);
  const high = lineAt(y, y0, y1, v10, v11);
  if (!retry || isFinite(low - high)) return scale * lineAt(x, x0, x1, low, high);
  // The point is very far out along y, so that goes last. If it is along x too, the twist outweighs the rest.
  const left = lineAt(x, x0, x1, v00, v10);
  const right = lineAt(x, x0, x1, v01, v11);
  if (isFinite(left - right)) return scale * lineAt(y, y0, y1, left, right);
  return (v11 - v10 - (v01 - v00)) * Infinity * (x - x0) * (y - y0);
}

/** A quantity at (x, y), which lies in the given halves of the two axes. */
export function carefulQuantity(
  surface: Surface,
  quantity: Quantity,
  row: Half,
  column: Half,
  x: f64,
  y: f64,
): f64 {
  if (isNaN(x) || isNaN(y)) return NaN;
  const beyondX = isBeyond(axisOf(surface, 0), x);
  const beyondY = isBeyond(axisOf(surface, 1), y);
  if (surface.rule === Outside.Constant && (beyondX || beyondY)) {
    return quantity === Quantity.Value ? surface.constant : NaN;
  }
  if (surface.rule === Outside.Clamp) {
    if (quantity === Quantity.SlopeX ? beyondX : quantity === Quantity.SlopeY && beyondY) return 0;
    x = clamped(axisOf(surface, 0), x);
    y = clamped(axisOf(surface, 1), y);
  }
  const result = bilinear(surface, quantity, row.cell, column.cell, x, y, false);
  if (isFinite(result)) return result;
  const retried = bilinear(surface, quantity, row.cell, column.cell, x, y, true);
  return isNaN(retried) ? result : retried;
}
