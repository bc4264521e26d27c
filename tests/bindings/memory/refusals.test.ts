// Whatever the engine refuses, and whenever, no answer is wrong and nothing stays stuck.

import { join } from "node:path";
import { generate } from "../../../bench/workloads/random.js";
import { runNode } from "../../support/child.js";
import { load } from "../../support/realm.js";

/** Asks `refuses` before each allocation, growth and instantiation. */
const ASKING = `{
  const ask = (what, limits) => { if (refuses(what, limits)) throw new RangeError(what + " refused"); };
  for (const name of ["Memory", "Instance"]) {
    WebAssembly[name] = new Proxy(WebAssembly[name], { construct: (Real, args) => (ask(name, args[0]), new Real(...args)) });
  }
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages) { ask("grow"); return grow.call(this, pages); };
}`;

const counting = generate(2_300_100, (at) => at);
const y = generate(40, (at) => 100.5 + at);

/** Each makes an object, and returns a check of it. */
function makersFor({ SortedTable, Curve, Workspace, search }) {
  const expectAt = (first, answers) =>
    expect([...answers]).toEqual([...y].map((target) => Math.floor(target) - first));
  const table = (first, length, build) => () => {
    const made = new SortedTable(counting.subarray(first, first + length), { build, algorithm: "binary" });
    return () => {
      expectAt(first, made.search(y));
      expect(made.search(y[0])).toBe(100 - first);
      expect(made.histogram(y)[100 - first]).toBe(1);
    };
  };
  const workspace = (shared) => () => {
    const inside = new Workspace({ bytes: 8 * y.length, shared }).float64(y.length);
    const curve = new Curve([0, 256], [0, 512]);
    inside.set(y);
    return () => expect([...curve.at(inside)]).toEqual([...y].map((target) => 2 * target));
  };
  return {
    small: table(1, 200),
    scalar: table(2, 200, "scalar"),
    workspace: workspace(false),
    "shared workspace": workspace(true),
    long: table(3, 2_300_000),
    "another long": table(4, 2_200_000),
    "one-shot": () => () => expectAt(5, search(counting.subarray(5), y)),
    ...Object.fromEntries([6, 7, 8].map((first) => [`by turns ${first}`, table(first, 700_000)])),
  };
}

/** Makes and checks everything, refusing the requests that `chosen` picks by number. Returns what failed. */
function trial(chosen) {
  const requests = [];
  let refusing = true;
  const refuses = (what) => refusing && chosen(requests.push(what) - 1);
  const makers = makersFor(load(ASKING, {}, { refuses }));
  const [checks, failed] = [{}, new Set()];
  const attempt = (name, action) => {
    try {
      action();
    } catch (error) {
      if (error.name !== "RangeError") throw error;
      failed.add(name);
    }
  };
  for (const name in makers) {
    attempt(name, () => {
      checks[name] = makers[name]();
    });
    for (const made in checks) attempt(made, checks[made]);
  }
  refusing = false;
  for (const name in makers) (checks[name] ?? makers[name]())();
  return { requests, failed: [...failed] };
}

const { requests } = trial(() => false);

test("the trial meets every kind of request", () => {
  expect(new Set(requests)).toEqual(new Set(["Memory", "Instance", "grow"]));
});

test.each([...requests.entries()])("refusing request %i, for %s, once or from then on", (number, what) => {
  const { failed } = trial((asked) => asked === number);
  // Only an instance on the common memory has no second way.
  expect(failed.length).toBeLessThanOrEqual(what === "Instance" ? 1 : 0);
  const starved = trial((asked) => asked >= number).failed;
  if (number > 1) expect(starved).not.toContain("small");
});

test("with one memory and no other, everything works", () => {
  const makers = makersFor(
    load(ASKING, {}, { refuses: jest.fn((what) => what === "Memory").mockReturnValueOnce(false) }),
  );
  for (const check of Object.values(makers).map((make) => make())) check();
});

test("a small table asks for a modest maximum", () => {
  const refuses = jest.fn();
  new (load(ASKING, {}, { refuses }).SortedTable)([1, 2]);
  expect(refuses.mock.calls[0][1].maximum * 65536).toBeLessThanOrEqual(256 << 20);
});

test("where nothing is instantiated synchronously, the error names init, and after it everything works", async () => {
  const library = load(ASKING, {}, { refuses: (what) => what === "Instance" });
  expect(() => new library.SortedTable([1])).toThrow("await init()");
  await Promise.all([library.init(), library.init()]);
  for (const check of Object.values(makersFor(library)).map((make) => make())) check();
  const longest = new library.SortedTable(new Uint8Array(2 ** 25), { algorithm: "binary" });
  expect(longest.searchSorted(1)).toBe(2 ** 25);
});

/**
 * Runs a scenario with flags for Node, and a limit on addresses in GB. Node 26 drops its memories' guard regions
 * if it starts under such a limit, and is then refused nothing. So the process limits itself once it runs.
 */
function underLimit(gigabytes, flags, call) {
  const limit = gigabytes === "unlimited" ? gigabytes : gigabytes * 1e9;
  const source = `
    import { execFileSync } from "node:child_process";
    import * as scenarios from ${JSON.stringify(join(__dirname, "scenarios.js"))};
    execFileSync("prlimit", ["--pid=" + process.pid, "--as=${limit}"]);
    console.log(await scenarios.${call});`;
  const { stdout, stderr } = runNode([...flags, "--input-type=module"], source);
  return stdout.trim() || stderr;
}

// A guarded memory reserves 8 to 10 GiB, and Node with two workers up to 4. So 16 GB has room for one such
// memory, and 8 GB or less for none.
(process.platform === "linux" ? describe : describe.skip)("under real limits", () => {
  test.each([
    ["unlimited", ["--wasm-max-mem-pages=1024"], "tablesByTurns(90, 70_000)", /^270$/],
    [16, [], "everyKindOfCall(1_000_000)", /^right$/],
    [6, ["--disable-wasm-trap-handler"], "everyKindOfCall(1_000_000)", /^right$/],
    [8, [], "tablesByTurns(1, 2)", /RangeError: .*addresses.*--disable-wasm-trap-handler/],
  ])("%s GB of addresses, %j: %s", (gigabytes, flags, call, wanted) => {
    expect(underLimit(gigabytes, flags, call)).toMatch(wanted);
  });
});
