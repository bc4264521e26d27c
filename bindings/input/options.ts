import { AUTO } from "../../assembly/core/protocol.js";
import { algorithms } from "../generated/names.js";
import { describe, unknownChoice } from "./errors.js";
import { warnOfOption } from "./unknown-options.js";

export type Algorithm = (typeof algorithms)[number];

export type Build = "simd" | "scalar";

export interface TableOptions {
  /** Every algorithm gives the same answers. The default, "auto", picks from the table. */
  algorithm?: Algorithm | "auto" | undefined;
  /** The default, "auto", is "simd" wherever the engine has it. */
  build?: Build | "auto" | undefined;
}

function checkGiven(options: unknown, method: string, keys: readonly string[]): void {
  if (
    typeof options !== "object" ||
    options === null ||
    ArrayBuffer.isView(options) ||
    Array.isArray(options)
  ) {
    throw new TypeError(`options: expected an object of named options, got ${describe(options)}`);
  }
  for (const key in options) {
    if (key !== keys[0] && !keys.includes(key) && options[key as keyof object] !== undefined)
      warnOfOption(method, key, keys);
  }
}

/** Catches `search(y, out)` and `searchSorted(y, "right")`, and warns of any key that `method` does not take. */
export function checkOptions(options: unknown, method: string, keys: readonly string[]): void {
  if (options !== undefined) checkGiven(options, method, keys);
}

/** The position of an option's value among its choices. The first is the default. */
export function choiceFrom(name: string, choices: readonly string[], given: unknown): number {
  const choice = given === undefined ? 0 : choices.indexOf(given as string);
  if (choice < 0) throw unknownChoice(name, choices, given);
  return choice;
}

/** The algorithm's number in the kernels. */
export function algorithmFrom(options: TableOptions | undefined): number {
  const algorithm = options?.algorithm;
  return algorithm === undefined ? AUTO : AUTO + choiceFrom("algorithm", ["auto", ...algorithms], algorithm);
}

const BUILDS = ["auto", "simd", "scalar"] as const;

export function buildFrom(options: TableOptions | undefined): Build | "auto" {
  return BUILDS[choiceFrom("build", BUILDS, options?.build)];
}
