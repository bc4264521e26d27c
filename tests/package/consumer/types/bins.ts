// Points come as the edges did, and a summary has only the names that were asked for.

import { Bins, type Statistic, type Summary } from "simd-search";

const x = [1, 2];
const line = new Bins(x, { closed: "right" });
const plane = new Bins([x, BigInt64Array.of(1n, 2n)]);

export const numbers: number[] = [
  line.index(1),
  line.index(new Date()),
  plane.index([1, 1n]),
  plane.shape[1],
];
export const arrays: [Int32Array, Int32Array, Uint32Array, Float64Array] = [
  line.index(x),
  plane.index([x, x], { out: new Int32Array(2) }),
  line.count(x),
  plane.count([x, x], { weights: x }),
];
// @ts-expect-error: it takes bare arrays
line.count([x]);
// @ts-expect-error: it takes lists
plane.count(x);
// @ts-expect-error: it is read-only
plane.shape = x;

export const usual: Summary = line.summarize(x, x);
// @ts-expect-error: it is not among the usual five
line.summarize(x, x).variance;
export const first: Float64Array = plane.summarize([x, x], x, { statistics: ["first", "max"] }).first;
// @ts-expect-error: it was not asked for
line.summarize(x, x, { statistics: ["first", "max"] }).mean;
// @ts-expect-error: there is no such statistic
line.summarize(x, x, { statistics: ["median"] });

declare const statistics: Statistic[] | undefined;
// @ts-expect-error: it may not have been asked for
export const perhaps: Float64Array = line.summarize(x, x, { statistics }).mean;
