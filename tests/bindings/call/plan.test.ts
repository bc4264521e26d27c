// A plan outlasts its call, so each call must be served as if it were the first.

import fc from "fast-check";
import { Curve, Grid, SortedTable, Workspace } from "../../../bindings/index.js";
import { forAll } from "../../support/arbitraries.js";
import { builds } from "../../support/variants.js";

const workspace = new Workspace({ bytes: 3 * 8 * 64 });
const rooms = [0, 1, 2].map(() => workspace.float64(64));

const INPUTS = [Array, Float64Array, Float32Array, Int32Array, Uint8Array, BigInt64Array];
const OUTPUTS = [undefined, Float64Array, Float32Array, Uint8Array, Int16Array];

function arrayOf(Kind, length, room) {
  return room && Kind !== Array ? new Kind(room.buffer, room.byteOffset, length) : new Kind(length);
}

const calls = fc.array(
  fc.record({
    targets: fc.array(fc.nat(40), { maxLength: 64, size: "max" }),
    Input: fc.constantFrom(...INPUTS),
    Out: fc.constantFrom(...OUTPUTS),
    Slope: fc.constantFrom(...OUTPUTS),
    inside: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
    gain: fc.constantFrom(2, 3),
  }),
  { minLength: 8 },
);

test.each(builds)("a call is not swayed by the arrays of those before it: %s", (build) => {
  const curves = Object.fromEntries(
    [2, 3].map((gain) => [gain, new Curve([0, 64], [0, 64 * gain], { build })]),
  );
  forAll(100, { calls }, ({ calls }) => {
    for (const { targets, Input, Out, Slope, inside, gain } of calls) {
      const [y, out, slope] = [Input, Out, Slope].map(
        (Kind, k) => Kind && arrayOf(Kind, targets.length, inside[k] && rooms[k]),
      );
      for (const [at, target] of targets.entries()) y[at] = Input === BigInt64Array ? BigInt(target) : target;
      expect([...curves[gain].at(y, { out, slope })]).toEqual(targets.map((target) => gain * target));
      if (slope) expect([...slope]).toEqual(targets.map(() => gain));
    }
  });
});

test("an array of the last call's class is still checked", () => {
  const [short, long] = [3, 300].map((length) => new SortedTable(Array.from({ length }, (_, at) => at)));
  const y = Float64Array.of(1, 299);
  const detached = new Float64Array(2);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  for (const [out, fault, message] of [
    [new Int32Array(2), () => short.search(y, { out: new Int32Array(3) }), "out: expected length 2, got 3"],
    [new Int32Array(2), () => short.search(y, { out: new Int32Array(y.buffer, 0, 2) }), "an overlap with y"],
    [new Int32Array(2), () => short.search(detached), "detached"],
    [new Uint8Array(2), () => long.search(y, { out: new Uint8Array(2) }), "a type that holds 299"],
  ]) {
    expect([...short.search(y, { out })]).toEqual([1, 2]);
    expect(fault).toThrow(message);
  }
});

test("BigInt arrays on a grid's axis are checked on every call", () => {
  const grid = new Grid([[0, 10]], [0, 20]);
  expect([...grid.at([BigInt64Array.of(3n)])]).toEqual([6]);
  expect(() => grid.at([BigInt64Array.of(2n ** 60n)])).toThrow("a safe integer");
});

test("a call that fails leaves the next one whole", () => {
  const curve = new Curve([0, 1], [0, 2], { outside: "error" });
  const [out, slope] = [new Float64Array(1), new Float32Array(1)];
  curve.at([0.25], { out });
  expect(() => curve.at(Float32Array.of(0.5), { out, slope, flags: [] })).toThrow("flags");
  expect(() => curve.at(Float32Array.of(5), { out, slope })).toThrow(RangeError);
  expect([...curve.at(Float32Array.of(0.5), { out, slope }), ...slope]).toEqual([1, 2]);
  expect([...curve.at([0.75], { out })]).toEqual([1.5]);
});
