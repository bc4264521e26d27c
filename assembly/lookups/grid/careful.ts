// Multilinear interpolation of one point, for any float64. It redoes the results of the fast path that
// are not finite, in the same order of axes. A rational surface comes here only on overflow, without its bends.

import { f64At } from "../../search/layout";
import { lineAt, slopeBetween } from "../axis/line";
import { INNER_AXES, lerp } from "./blend";
import { axisOf, heightsOf, knotOf } from "./layout";
import { coordinatesOf, halfAt, Points, partIn } from "./points";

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

/** `out` holds every field of every point, or a slope for each. */
export function redoNonFinite(points: Points, out: usize, slopeAxis: i32): void {
  const heights = heightsOf(points.grid);
  const end = heights + ((<usize>points.grid.fields) << 3);
  for (let point = 0, count = points.count; point < count; point++) {
    for (let height = heights; height !== end; height += 8, out += 8) {
      if (!isFinite(load<f64>(out))) store<f64>(out, carefulResult(points, point, height, slopeAxis));
    }
  }
}
