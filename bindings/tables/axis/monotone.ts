// The option and the refusals that the solves of a Curve and of a Surface share.

import { describe } from "../../input/errors.js";

export interface MonotoneOption {
  /** With false, the values may rise and fall, or hold NaN. The answer is then any one crossing. */
  monotone?: boolean | undefined;
}

/** @internal 1 or 0, for the kernels. */
export function monotoneFrom(options: MonotoneOption | undefined): number {
  const monotone = options?.monotone;
  if (monotone === undefined || typeof monotone === "boolean") return +(monotone !== false);
  throw new TypeError(`monotone: expected true or false, got ${describe(monotone)}`);
}

/** @internal */
export function turnError(call: string, along: string, where: string): RangeError {
  return new RangeError(
    `${call}: expected values that never fall or never rise${along}, got a turn or a NaN ${where}; ` +
      "pass monotone: false to accept any crossing",
  );
}

/** @internal */
export function periodError(call: string): RangeError {
  return new RangeError(
    `${call}: expected no period on the solved axis, where every crossing repeats; solve a table without one`,
  );
}
