// From TypeScript 5.7 on, an array's type names its buffer. Memory that may be shared must not pass for an ArrayBuffer.

import { Curve, Workspace } from "simd-search";

const curve = new Curve([1, 2], [1, 2]);
const out = new Workspace({ bytes: 8, shared: true }).float64(1);

export const fresh: ArrayBuffer = curve.at([1]).buffer;
export const shared: Float64Array<SharedArrayBuffer> = curve.at([1], {
  out: new Float64Array(new SharedArrayBuffer(8)),
});
// @ts-expect-error: the result is `out`
export const given: Float64Array<ArrayBuffer> = curve.at([1], { out });
