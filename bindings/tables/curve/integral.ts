// The integral of a curve.

import { Method } from "../../../assembly/core/protocol.js";
import { declare, From } from "../../call/operation.js";
import { precheckBy } from "../../call/precheck.js";
import type { Kernels } from "../../generated/kernels.js";
import { Accepts, broadcastKey } from "../../input/keys.js";
import type { Key } from "../../input/types.js";
import type { Image } from "../../memory/image.js";
import { beyondError, METHODS } from "../axis/options.js";
import { VALUES } from "../axis/outputs.js";
import type { CurveState } from "./build.js";
import { type ExtendedCurve, extend, passExtension } from "./extend.js";

/** @internal */
export const CURVE_INTEGRAL = /* @__PURE__ */ declare<ExtendedCurve>({
  parameters: passExtension,
  inputs: [
    { name: "from", from: From.First, accepts: Accepts.Keys, broadcast: broadcastKey },
    { name: "to", from: From.Second, accepts: Accepts.Keys, broadcast: broadcastKey },
  ],
  outputs: [VALUES],
  precheck: /* @__PURE__ */ precheckBy({
    kernel: "_checkRanges",
    error(curve, { inputs }, at, where) {
      const [from, to] = inputs.map(({ array }) => array[Math.min(at, array.length - 1)] as Key);
      return isRefused(curve, from)
        ? beyondError("from", where, from, curve)
        : beyondError("to", where, to, curve);
    },
  }),
  kernel: "_integrate",
});

/** @internal */
export function isRefused({ lower, upper }: CurveState, end: Key): boolean {
  return (end as number) < lower || (end as number) > upper;
}

/** @internal The curve, with the running totals of its intervals. */
export function withTotals(curve: CurveState<Image>): ExtendedCurve {
  const { method, hasLogarithms, length } = curve;
  if (method === Method.Rational || (method > Method.Rational && hasLogarithms)) {
    throw new RangeError(
      `curve.integral: expected a method with a closed form, got "${METHODS[method]}"` +
        (hasLogarithms ? ' with log; use "linear" or a step' : '; use a cubic, such as "pchip"'),
    );
  }
  // A period may add a knot.
  const room = (kernels: Kernels): number => kernels._totalsBytes(length + 1);
  return extend(curve, {
    room,
    write({ arena, kernels, address }, at) {
      kernels._buildTotals(address, arena.scratch, at);
      return room(kernels);
    },
  });
}
