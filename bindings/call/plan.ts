// A plan is an operation, bound to tables of so many axes and fields. It has a column for each array, and
// for the length of a call those hold the caller's arrays, which makes it a batch.

import { Element } from "../../assembly/core/protocol.js";
import type { Kernels } from "../generated/kernels.js";
import { ABSENT, Column, checkLength, lengthOf, ONE_KEY, typedArrayKind } from "../input/columns.js";
import { Accepts, holdInput, holdOneKey, isKey } from "../input/keys.js";
import { checkArray, holdsBigInts } from "../input/numbers.js";
import { checkApart, holdNewArray, holdOutput } from "../input/outputs.js";
import type { Key } from "../input/types.js";
import { Image } from "../memory/image.js";
import type { Batch } from "./batch.js";
import type { Source } from "./building.js";
import { Layout } from "./layout.js";
import { From, type Input, type Operation, type Output, type Plans, type Table } from "./operation.js";

/** What holds for one of a plan's arrays. All members are given, so that engines see one shape. */
interface Rule {
  readonly name: string;
  readonly column: Column;
  /** The class of the last call's array, if another of it needs no more checks than of its length. */
  usual: string;
}
type InputRule = Rule & Required<Input> & { readonly axis: number };
type OutputRule<Of> = Rule & Pick<Output<Of>, "elements" | "length" | "greatest">;

/** In place of a class: the last call had no such array, or one that needs all its checks. */
const LEFT_OUT = "left out";
const UNUSUAL = "unusual";

/** Reading by a name that varies is slow, and slower still where it is left out, as these mostly are. */
function optionOf(options: Record<string, unknown> | undefined, name: string): unknown {
  if (options === undefined) return undefined;
  if (name === "out") return options.out;
  if (name === "flags") return options.flags;
  if (name === "slope") return options.slope;
  if (name === "slopeX") return options.slopeX;
  return name === "slopeY" ? options.slopeY : options[name];
}

function checkAnyList(name: string, list: unknown, axes: number): void {
  if (!Array.isArray(list)) checkArray(name, list);
  const { length } = list as unknown[];
  if (length === axes) return;
  throw new RangeError(`${name}: expected an array, or a number, for each axis (${axes}), got ${length}`);
}

