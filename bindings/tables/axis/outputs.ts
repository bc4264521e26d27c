// The outputs that curves, surfaces and grids share.

import { Element } from "../../../assembly/core/protocol.js";
import type { Output } from "../../call/operation.js";

/** @internal What values and slopes may be written to. */
export const VALUE_ELEMENTS: readonly Element[] = [
  Element.Float64,
  Element.Float32,
  Element.Uint8Clamped,
  Element.Uint8,
  Element.Int16,
  Element.Uint16,
];

/** @internal */
export const VALUES: Output<unknown> = { name: "out", elements: VALUE_ELEMENTS, perField: true };

/** @internal */
export const FLAGS: Output<unknown> = { name: "flags", elements: [Element.Int32] };
