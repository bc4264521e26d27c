// Each runs in a process of its own, on the built package. It throws at a wrong answer, and returns what it measured.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let copiedBytes = 0;

// The library looks `set` up once, as it loads.
const typedArray = Object.getPrototypeOf(Uint8Array.prototype);
const { set } = typedArray;
typedArray.set = function (source, offset) {
  copiedBytes += source.length * this.BYTES_PER_ELEMENT;
  set.call(this, source, offset);
};
const { Curve, Grid, SortedTable, Surface, search, Workspace } = await import("simd-search");
const { SearchPool } = await import("simd-search/pool");

const MIB = 2 ** 20;

/** The peak of resident memory where Linux gives it. `maxRSS` will not do: it starts from the parent's. */
function peakMiB() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Math.max(1024 * (/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0), process.memoryUsage.rss()) / MIB;
}

function growthMiB(run) {
  const before = process.memoryUsage.rss() / MIB;
  run();
  return peakMiB() - before;
}

function fill(array, entry) {
  for (let at = 0; at < array.length; at++) array[at] = entry(at);
  return array;
}

function assertEach(array, entry) {
  for (let at = 0; at < array.length; at++) {
    if (array[at] !== entry(at)) assert.fail(`expected ${entry(at)} at index ${at}, got ${array[at]}`);
  }
}

const countingFrom = (first, length) => fill(new Float64Array(length), (at) => first + at);

export function longBatch() {
  const y = fill(new Float64Array(50_000_000), (at) => (at % 111) + 0.5);
  const out = new Int32Array(y.length).fill(-1);
  const x = countingFrom(0, 112);
  return growthMiB(() => {
    const table = new SortedTable(x);
    assertEach(table.search(y, { out }), (at) => at % 111);
    assertEach(table.histogram(y), (bin) => Math.ceil((y.length - bin) / 111));
  });
}

export function longInterpolation() {
  const y = fill(new Float64Array(10_000_000), (at) => (at % 64) / 64);
  const out = new Float64Array(y.length).fill(-1);
  return growthMiB(() => {
    assertEach(new Curve([0, 1], [0, 64]).at(y, { out }), (at) => at % 64);
    assertEach(new Surface([0, 1], [0, 1], [0, 64, 64, 128]).at(y, y, { out }), (at) => 2 * (at % 64));
  });
}

export function rationalRefusal(length) {
  const axis = countingFrom(0, length);
  try {
    new Surface(axis, axis, new Uint8Array(length ** 2), { method: "rational" });
  } catch (error) {
    return String(error);
  }
}

/** A batch needs room for 16 points' fields, which here is over 4 GiB. One point needs room for two. */
export function mostFields(fields) {
  const grid = new Grid([[0]], new Uint8Array(fields).fill(3), { fields });
  const out = new Uint8Array(fields);
  const namesLimit = ({ name, message }) =>
    name === "RangeError" && /4 GiB/.test(message) && !/ulimit/.test(message);
  assert.throws(() => grid.at([[0]], { out }), namesLimit);
  assert.throws(() => grid.resample([[0]], { out }), namesLimit);
  assert.equal(out[0], 0);
  return grid.at([0], { out }).at(-1);
}

export function droppedTables(count, length) {
  const x = countingFrom(0, length + 50);
  const workspace = new Workspace({ bytes: 12 });
  const places = [
    [Float64Array.of(60.5), new Int32Array(1)],
    [workspace.float64(1).fill(60.5), workspace.int32(1)],
  ];
  return growthMiB(() => {
    for (let made = 0; made < count; made++) {
      const [y, out] = places[made % 2];
      const first = made % 50;
      assert.equal(new SortedTable(x.subarray(first, first + length)).search(y, { out })[0], 60 - first);
    }
  });
}

export function liveTables(count) {
  const tables = Array.from({ length: count }, (_, at) => new SortedTable(countingFrom(at, 300)));
  const inside = new Workspace({ bytes: 8 }).float64(1);
  let checked = 0;
  for (const y of [new Float64Array(1), inside, inside]) {
    tables.forEach((table, at) => {
      assert.equal(table.search(y.fill(at + (at % 300)))[0], at % 300);
      assert.equal(table.searchSorted(at + 7.5), 8);
      checked++;
    });
  }
  return checked;
}

export function longTable(length) {
  const table = new SortedTable(fill(new Int32Array(length), (at) => length - at));
  const workspace = new Workspace({ bytes: 12 * 1001 });
  const position = (at) => Math.floor((at * (length - 1)) / 1000);
  const y = fill(workspace.float64(1001), (at) => length - position(at));
  assertEach(table.search(y, { out: workspace.int32(1001) }), position);
  return table.length;
}

