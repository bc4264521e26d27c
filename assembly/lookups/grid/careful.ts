// Multilinear interpolation of one point, for any float64. It redoes the results of the fast path that
// are not finite, in the same order of axes. A rational surface comes here only on overflow, without its bends.

import { INFINITY_WORD } from "../../core/lanes";
import { f64At, i32At, setI32 } from "../../search/layout";
import { lineAt, slopeBetween } from "../axis/line";
import { INNER_AXES, lerp } from "./blend";
import { axisOf, heightsOf, knotOf } from "./layout";
import { coordinatesOf, halfAt, Points, partIn, spareOf } from "./points";

/** In place of an axis to take the slope along. */
export const NO_SLOPE = -1;

/** A second try scales the corners down by this, 2^600, when a step on the way has overflowed. */
const HEADROOM: f64 = 4.149515568880993e180;

/** Blends the axes from the given turn on. Along `slopeAxis`, it takes the rise of each edge instead. */
function blendFrom(points: Points, point: i32, turn: i32, height: usize, slopeAxis: i32, scale: f64): f64 {
  const grid = points.grid;
  if (turn === grid.axes) {
    const low = load<f64>(height) * scale;
    return slopeAxis === NO_SLOPE ? low : load<f64>(height + axisOf(grid, slopeAxis).stride) * scale - low;
  }
  const outer = max(grid.axes - INNER_AXES, 0);
  const k = turn < outer ? turn : grid.axes - 1 - (turn - outer);
  const half = halfAt(points, k, point);
  const near = blendFrom(
    points,
    point,
    turn + 1,
    height + (k === slopeAxis ? half.lowAt : half.nearAt),
    slopeAxis,
    scale,
  );
  if (k === slopeAxis || half.farAt === half.nearAt) return near;
  const far = blendFrom(points, point, turn + 1, height + half.farAt, slopeAxis, scale);
  const position = f64At(coordinatesOf(points, k).positions, point);
  const part = partIn<f64>(half, half, position);
  const blended = lerp<f64>(part, near, far);
  if (isFinite(blended)) return blended;
  if (axisOf(grid, k).logarithmic) return lineAt(part, 0, 1, near, far);
  const rises = half.nearAt < half.farAt;
  return lineAt(
    position,
    knotOf(grid, k, half.cell),
    knotOf(grid, k, half.cell + 1),
    rises ? near : far,
    rises ? far : near,
  );
}

function carefulResult(points: Points, point: i32, height: usize, slopeAxis: i32): f64 {
  const grid = points.grid;
  let mayOverflow = true;
  for (let k = 0; k < grid.axes; k++) {
    const position = f64At(coordinatesOf(points, k).positions, point);
    if (isNaN(position)) return NaN;
    if (axisOf(grid, k).extrapolates && !isFinite(position)) mayOverflow = false;
  }
  const half = halfAt(points, max(slopeAxis, 0), point);
  if (slopeAxis !== NO_SLOPE && half.farAt === half.nearAt) return 0;
  let scale: f64 = 1;
  let result = blendFrom(points, point, 0, height, slopeAxis, scale);
  if (mayOverflow && !isFinite(result)) {
    scale = HEADROOM;
    result = blendFrom(points, point, 0, height, slopeAxis, 1 / scale);
  }
  if (slopeAxis === NO_SLOPE) return scale * result;
  if (axisOf(grid, slopeAxis).logarithmic) return scale * (result / abs(half.width));
  return (
    scale *
    slopeBetween(knotOf(grid, slopeAxis, half.cell), knotOf(grid, slopeAxis, half.cell + 1), 0, result)
  );
}

/**
 * Whether the fast path's NaN is the answer. It is where the nearest corner is a hole. It is also within a cell,
 * where all corners count, if no value is vast enough to be the cause. @inline
 */
function meetsHole(points: Points, point: i32, height: usize, slopeAxis: i32): bool {
  const grid = points.grid;
  let isWithin = !grid.holdsVast;
  for (let k = 0; k < grid.axes; k++) {
    const half = halfAt(points, k, point);
    const part = partIn<f64>(half, half, f64At(coordinatesOf(points, k).positions, point));
    if (!(part > 0 && part < 1)) isWithin = false;
    height += half.nearAt;
  }
  return isWithin || (slopeAxis === NO_SLOPE && isNaN(load<f64>(height)));
}

/** `out` holds every field of every point, or a slope for each. */
export function redoNonFinite(points: Points, out: usize, slopeAxis: i32): void {
  const grid = points.grid;
  const stride = (<usize>grid.fields) << 3;
  const list = spareOf(points, 0);
  for (let field: usize = 0; field !== stride; field += 8) {
    // A branch on each result would miss as often as points fall in holes.
    let listed = 0;
    for (let point = 0, count = points.count, at = out + field; point < count; point++, at += stride) {
      setI32(list, listed, point);
      listed += <i32>((load<i32>(at, 4) & INFINITY_WORD) === INFINITY_WORD);
    }
    const height = heightsOf(grid) + field;
    for (let slot = 0; slot < listed; slot++) {
      const point = i32At(list, slot);
      const at = out + stride * point + field;
      if (grid.holdsNonFinite && isNaN(load<f64>(at)) && meetsHole(points, point, height, slopeAxis))
        continue;
      store<f64>(at, carefulResult(points, point, height, slopeAxis));
    }
  }
}
