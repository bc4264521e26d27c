import { AUTO, Operation } from "../assembly/core/protocol.js";
import { describe } from "./checks.js";
import { algorithms } from "./generated/names.js";
import type { Build } from "./kernels.js";
import { loadBuild } from "./modules.js";

export type Algorithm = (typeof algorithms)[number];

export interface TableOptions {
  /** Every algorithm gives the same answers. The default, "auto", picks from the table. */
  algorithm?: Algorithm | "auto" | undefined;
  /** The default, "auto", is "simd" wherever the engine has it. */
  build?: Build | "auto" | undefined;
}

export type Side = "left" | "right";

export function unknownChoice(name: string, choices: readonly string[], given: unknown): RangeError {
  return new RangeError(`${name}: expected one of ${choices.join(", ")}, got ${describe(given)}`);
}

/** Catches `search(y, out)` and `searchSorted(y, "right")`, which would otherwise be ignored. */
export function checkOptions(options: unknown): void {
  if (options === undefined) return;
  if (
    typeof options !== "object" ||
    options === null ||
    ArrayBuffer.isView(options) ||
    Array.isArray(options)
  ) {
    throw new TypeError(`options: expected an object of named options, got ${describe(options)}`);
  }
}

/** The algorithm's number in the kernels. */
export function algorithmFrom(options: TableOptions | undefined): number {
  const algorithm = options?.algorithm;
  if (algorithm === undefined || algorithm === "auto") return AUTO;
  const number = algorithms.indexOf(algorithm);
  if (number < 0) throw unknownChoice("algorithm", ["auto", ...algorithms], algorithm);
  return number;
}

export function buildFrom(options: TableOptions | undefined): Build {
  const build = options?.build;
  if (build === undefined) return loadBuild("auto");
  if (build !== "auto" && build !== "simd" && build !== "scalar") {
    throw unknownChoice("build", ["auto", "simd", "scalar"], build);
  }
  return loadBuild(build);
}

export function operationFor(side: Side | undefined): Operation {
  if (side === undefined || side === "left") return Operation.Left;
  if (side === "right") return Operation.Right;
  throw unknownChoice("side", ["left", "right"], side);
}
