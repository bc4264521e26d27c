// The arrays of a plan. Each remembers the class that the last call brought, since another array of that class needs
// no more checks than of its length. Anything else takes all the checks, and may change the layout.

import { Element } from "../../assembly/core/protocol.js";
import { byteOffsetOf, Column, typedArrayKind } from "../input/columns.js";
import { Accepts, holdInput } from "../input/keys.js";
import { holdsBigInts } from "../input/numbers.js";
import { holdOutput } from "../input/outputs.js";
import type { Keys } from "../input/types.js";
import type { Layout } from "./layout.js";
import type { From, Input, Output } from "./operation.js";

const USUAL_OPTIONS = ["flags", "slope", "slopeX", "slopeY", "weights"];

/** Inputs and outputs are of one class, so that engines see one shape wherever columns are copied. */
export class Argument<Declared = Input | Output<never>> extends Column {
  /** The class that needs no more checks, if there is one. */
  usualKind: string = "";
  /** Whether its length follows the number of targets. */
  counts: boolean = false;
  readonly option: number = USUAL_OPTIONS.indexOf(this.name);

  constructor(
    readonly declared: Declared,
    name: string,
    /** For an input in a list, it is `From.EachAxis` plus its axis. */
    readonly from: From,
    width?: number,
    written?: Element,
  ) {
    super(name, width, written);
  }
}

/** Reading by a name that varies is slow, and slower still where it is left out, as these mostly are. */
export function optionOf({ option, name }: Argument<unknown>, options: Record<string, unknown>): unknown {
  if (option === 0) return options.flags;
  if (option === 1) return options.slope;
  if (option === 2) return options.slopeX;
  if (option === 3) return options.slopeY;
  return option === 4 ? options.weights : options[name];
}

export function leaveOut(argument: Argument<unknown>, layout: Layout): void {
  if (argument.isGiven === false) return;
  argument.isGiven = layout.fits = false;
  argument.usualKind = "";
  argument.length = 0;
}

function holdUsual(argument: Argument<unknown>, array: Keys, length: number): void {
  argument.byteOffset = byteOffsetOf(array);
  argument.array = array;
  argument.length = length;
}

function takeAnyInput(input: Argument<Input>, value: unknown, layout: Layout): void {
  const { element, isGiven, declared } = input;
  input.usualKind = "";
  const isOneKey = declared.broadcast?.(input, value);
  if (!isOneKey) holdInput(input, value, declared.accepts ?? Accepts.Numbers);
  if (!isGiven || element !== input.element) layout.fits = false;
  if (input.isVerbatim || !holdsBigInts(input.kind)) input.usualKind = input.kind;
  input.counts = !isOneKey && !declared.isWhole;
}

export function takeInput(input: Argument<Input>, value: unknown, layout: Layout): void {
  const length = typedArrayKind(value) === input.usualKind ? (value as Keys).length : 0;
  // An empty array may have been detached.
  if (length === 0) takeAnyInput(input, value, layout);
  else holdUsual(input, value as Keys, length);
}

function takeAnyOutput<Of>(
  output: Argument<Output<Of>>,
  value: unknown,
  length: number,
  { table, layout }: { table: Of | undefined; layout: Layout },
): void {
  const { element, isGiven, declared } = output;
  holdOutput(output, value, declared.elements, length);
  if (!isGiven || element !== output.element) layout.fits = false;
  const greatest = output.element >= Element.Uint8 ? declared.greatest?.(table as Of) : undefined;
  output.usualKind = greatest === undefined ? output.kind : "";
  if (greatest !== undefined && greatest > (output.element === Element.Uint8 ? 0xff : 0xffff)) {
    throw new RangeError(
      `${output.name}: expected a type that holds ${greatest}, this table's greatest answer, got a ${output.kind}`,
    );
  }
}

export function takeOutput<Of>(
  output: Argument<Output<Of>>,
  value: unknown,
  length: number,
  call: { table: Of | undefined; layout: Layout },
): void {
  if (typedArrayKind(value) !== output.usualKind || (value as Keys).length !== length || length === 0)
    takeAnyOutput(output, value, length, call);
  else holdUsual(output, value as Keys, length);
}