/** Runs every operation on arrays that straddle 2 GiB or lie beyond it, and returns the highest address used. */
export function vastWorkspace(bytes, build) {
  const length = 3001;
  const workspace = new Workspace({ bytes });
  const vast = workspace.float64(Math.floor(bytes / 8) - 5 * length);
  const straddling = vast.subarray((2 ** 31 - vast.byteOffset) / 8 - 1500).subarray(0, length);
  const [high, values, slope] = [0, 1, 2].map(() => workspace.float64(length));
  const [narrow, out] = [workspace.float32(length), workspace.int32(length)];
  const x = countingFrom(0, length);
  const table = new SortedTable(x, { build });
  for (const y of [straddling, high, narrow]) {
    y.set(x);
    assertEach(table.search(y, { out: out.fill(-1) }), (at) => at);
    assertEach(search(x, y, { build, algorithm: "binary", out: out.fill(-1) }), (at) => at);
    assertEach(table.histogram(y), (bin) => (bin === length - 2 ? 2 : 1));
    assertEach(new Curve(x, x, { build }).at(y, { out: values, slope }), (at) => at);
    assertEach(slope, () => 1);
    const surface = new Surface([0, 4096], [0, 4096], [0, 4096, 8192, 12288], { build });
    assertEach(surface.at(y, y, { out: values, slopeX: slope }), (at) => 3 * at);
    assertEach(slope, () => 2);
  }
  return Math.max(out.byteOffset, slope.byteOffset);
}

/** Bytes that JavaScript copies in bulk, or takes as new linear memory, during `run`. */
function bytesMoved(run) {
  let bytes = 0;
  copiedBytes = 0;
  const { Memory } = WebAssembly;
  WebAssembly.Memory = new Proxy(Memory, {
    construct(_, [limits]) {
      bytes += 65536 * limits.initial;
      return new Memory(limits);
    },
  });
  run();
  WebAssembly.Memory = Memory;
  return bytes + copiedBytes;
}

/** Bytes moved while building tables, and in a later round of one call on each. */
export function alternating(count, length, targets, inWorkspace) {
  const workspace = new Workspace({ bytes: 12 * targets });
  const y = (inWorkspace ? workspace.float64(targets) : new Float64Array(targets)).fill(90.5);
  const out = inWorkspace ? workspace.int32(targets) : new Int32Array(targets);
  const tables = [];
  const building = bytesMoved(() => {
    for (let at = 0; at < count; at++) tables.push(new SortedTable(countingFrom(at, length)));
  });
  const round = () => {
    for (const [at, table] of tables.entries()) assert.equal(table.search(y, { out }).at(-1), 90 - at);
  };
  for (let warming = 0; warming < 4; warming++) round();
  return { building, perCall: bytesMoved(round) / count };
}

/** Bytes moved by a one-shot call that is not the first. */
export function repeatedOneShot(length) {
  const x = countingFrom(0, length);
  const call = () => assert.equal(search(x, 90.5), 90);
  call();
  return bytesMoved(call);
}

/** Bytes moved to build one more long table when many are alive. Each must keep its own answers afterwards. */
export function lateLongTable(count, length) {
  const tables = Array.from({ length: count }, (_, at) => new SortedTable(countingFrom(at, length)));
  const x = countingFrom(count, length);
  const moved = bytesMoved(() => tables.push(new SortedTable(x)));
  const curve = new Curve(x, x);
  const surface = new Surface(x, [0, 1], countingFrom(0, 2 * length));
  assert.equal(search(countingFrom(-7, length), 90.5), 97);
  const y = Float64Array.of(90.5, length / 2, length - 1);
  for (const [first, table] of tables.entries())
    assertEach(table.search(y), (at) => Math.floor(y[at]) - first);
  assertEach(curve.at(y), (at) => y[at]);
  assertEach(surface.at(y, [0, 0, 0]), (at) => 2 * (y[at] - count));
  return moved;
}

/** Bytes moved by a late call on a table that another, used only once, had evicted from a workspace. */
export function returningTable(length) {
  const workspace = new Workspace({ bytes: 12 * length });
  const [y, out] = [workspace.float64(length).fill(90.5), workspace.int32(length)];
  const [table, other] = [0, 0].map((first) => new SortedTable(countingFrom(first, length)));
  for (const each of [table, other, ...Array(8).fill(table)]) each.search(y, { out });
  return bytesMoved(() => assert.equal(table.search(y, { out }).at(-1), 90));
}

