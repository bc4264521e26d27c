// A plan is an operation, bound to tables of so many axes and fields. It has a column for each array, and
// for the length of a call those hold the caller's arrays, which makes it a batch.

import { Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { ABSENT, Column, checkLength } from "../input/columns.js";
import { Accepts, holdInput, holdOneKey, isKey } from "../input/keys.js";
import { checkArray } from "../input/numbers.js";
import { checkApart, holdNewArray, holdOutput } from "../input/outputs.js";
import type { Key } from "../input/types.js";
import { Image } from "../memory/image.js";
import type { Batch, Pass } from "./batch.js";
import type { Source } from "./building.js";
import { From, type Input, type Operation, type Output, type Plans, type Table } from "./operation.js";

/** What holds for each of a plan's arrays. All members are given, so that engines see one shape. */
type InputRule = Required<Input> & { readonly axis: number };
type OutputRule<Of> = Pick<Output<Of>, "name" | "elements" | "length" | "greatest">;

/** A list of arrays, or of one point's keys. */
export function checkList(name: string, list: unknown, axes: number): void {
  if (!Array.isArray(list)) checkArray(name, list);
  const { length } = list as unknown[];
  if (length === axes) return;
  throw new RangeError(`${name}: expected an array, or a number, for each axis (${axes}), got ${length}`);
}

function checkHoldsIndex({ name, element, kind }: Column, greatest: number): void {
  if (greatest > (element === Element.Uint8 ? 0xff : 0xffff)) {
    throw new RangeError(
      `${name}: expected a type that holds ${greatest}, this table's greatest answer, got a ${kind}`,
    );
  }
}

export class Plan<Of extends Table = Table, Options = unknown> implements Batch {
  readonly kernel: keyof Kernels;
  readonly inputs: Column[] = [];
  readonly outputs: Column[] = [];
  readonly columns: Column[] = [];
  readonly precheck: Pass | undefined;
  readonly parameters: number[] = [];
  /** These hold for one call. */
  table: Of | undefined;
  source!: Source;
  count: number = 0;
  totalsBytes: number = 0;

  readonly #inputRules: InputRule[] = [];
  readonly #outputRules: OutputRule<Of>[] = [];

  constructor(
    readonly operation: Operation<Of, Options>,
    readonly plans: Plans,
  ) {
    this.kernel = operation.kernel;
    for (const input of operation.inputs) {
      const { name, from, accepts = Accepts.Numbers, broadcasts = false, isWhole = false } = input;
      for (let axis = 0; axis < (from === From.EachAxis ? plans.axes : 1); axis++) {
        const column = new Column(from === From.EachAxis ? `${name}[${axis}]` : name);
        this.#inputRules.push({ name, from, accepts, broadcasts, isWhole, axis });
        this.inputs.push(column);
        if (!isWhole) this.columns.push(column);
      }
    }
    this.precheck = operation.precheck && { kernel: operation.precheck.kernel, columns: [...this.columns] };
    for (const { name, elements, perField, length, greatest } of operation.outputs) {
      const column = new Column(name, perField ? plans.fields : 1, elements[0]);
      this.#outputRules.push({ name, elements, length, greatest });
      this.outputs.push(column);
      if (!length) this.columns.push(column);
    }
  }

  /** Checks a call, and holds its table and its arrays until `release`. */
  check(table: Of, options: Options | undefined, first: unknown, second: unknown): void {
    const { operation } = this;
    this.table = table;
    this.source = table.source;
    operation.parameters?.(this.parameters, table, options);
    this.#holdInputs(options, first, second);
    operation.checkTable?.(table, options);
    if (operation.count) this.count = operation.count(this, table);
    this.#holdOutputs(table, options);
    if (operation.totals) this.totalsBytes = operation.totals.bytes(table, this);
  }

  /** Holds one point as a batch of one, for its precheck. */
  checkPoint(table: Of, options: Options | undefined, keys: readonly Key[]): void {
    this.table = table;
    this.source = table.source;
    this.operation.parameters?.(this.parameters, table, options);
    for (const [k, key] of keys.entries()) holdOneKey(this.inputs[k], key);
    this.count = 1;
  }

  /** For one point whose result is an array. */
  checkOutputsOfPoint(table: Of, options: Options | undefined): void {
    this.table = table;
    this.source = table.source;
    this.count = 1;
    this.#holdOutputs(table, options);
  }

  #holdInputs(options: Options | undefined, first: unknown, second: unknown): void {
    const { inputs } = this;
    const rules = this.#inputRules;
    for (let k = 0; k < inputs.length; k++) {
      const { name, from, axis, accepts, broadcasts } = rules[k];
      let value = from === From.Second ? second : first;
      if (from === From.EachAxis) {
        if (axis === 0) checkList(name, first, this.plans.axes);
        value = (first as unknown[])[axis];
      } else if (from === From.Option) {
        value = options?.[name as keyof Options];
        if (value === undefined) continue;
      }
      if (broadcasts && isKey(value)) holdOneKey(inputs[k], value);
      else holdInput(inputs[k], value, accepts);
    }
    let count = -1;
    for (let k = 0; k < inputs.length; k++) {
      const input = inputs[k];
      if (input.array === ABSENT || rules[k].isWhole || input.kind === "one key") continue;
      if (count < 0) count = input.length;
      else checkLength(input.name, input, count);
    }
    this.count = count < 0 ? 1 : count;
  }

  #holdOutputs(table: Of, options: Options | undefined): void {
    const { outputs } = this;
    // A bit for each array of the caller's. One that is made here overlaps nothing.
    let given = 0;
    for (let k = 0; k < outputs.length; k++) {
      const output = outputs[k];
      const rule = this.#outputRules[k];
      const value = options?.[rule.name as keyof Options];
      if (value === undefined && k > 0) continue;
      const length = rule.length ? rule.length(table) : this.count * output.width;
      if (value === undefined) holdNewArray(output, rule.elements[0], length);
      else {
        holdOutput(output, value, rule.elements, length);
        if (rule.greatest && output.element >= Element.Uint8) checkHoldsIndex(output, rule.greatest(table));
        given |= 1 << k;
      }
    }
    for (let k = 0; given >> k; k++) if (given & (1 << k)) this.#checkApart(k, given);
  }

  #checkApart(k: number, given: number): void {
    const { inputs, outputs, source } = this;
    for (let other = 0; other < inputs.length; other++) checkApart(outputs[k], inputs[other]);
    for (let other = 0; other < k; other++) if (given & (1 << other)) checkApart(outputs[k], outputs[other]);
    if (!(source instanceof Image)) for (const other of source.columns) checkApart(outputs[k], other);
  }

  /** A plan lasts, so it must not keep anything of the caller's alive. */
  release(): void {
    const { inputs, outputs } = this;
    for (let k = 0; k < inputs.length; k++) inputs[k].array = ABSENT;
    for (let k = 0; k < outputs.length; k++) outputs[k].array = ABSENT;
    this.table = this.source = undefined as never;
  }
}

/** The plan for a call. A getter may call the library while the usual one is in use, and gets another. */
export function planOf<Of extends Table, Options>(
  operation: Operation<Of, Options>,
  { plans }: Of,
): Plan<Of, Options> {
  plans.byOperation[operation.id] ??= new Plan(operation, plans);
  const plan = plans.byOperation[operation.id] as Plan<Of, Options>;
  return plan.table === undefined ? plan : new Plan(operation, plans);
}
