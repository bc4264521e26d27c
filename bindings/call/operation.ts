// An operation is declared once, as data. plan.ts binds it to tables, and checks each call against it.

import type { Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import type { Column } from "../input/columns.js";
import type { Accepts } from "../input/keys.js";
import type { Arena } from "../memory/arena.js";
import type { Batch, Totals } from "./batch.js";
import type { Source } from "./building.js";

/** What an operation needs of any table. */
export interface Table {
  readonly source: Source;
  /** Whether it may refuse a target, so that a precheck has to run. */
  readonly refuses: boolean;
  readonly plans: Plans;
}

/** The plans of tables with so many axes and fields, each bound on first use. */
export interface Plans {
  readonly axes: number;
  readonly fields: number;
  readonly byOperation: unknown[];
}

export function plansFor({ axes = 1, fields = 1 }: { axes?: number; fields?: number }): Plans {
  return { axes, fields, byOperation: [] };
}

export const ONE_AXIS: Plans = /* @__PURE__ */ plansFor({});

/** Where a call has an input. */
export enum From {
  First,
  Second,
  /** The option of its name, which may be left out. */
  Option,
  /** The first argument is a list, with one for each axis. `onEachAxis` declares that. */
  EachAxis,
}

export interface Input {
  readonly name: string;
  readonly from: From;
  /** The default is numbers alone. */
  readonly accepts?: Accepts;
  /** With `broadcastKey` here, one key may stand for an array of it. */
  broadcast?(column: Column, value: unknown): boolean;
  /** It has a length of its own, and is no column of the kernel: `totals.start` copies it. */
  readonly isWhole?: boolean;
  checkList?(name: string, list: unknown, axes: number): void;
}

/** The option of its name. `out` is the result, and is made if it is left out. */
export interface Output<Of> {
  readonly name: string;
  /** What it may hold. The first is what the kernel writes. */
  readonly elements: readonly Element[];
  /** It has an element for each field of each target. */
  readonly perField?: boolean;
  /** It has this length, and is no column of the kernel: `totals.finish` fills it. */
  length?(table: Of): number;
  /** The greatest index that it must be able to hold. */
  greatest?(table: Of): number;
}

/** Throws if the table refuses a target. `precheckBy` makes one. */
export type Precheck<Of> = (arena: Arena, batch: Batch, table: Of, isPoint?: boolean) => void;

/** The members stand in the order in which a call uses them. Whatever they throw, nothing has been written. */
export interface Declaration<Of, Options> {
  /** Those that name no array. */
  readonly options?: readonly string[];
  /** Checks those options, and gives the kernel its parameters, five at most. */
  parameters?(into: number[], table: Of, options: Options | undefined): void;
  readonly inputs: readonly Input[];
  /** Throws if the table cannot do this. */
  checkTable?(table: Of, options: Options | undefined): void;
  /** The number of targets, where that is not the length of the inputs. */
  count?(batch: Batch, table: Of): number;
  readonly outputs: readonly Output<Of>[];
  readonly precheck?: Precheck<Of>;
  readonly totals?: Totals<Of>;
  /** It is called with the image, the scratch and the parameters. Its columns are the inputs, then the outputs. */
  readonly kernel: keyof Kernels;
}

export interface Operation<Of = never, Options = never> extends Declaration<Of, Options> {
  readonly id: number;
  /** All of them, with those that name arrays. */
  readonly options: readonly string[];
}

let operations = 0;

/** Mark each call as pure, so that a bundler can drop the operation. */
export function declare<Of extends Table, Options = unknown>(
  declaration: Declaration<Of, Options>,
): Operation<Of, Options> {
  const { inputs, outputs, options = [] } = declaration;
  const arrays = [...outputs, ...inputs.filter(({ from }) => from === From.Option)];
  // With every member in every operation, engines see one shape.
  return {
    id: operations++,
    options: [...arrays.map(({ name }) => name), ...options],
    parameters: declaration.parameters,
    inputs,
    checkTable: declaration.checkTable,
    count: declaration.count,
    outputs,
    precheck: declaration.precheck,
    totals: declaration.totals,
    kernel: declaration.kernel,
  };
}