/** A list of arrays, or of one point's keys. */
export function checkList(name: string, list: unknown, axes: number): void {
  if (!Array.isArray(list) || list.length !== axes) checkAnyList(name, list, axes);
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
  readonly inputs: Column[];
  readonly outputs: Column[];
  readonly layout: Layout;
  readonly parameters: number[] = [0];
  /** These hold for one call. */
  table: Of | undefined = undefined;
  source: Source = undefined as never;
  count: number = 0;
  address: number = 0;

  private readonly inputRules: InputRule[] = [];
  private readonly outputRules: OutputRule<Of>[] = [];
  /** Whether the layout is for the kinds of array that the columns hold. */
  private isFitted: boolean = false;

  constructor(
    readonly operation: Operation<Of, Options>,
    readonly plans: Plans,
  ) {
    for (const input of operation.inputs) {
      const { name, from, accepts = Accepts.Numbers, broadcasts = false, isWhole = false } = input;
      for (let axis = 0; axis < (from === From.EachAxis ? plans.axes : 1); axis++) {
        const column = new Column(from === From.EachAxis ? `${name}[${axis}]` : name);
        this.inputRules.push({ name, from, accepts, broadcasts, isWhole, column, axis, usual: LEFT_OUT });
      }
    }
    for (const { name, elements, perField, length, greatest } of operation.outputs) {
      const column = new Column(name, perField ? plans.fields : 1, elements[0]);
      this.outputRules.push({ name, elements, length, greatest, column, usual: LEFT_OUT });
    }
    const columnsOf = (rules: { column: Column }[]): Column[] => rules.map(({ column }) => column);
    this.kernel = operation.kernel;
    this.inputs = columnsOf(this.inputRules);
    this.outputs = columnsOf(this.outputRules);
    this.layout = new Layout(
      columnsOf([
        ...this.inputRules.filter(({ isWhole }) => !isWhole),
        ...this.outputRules.filter(({ length }) => !length),
      ]),
    );
  }

  /** Checks a call, and holds its table and its arrays until `release`. */
  check(table: Of, options: Options | undefined, first: unknown, second: unknown): void {
    const { operation, layout } = this;
    this.table = table;
    this.source = table.source;
    operation.parameters?.(this.parameters, table, options);
    this.holdInputs(options as never, first, second);
    operation.checkTable?.(table, options);
    if (operation.count) this.count = operation.count(this, table);
    this.holdOutputs(table, options as never);
    const totalsBytes = operation.totals ? operation.totals.bytes(table, this) : 0;
    if (!this.isFitted || totalsBytes !== layout.totalsBytes) layout.fit(totalsBytes);
    this.isFitted = true;
  }

  /** Holds one point as a batch of one, for its precheck. */
  checkKeysOfPoint(table: Of, options: Options | undefined, keys: readonly Key[]): void {
    this.table = table;
    this.source = table.source;
    this.count = 1;
    this.operation.parameters?.(this.parameters, table, options);
    for (const [k, key] of keys.entries()) holdOneKey(this.inputs[k], key);
    this.layout.fit(0);
  }

  /** For one point whose result is an array. */
  checkOutputsOfPoint(table: Of, options: Options | undefined): void {
    this.table = table;
    this.source = table.source;
    this.count = 1;
    this.holdOutputs(table, options as never);
  }

  /** Notes what a column holds after all its checks. */
  private note(rule: Rule, element: Element, isUsual: boolean): void {
    const { column } = rule;
    if (rule.usual === LEFT_OUT || column.element !== element) this.isFitted = false;
    rule.usual = isUsual ? column.kind : UNUSUAL;
  }

  private leaveOut(rule: Rule): void {
    if (rule.usual !== LEFT_OUT) this.isFitted = false;
    rule.usual = LEFT_OUT;
  }

  private holdAnyInput(rule: InputRule, value: unknown): void {
    const { column } = rule;
    const { element } = column;
    if (rule.broadcasts && isKey(value)) holdOneKey(column, value);
    else holdInput(column, value, rule.accepts);
    this.note(rule, element, column.isVerbatim || !holdsBigInts(column.kind));
  }

  private holdInputs(options: Record<string, unknown> | undefined, first: unknown, second: unknown): void {
    const rules = this.inputRules;
    let count = -1;
    let agree = true;
    for (let k = 0; k < rules.length; k++) {
      const rule = rules[k];
      const { from, column } = rule;
      let value = from === From.Second ? second : first;
      if (from === From.EachAxis) {
        if (rule.axis === 0) checkList(rule.name, first, this.plans.axes);
        value = (first as unknown[])[rule.axis];
      } else if (from === From.Option) {
        value = optionOf(options, rule.name);
        if (value === undefined) {
          this.leaveOut(rule);
          continue;
        }
      }
      // An empty array may have been detached.
      const length = typedArrayKind(value) === rule.usual ? lengthOf(value) : 0;
      if (length > 0) column.holdAnother(value, length);
      else this.holdAnyInput(rule, value);
      if (rule.isWhole || column.kind === ONE_KEY) continue;
      if (count < 0) count = column.length;
      agree &&= column.length === count;
    }
    this.count = count < 0 ? 1 : count;
    if (!agree) this.checkLengths();
  }

  private checkLengths(): void {
    for (const { column, isWhole } of this.inputRules) {
      if (column.array !== ABSENT && !isWhole && column.kind !== ONE_KEY)
        checkLength(column.name, column, this.count);
    }
  }

  private holdAnyOutput(rule: OutputRule<Of>, table: Of, value: unknown, length: number): void {
    const { column, greatest } = rule;
    const { element } = column;
    if (value === undefined) holdNewArray(column, rule.elements[0], length);
    else holdOutput(column, value, rule.elements, length);
    const mayBeTooNarrow = greatest !== undefined && column.element >= Element.Uint8;
    this.note(rule, element, !mayBeTooNarrow);
    if (mayBeTooNarrow) checkHoldsIndex(column, greatest(table));
  }

  private holdOutputs(table: Of, options: Record<string, unknown> | undefined): void {
    const rules = this.outputRules;
    // A bit for each array of the caller's. One that is made here overlaps nothing.
    let given = 0;
    for (let k = 0; k < rules.length; k++) {
      const rule = rules[k];
      const value = optionOf(options, rule.name);
      if (value !== undefined) given |= 1 << k;
      else if (k > 0) {
        this.leaveOut(rule);
        continue;
      }
      const length = rule.length ? rule.length(table) : this.count * rule.column.width;
      if (typedArrayKind(value) === rule.usual && lengthOf(value) === length && length > 0)
        rule.column.holdAnother(value, length);
      else this.holdAnyOutput(rule, table, value, length);
    }
    const { inputs, outputs, source } = this;
    for (let k = 0; given >> k; k++) {
      if (!(given & (1 << k))) continue;
      checkApart(outputs[k], inputs);
      if (k > 0) checkApart(outputs[k], outputs, k);
      if (!(source instanceof Image)) checkApart(outputs[k], source.columns);
    }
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
