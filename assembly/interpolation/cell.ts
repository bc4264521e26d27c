// Bilinear interpolation of one point, for any float64: along y on the cell's two rows, then along x.

import { f64At, Index, knotsOf } from "../layout";
import { Outside } from "../protocol";
import { greatestOf, leastOf, Surface, valuesOf, xIndexOf, yIndexOf } from "./grid";
import { lineAt, slopeBetween } from "./line";

export enum Quantity {
  Value,
  SlopeX,
  SlopeY,
}

/** A second try scales the corners down by this, 2^600, when a step on the way has overflowed. */
const HEADROOM: f64 = 4.149515568880993e180;

/** @inline */
function beyond(axis: Index, target: f64): bool {
  return target < leastOf(axis) || target > greatestOf(axis);
}

/** @inline */
function clamped(axis: Index, target: f64): f64 {
  return min(max(target, leastOf(axis)), greatestOf(axis));
}

function bilinear(surface: Surface, quantity: Quantity, i: i32, j: i32, x: f64, y: f64, scale: f64): f64 {
  const x0 = f64At(knotsOf(xIndexOf(surface)), i);
  const x1 = f64At(knotsOf(xIndexOf(surface)), i + 1);
  const y0 = f64At(knotsOf(yIndexOf(surface)), j);
  const y1 = f64At(knotsOf(yIndexOf(surface)), j + 1);
  const row = valuesOf(surface) + i * surface.rowBytes;
  const v00 = f64At(row, j) * scale;
  const v01 = f64At(row, j + 1) * scale;
  const v10 = f64At(row + surface.rowBytes, j) * scale;
  const v11 = f64At(row + surface.rowBytes, j + 1) * scale;
  if (quantity === Quantity.SlopeX) {
    return slopeBetween(x0, x1, 0, lineAt(y, y0, y1, v10 - v00, v11 - v01));
  }
  if (quantity === Quantity.SlopeY) {
    return slopeBetween(y0, y1, 0, lineAt(x, x0, x1, v01 - v00, v11 - v10));
  }
  return lineAt(x, x0, x1, lineAt(y, y0, y1, v00, v01), lineAt(y, y0, y1, v10, v11));
}

/** A quantity at (x, y), whose cell starts at knot i of x and knot j of y. */
export function carefulQuantity(surface: Surface, quantity: Quantity, i: i32, j: i32, x: f64, y: f64): f64 {
  if (isNaN(x) || isNaN(y)) return NaN;
  const beyondX = beyond(xIndexOf(surface), x);
  const beyondY = beyond(yIndexOf(surface), y);
  if (surface.rule === Outside.Constant && (beyondX || beyondY)) {
    return quantity === Quantity.Value ? surface.constant : NaN;
  }
  if (surface.rule === Outside.Clamp) {
    if (quantity === Quantity.SlopeX ? beyondX : quantity === Quantity.SlopeY && beyondY) return 0;
    x = clamped(xIndexOf(surface), x);
    y = clamped(yIndexOf(surface), y);
  }
  const result = bilinear(surface, quantity, i, j, x, y, 1);
  if (isFinite(result)) return result;
  const rescaled = bilinear(surface, quantity, i, j, x, y, 1 / HEADROOM);
  return !isNaN(rescaled) && isFinite(x) && isFinite(y) ? rescaled * HEADROOM : result;
}
