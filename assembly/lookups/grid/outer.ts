// The axes before the last three. Each doubles the work: the rest is blended at its nearer knot and at
// the other, for a whole block, and the two are then blended in turn.

import { BLOCK_TARGETS } from "../../core/block";
import { LOOKUP_BYTES, MAX_AXES } from "../../core/protocol";
import { addressOf, f64At, i32At, setI32 } from "../../search/layout";
import { blendInner, INNER_AXES, lerp, MOST_FIELDS } from "./blend";
import { heightsOf } from "./layout";
import { coordinatesOf, halfAt, Points, PointsRoom, partIn } from "./points";

/** For each such axis: what it and the earlier ones add to each point's address, and the results at its other knot. */
enum OnOuterAxis {
  Offsets = 0,
  Fars = Offsets + 4 * BLOCK_TARGETS,
  End = Fars + 8 * MOST_FIELDS * BLOCK_TARGETS,
}

enum OuterRoom {
  Axes = PointsRoom.End,
  End = Axes + (MAX_AXES - INNER_AXES) * OnOuterAxis.End,
}
if (OuterRoom.End > LOOKUP_BYTES) ERROR("a grid's outer axes overflow the scratch");

function blendFrom<T>(
  points: Points,
  k: i32,
  heights: usize,
  offsets: usize,
  out: usize,
  outStride: usize,
  bytes: usize,
): f64 {
  if (k + INNER_AXES >= points.grid.axes)
    return blendInner<T>(points, heights, offsets, out, outStride, bytes);
  const moved = addressOf(points) + OuterRoom.Axes + OnOuterAxis.End * k;
  let far = moved + OnOuterAxis.Fars;
  for (let side = 0; side < 2; side++) {
    for (let point = 0; point < points.count; point++) {
      const half = halfAt(points, k, point);
      setI32(moved, point, (side ? half.farAt : half.nearAt) + (k ? i32At(offsets, point) : 0));
    }
    blendFrom<T>(points, k + 1, heights, moved, side ? far : out, side ? bytes : outStride, bytes);
  }
  let sum: f64 = 0;
  for (let point = 0; point < points.count; point++, out += outStride) {
    const half = halfAt(points, k, point);
    const part = partIn<f64>(half, half, f64At(coordinatesOf(points, k).positions, point));
    for (let field = out; field !== out + bytes; field += 8, far += 8) {
      store<f64>(field, lerp<f64>(part, load<f64>(field), load<f64>(far)));
      sum += load<f64>(field);
    }
  }
  return sum;
}

/** Writes every field of every point, and returns their sum. @inline */
export function blend<T>(points: Points, out: usize): f64 {
  const allBytes = (<usize>points.grid.fields) << 3;
  const bytes = min<usize>(allBytes, 8 * MOST_FIELDS);
  let sum: f64 = 0;
  for (let done: usize = 0; done < allBytes; done += bytes) {
    const first = min(done, allBytes - bytes);
    sum += blendFrom<T>(points, 0, heightsOf(points.grid) + first, 0, out + first, allBytes, bytes);
  }
  return sum;
}