/** Searches many tables in turn, three times round, and returns the number of searches. */
export function tablesByTurns(count, length) {
  const tables = Array.from({ length: count }, (_, at) => new SortedTable(countingFrom(at, length)));
  const searches = [...tables, ...tables, ...tables].map((table) => table.search([count + 0.5])[0]);
  assertEach(searches, (at) => count - (at % count));
  return searches.length;
}

export async function everyKindOfCall(length) {
  const x = countingFrom(0, length);
  const [table, curve] = [new SortedTable(x), new Curve(x, x)];
  const pool = new SearchPool({ workers: 2 });
  for (const shared of [false, true]) {
    const y = fill(new Workspace({ bytes: 8 * 300_000, shared }).float64(300_000), (at) => 3 * at);
    for (const answers of [table.search(y), search(x, y), curve.at(y), await pool.search(table, y)]) {
      assertEach(answers, (at) => 3 * at);
    }
  }
  await pool.close();
  return "right";
}

/** MiB that stay resident once a long table has been collected. */
export async function afterLongTable(length) {
  setFlagsFromString("--expose-gc");
  const x = fill(new Int32Array(length), (at) => at);
  const small = new SortedTable([1, 2]);
  const before = process.memoryUsage.rss();
  (() => assert.equal(new SortedTable(x).search(7.5), 7))();
  for (let turn = 0; turn < 5; turn++) {
    runInNewContext("gc")();
    await setTimeout(20);
  }
  assert.equal(small.search(x[2]), 1);
  return (process.memoryUsage.rss() - before) / MIB;
}

/** Looks single numbers up between builds that empty the cache, grow its memory and replace it. Returns how many. */
export function pointsAcrossMoves(lengths) {
  const table = new SortedTable([0, 10, 20]);
  const curve = new Curve([0, 10], [0, 20]);
  const inside = new Workspace({ bytes: 800 }).float64(100);
  const long = [];
  for (const [at, length] of lengths.entries()) {
    long.push(new SortedTable(countingFrom(at, length)));
    for (const [first, other] of long.entries()) {
      assert.equal(other.search(50.5), 50 - first);
      assert.equal(table.search(BigInt(10 + at)), 1);
      assert.equal(curve.at(at), 2 * at);
    }
    curve.at(inside);
    assert.equal(curve.at(at + 0.5), 2 * at + 1);
  }
  return long.length;
}

/** The error for 2^32 targets in one bin, and what `out` holds afterwards. Untouched zeros take no memory. */
export function fullBin() {
  const out = Uint32Array.of(7, 7);
  try {
    new SortedTable([-1, 0, 1]).histogram(new Uint8Array(2 ** 32), { out });
  } catch (error) {
    return [String(error), ...out];
  }
}

/** How many of the arrays and tables of some calls outlive them. */
export async function survivorsOfCalls() {
  setFlagsFromString("--expose-gc");
  const watched = (() => {
    const [x, y, out] = [countingFrom(0, 50), countingFrom(0, 50), new Float64Array(50)];
    const inside = new Workspace({ bytes: 8 * 50 }).float64(50);
    const curve = new Curve(x, x);
    const results = [curve.at(y, { out }), curve.at(inside), search(x, y), new SortedTable(x).histogram(y)];
    assert.throws(() => new Surface([0, 1], [0, 1], [0, 0, 0, 0]).at(y, x, { out: x }), RangeError);
    return [x, y, inside.buffer, curve, ...results].map((object) => new WeakRef(object));
  })();
  await setTimeout(0);
  runInNewContext("gc")();
  return watched.filter((reference) => reference.deref()).length;
}

/** Bytes moved by late calls on a rational surface of over 2 GiB and a tiny one, in turn. */
export function vastAndTiny(knots) {
  const axis = countingFrom(0, knots);
  const vast = new Surface(axis, axis, new Uint8Array(knots * knots).fill(8, -1), { method: "rational" });
  const tiny = new Surface([0, 1], [0, 1], [0, 0, 0, 4]);
  const round = () => {
    assert.equal(vast.at(knots - 1, knots - 1), 8);
    assert.deepEqual([tiny.at(0.5, 0.5), ...tiny.at([1], [0.5])], [1, 2]);
  };
  for (let warming = 0; warming < 3; warming++) round();
  return bytesMoved(round);
}
