import { Workspace } from "simd-search";

/**
 * The fewest targets that anything is timed on. They take about a million branches to bisect, which
 * is far more than a branch predictor can learn.
 */
export const PREFIX_TARGETS = 1 << 17;

/** A table, its targets and room for their answers: what the contestants of a search race share. */
export interface Course {
  x: Float64Array;
  y: Float64Array;
  out: Int32Array;
}

// Outputs are filled, so that no contestant pays for fresh pages.

export function ordinaryCourse(x: Float64Array, y: Float64Array): Course {
  return { x, y, out: new Int32Array(y.length).fill(-1) };
}

function copyInto(workspace: Workspace, values: Float64Array): Float64Array {
  const copy = workspace.float64(values.length);
  copy.set(values);
  return copy;
}

export function workspaceCourse(x: Float64Array, y: Float64Array): Course {
  const workspace = new Workspace({ bytes: 12 * y.length });
  return { x, y: copyInto(workspace, y), out: workspace.int32(y.length).fill(-1) };
}

/** The start of a course, for a contestant that is too slow to run all of it again and again. */
export function prefixOf({ x, y, out }: Course, length: number = PREFIX_TARGETS): Course {
  return { x, y: y.subarray(0, length), out: out.subarray(0, length) };
}

/** Rivals know only ascending tables, so they are given a descending one reversed, free of charge. */
export function ascending(x: Float64Array): Float64Array {
  return x[0] > x[x.length - 1] ? x.toReversed() : x;
}

/** Cuts a course into consecutive batches, so that no two calls in a row see the same targets. */
export function batchesOf({ x, y, out }: Course, size: number): Course[] {
  return Array.from({ length: Math.floor(y.length / size) }, (_, batch) => {
    const start = batch * size;
    return { x, y: y.subarray(start, start + size), out: out.subarray(start, start + size) };
  });
}
