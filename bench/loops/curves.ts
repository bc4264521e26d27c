// What plain loops do with a block's intervals on one axis. Targets are in range.

import { chordSlopes, curvatures, inverseWidths, weightOf } from "./axes.js";
import type { Pass } from "./pass.js";

export interface CurveArrays {
  x: Float64Array;
  values: Float64Array;
  y: Float64Array;
  out: Float64Array;
}

export function linear({ x, values, y, out }: CurveArrays, intervals: Int32Array): Pass {
  const slopes = chordSlopes(x, values);
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      out[at] = values[low] + slopes[low] * (y[at] - x[low]);
    }
  };
}

/** Flags the targets that are beyond the axis. */
export function flagging(x: Float64Array, y: Float64Array, flags: Int32Array): Pass {
  const [least, greatest] = [x[0], x[x.length - 1]];
  return (start, end) => {
    for (let at = start; at < end; at++) flags[at] = +(y[at] < least) | (+(y[at] > greatest) << 1);
  };
}

/** Moves targets onto a periodic axis, in place. */
export function wrapping(x: Float64Array, y: Float64Array): Pass {
  const [least, greatest] = [x[0], x[x.length - 1]];
  const period = greatest - least;
  return (start, end) => {
    for (let at = start; at < end; at++) {
      if (y[at] < least || y[at] > greatest) y[at] -= period * Math.floor((y[at] - least) / period);
    }
  };
}

/** The value of the next knot, for a target past its interval's split. */
export function steps({ values, y, out }: CurveArrays, intervals: Int32Array, splits: Float64Array): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      out[at] = values[low + +(y[at] > splits[low])];
    }
  };
}

export function cubic(
  { x, values, y, out }: CurveArrays,
  intervals: Int32Array,
  [slopes, squares, cubes]: Float64Array[],
): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      const past = y[at] - x[low];
      out[at] = values[low] + past * (slopes[low] + past * (squares[low] + past * cubes[low]));
    }
  };
}

export function logLog({ x, values, y, out }: CurveArrays, intervals: Int32Array): Pass {
  const [logX, logValues] = [x.map(Math.log), values.map(Math.log)];
  const powers = chordSlopes(logX, logValues);
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      out[at] = Math.exp(logValues[low] + powers[low] * (Math.log(y[at]) - logX[low]));
    }
  };
}

export function rational({ x, values, y, out }: CurveArrays, intervals: Int32Array): Pass {
  const [bends, perX] = [curvatures(x, values, 1), inverseWidths(x)];
  return (start, end) => {
    for (let at = start; at < end; at++) {
      const low = intervals[at - start];
      const r = (y[at] - x[low]) * perX[low];
      const left = bends[2 * low];
      const right = bends[2 * low + 1];
      const mixed = left + weightOf(r, left, right) * (right - left);
      out[at] = values[low] + r * (values[low + 1] - values[low] - (1 - r) * mixed);
    }
  };
}

/** Calls another package's interpolant. */
export function calling(y: Float64Array, out: Float64Array, interpolant: (y: number) => number): Pass {
  return (start, end) => {
    for (let at = start; at < end; at++) out[at] = interpolant(y[at]);
  };
}
