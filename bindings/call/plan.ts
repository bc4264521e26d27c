// A plan is an operation, bound to tables of so many axes and fields. It has a column for each array, and
// for the length of a call those hold the caller's arrays, which makes it a batch.

import type { Kernels } from "../generated/kernels.js";
import { type Column, checkLength } from "../input/columns.js";
import { checkApart, newArray } from "../input/outputs.js";
import { Argument, leaveOut, optionOf, takeInput, takeOutput } from "./arguments.js";
import type { Batch } from "./batch.js";
import type { Source } from "./building.js";
import { Layout } from "./layout.js";
import { From, type Input, type Operation, type Output, type Plans, type Table } from "./operation.js";

function checkLengths(inputs: readonly Argument<Input>[], count: number): void {
  for (const input of inputs) if (input.isGiven && input.counts) checkLength(input.name, input, count);
}

/** Checks that an output overlaps no input, no output before it, and no array of a one-shot call's table. */
function checkOverlaps({ inputs, outputs, source }: Batch, position: number): void {
  const output = outputs[position];
  checkApart(output, inputs, inputs.length);
  if (position > 0) checkApart(output, outputs, position);
  if (source.columns !== undefined) checkApart(output, source.columns, source.columns.length);
}

export class Plan<Of extends Table = Table, Options = unknown> implements Batch {
  readonly kernel: keyof Kernels;
  readonly inputs: Argument<Input>[] = [];
  readonly outputs: Argument<Output<Of>>[] = [];
  /** The first of those, which is the result unless the totals give one, and the rest, which a call may leave out. */
  private readonly out: Argument<Output<Of>>;
  private readonly extras: Argument<Output<Of>>[];
  private readonly arrays: Column[];
  readonly layout: Layout;
  readonly parameters: number[] = [0, 0, 0, 0, 0];
  /** These hold for one call. */
  table: Of | undefined = undefined;
  source: Source = undefined as never;
  count: number = 0;
  address: number = 0;

  constructor(
    readonly operation: Operation<Of, Options>,
    readonly plans: Plans,
  ) {
    const { inputs, outputs } = this;
    for (const input of operation.inputs) {
      const { name, from } = input;
      if (from !== From.EachAxis) inputs.push(new Argument(input, name, from));
      else for (let k = 0; k < plans.axes; k++) inputs.push(new Argument(input, `${name}[${k}]`, from + k));
    }
    for (const output of operation.outputs) {
      const width = output.perField ? plans.fields : 1;
      const argument = new Argument(output, output.name, From.Option, width, output.elements[0]);
      argument.counts = output.length === undefined;
      outputs.push(argument);
    }
    [this.out, ...this.extras] = outputs;
    this.arrays = [...inputs, ...outputs];
    this.kernel = operation.kernel;
    this.layout = new Layout([
      ...inputs.filter(({ declared }) => !declared.isWhole),
      ...outputs.filter(({ counts }) => counts),
    ]);
  }

  /** Checks a call, and holds its table and its arrays until `release`. */
  check(table: Of, options: Options | undefined, first: unknown, second: unknown): void {
    const { operation, layout } = this;
    this.table = table;
    this.source = table.source;
    operation.parameters?.(this.parameters, table, options);
    this.takeInputs(options as never, first, second);
    operation.checkTable?.(table, options);
    if (operation.count !== undefined) this.count = operation.count(this, table);
    if (this.out !== undefined) this.takeOutputs(table, options as never);
    const totalsBytes = operation.totals === undefined ? 0 : operation.totals.bytes(table, this);
    if (layout.fits === false || totalsBytes !== layout.totalsBytes) layout.fit(totalsBytes);
  }

  private takeInputs(options: Record<string, unknown> | undefined, first: unknown, second: unknown): void {
    const { inputs, layout } = this;
    let count = -1;
    let agree = true;
    for (let k = 0; k < inputs.length; k++) {
      const input = inputs[k];
      const { from } = input;
      let value = from === From.First ? first : second;
      if (from >= From.EachAxis) {
        if (from === From.EachAxis) input.declared.checkList?.(input.declared.name, first, this.plans.axes);
        value = (first as unknown[])[from - From.EachAxis];
      } else if (from === From.Option) {
        value = options && optionOf(input, options);
        if (value === undefined) {
          leaveOut(input, layout);
          continue;
        }
      }
      takeInput(input, value, layout);
      if (input.counts === false) continue;
      if (count < 0) count = input.length;
      else agree &&= input.length === count;
    }
    this.count = count < 0 ? 1 : count;
    if (!agree) checkLengths(inputs, count);
  }

  private takeOutputs(table: Of, options: Record<string, unknown> | undefined): void {
    const { out, extras } = this;
    const given = options?.out;
    const length = out.counts === true ? this.count * out.width : (out.declared.length?.(table) as number);
    takeOutput(out, given === undefined ? newArray(out.declared.elements[0], length) : given, length, this);
    let hasExtras = false;
    for (let k = 0; k < extras.length; k++) {
      const extra = extras[k];
      const value = options === undefined ? undefined : optionOf(extra, options);
      if (value === undefined) leaveOut(extra, this.layout);
      else {
        takeOutput(extra, value, this.count * extra.width, this);
        hasExtras = true;
      }
    }
    // An array that is made here overlaps nothing.
    if (given !== undefined) checkOverlaps(this, 0);
    if (hasExtras) for (let k = 1; k <= extras.length; k++) checkOverlaps(this, k);
  }

  /** A plan lasts, so it must not keep anything of the caller's alive. */
  release(): void {
    const { arrays } = this;
    for (let k = 0; k < arrays.length; k++) arrays[k].array = undefined as never;
    this.table = this.source = undefined as never;
  }
}

/** The plan for a call. A getter may call the library while the usual one is in use, and gets another. */
export function planOf<Of extends Table, Options>(
  operation: Operation<Of, Options>,
  { plans }: Of,
): Plan<Of, Options> {
  const plan = plans.byOperation[operation.id] as Plan<Of, Options> | undefined;
  return plan !== undefined && plan.table === undefined ? plan : newPlan(operation, plans);
}

function newPlan<Of extends Table, Options>(
  operation: Operation<Of, Options>,
  plans: Plans,
): Plan<Of, Options> {
  const plan = new Plan(operation, plans);
  plans.byOperation[operation.id] ??= plan;
  return plan;
}
