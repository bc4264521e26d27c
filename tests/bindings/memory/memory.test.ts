import { totalmem } from "node:os";
import { join } from "node:path";
import { callInChild } from "../../support/child.js";
import { builds } from "../../support/variants.js";

const run = (...call) => callInChild(join(__dirname, "scenarios.js"), ...call);

test("50 million ordinary targets take at most 16 MiB beyond the caller's arrays", () => {
  expect(run("longBatch")).toBeLessThanOrEqual(16);
});

test("interpolation keeps nothing as long as the batch", () => {
  expect(run("longInterpolation")).toBeLessThanOrEqual(16);
});

test.each([
  [200_000, 111],
  [80, 400_000],
])("%i tables of %i entries, dropped in one synchronous loop, take at most 256 MiB", (count, length) => {
  expect(run("droppedTables", count, length)).toBeLessThanOrEqual(256);
});

test("a call keeps neither the caller's arrays nor its table alive", () => {
  expect(run("survivorsOfCalls")).toBe(0);
});

test("10,000 live tables all answer", () => {
  expect(run("liveTables", 10_000)).toBe(30_000);
});

test("the longest table searches the arrays of a far smaller workspace", () => {
  expect(run("longTable", 2 ** 25)).toBe(2 ** 25);
});

test("a rational surface that cannot fit names the real limit", () => {
  expect(run("rationalRefusal", 11_000)).toMatch(
    /^RangeError: values: expected a table that fits in WebAssembly's 4 GiB/,
  );
});

test("a batch on a grid of 2^25 fields names the real limit, and one point is still served", () => {
  expect(run("mostFields", 2 ** 25)).toBe(3);
});

test.each(builds)("the largest workspace works above 2 GiB: %s", (build) => {
  expect(run("vastWorkspace", 2 ** 32 - 2 ** 27, build)).toBeGreaterThan(3.8 * 2 ** 30);
});

describe("alternating between tables copies none of them again", () => {
  test.each([
    [50, 1000, 100, false],
    [3, 2_000_000, 100, false],
    [3, 2_000_000, 100, true],
    [60, 60_000, 100, false],
    [60, 60_000, 100, true],
    [40, 500_000, 100, false],
  ])("%i tables of %i entries, %i targets, in a workspace: %p", (count, length, targets, inWorkspace) => {
    const { building, perCall } = run("alternating", count, length, targets, inWorkspace);
    expect(building).toBeGreaterThanOrEqual(8 * count * length);
    expect(perCall).toBeLessThanOrEqual(12 * targets);
  });

  (totalmem() > 12e9 ? test : test.skip)("even where they total over 2 GiB", () => {
    expect(run("vastAndTiny", 9600)).toBeLessThan(100);
  });

  test("and a call on workspace arrays copies nothing at all", () => {
    expect(run("alternating", 50, 1000, 5000, true).perCall).toBe(0);
  });
});

test("one-shot calls on a long table copy it, and take no new memory", () => {
  expect(run("repeatedOneShot", 500_000)).toBe(8 * 500_000);
});

test("one more long table takes no new memory to be built in", () => {
  expect(run("lateLongTable", 40, 500_000)).toBe(8 * 500_000);
});

test("a table that stays in use wins back its place in a workspace", () => {
  expect(run("returningTable", 1_100_000)).toBe(0);
});

test("the memory that a long table ran in goes once the table has", () => {
  expect(run("afterLongTable", 20_000_000)).toBeLessThanOrEqual(32);
});

test("single numbers follow their tables as the memory is emptied, grows and is replaced", () => {
  expect(run("pointsAcrossMoves", [100, 600_000, 600_000, 3_000_000, 14_000_000, 100])).toBe(6);
});

test("a histogram count that would wrap is a RangeError, and out is untouched", () => {
  expect(run("fullBin")).toEqual([expect.stringMatching(/^RangeError: .*2\^32.* bin 1$/), 7, 7]);
});
