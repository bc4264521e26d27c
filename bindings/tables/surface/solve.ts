// The inverse look-ups of a Surface.

import { Method } from "../../../assembly/core/protocol.js";
import { type Declaration, declare, From, type Operation } from "../../call/operation.js";
import { checkNoOutputs, kernelsAtPair, linkOf, SCRATCH } from "../../call/point.js";
import { precheckBy, precheckPoint } from "../../call/precheck.js";
import { run } from "../../call/run.js";
import { checkOptions } from "../../input/options.js";
import type { ValueOutput } from "../../input/types.js";
import { type MonotoneOption, monotoneFrom, turnError } from "../axis/monotone.js";
import { METHODS } from "../axis/options.js";
import { FLAGS, VALUES } from "../axis/outputs.js";
import { isCoordinate, refusalOf, XS, YS } from "../grid/at.js";
import type { GridState } from "../grid/build.js";
import { checkPair, type SurfaceAtOptions } from "./options.js";

export interface SolveOptions<Out = Float64Array>
  extends Pick<SurfaceAtOptions<Out>, "out" | "flags">,
    MonotoneOption {}

/** @internal */
export interface SurfaceState extends GridState {
  /** What `_traitsAlong` gave for each axis that has been solved, without `monotone` and with it. */
  readonly traits: number[];
}

/** What the kernel needs to know of the values along an axis. It is negative where they turn but must not. */
function traitsAlong(
  { source, traits }: SurfaceState,
  along: number,
  options: MonotoneOption | undefined,
): number {
  const monotone = monotoneFrom(options);
  traits[2 * along + monotone] ??= linkOf(source).kernels._traitsAlong(source.address, along, monotone);
  return traits[2 * along + monotone];
}

function checkSolvable({ axes, method }: SurfaceState, along: number, traits: number): void {
  if (traits < 0 || axes[along].periodic || (method !== Method.Linear && method !== Method.Rational))
    throw refusalToSolve(axes, method, along, traits);
}

function refusalToSolve(
  axes: SurfaceState["axes"],
  method: Method,
  along: number,
  traits: number,
): RangeError {
  const call = `solve${"XY"[along]}`;
  if (method !== Method.Linear && method !== Method.Rational)
    return new RangeError(
      `${call}: expected a surface whose method is linear or rational, got "${METHODS[method as number]}"`,
    );
  if (axes[along].periodic) {
    return new RangeError(
      `${call}: expected no period on ${"xy"[along]}, where every answer would repeat: solve a surface without it`,
    );
  }
  const position = -1 - traits;
  const knots = [Math.floor(position / axes[1].knots), position % axes[1].knots];
  const [from, to] = [0, 1].map((step) =>
    axes.map((axis, k) => `[${axis.indexOf(knots[k] + (k === along ? step : 0))}]`).join(""),
  );
  return turnError(call, ` along ${"xy"[along]}`, `in the cell from values${from} to values${to}`);
}

/** The inputs are in the order of the axes, with the values in the place of the solved one. */
function solveAlong(along: number): Declaration<SurfaceState, MonotoneOption> {
  const values = { name: "values", from: along ? From.Second : From.First };
  return {
    options: ["monotone"],
    parameters(into, surface, options) {
      into[0] = along;
      into[1] = traitsAlong(surface, along, options);
    },
    inputs: along ? [XS, values] : [values, YS],
    checkTable: (surface, options) => checkSolvable(surface, along, traitsAlong(surface, along, options)),
    outputs: [VALUES, FLAGS],
    precheck: /* @__PURE__ */ precheckBy({
      kernel: "_checkSolve",
      error: ({ axes }, { inputs }, at, where) =>
        refusalOf(axes[1 - along], inputs[1 - along], at, where) ??
        new RangeError(
          `values: expected one that the surface reaches${where}, got ${inputs[along].array[at]}`,
        ),
    }),
    kernel: "_solve",
  };
}

/** @internal Along x, and along y. */
export const SOLVES: readonly Operation<SurfaceState, MonotoneOption>[] = /* @__PURE__ */ [0, 1].map(
  (along) => declare(solveAlong(along)),
);

/** @internal */
export function solve(
  surface: SurfaceState,
  along: number,
  first: unknown,
  second: unknown,
  options: SolveOptions<unknown> | undefined,
): number | ValueOutput {
  const operation = SOLVES[along];
  checkOptions(options, along ? "surface.solveY" : "surface.solveX", operation.options);
  if (!isCoordinate(first) || !isCoordinate(second) || typeof (along ? second : first) !== "number") {
    checkPair(operation.inputs, first, second);
    return run(operation, surface, options, first, second);
  }
  if (options) checkNoOutputs(operation, options);
  const traits = traitsAlong(surface, along, options);
  checkSolvable(surface, along, traits);
  if (surface.refuses) precheckPoint(operation, surface, options, [first, second]);
  const { source } = surface;
  return kernelsAtPair(source, first, second)._solveOne(source.address, SCRATCH, along, traits);
}
