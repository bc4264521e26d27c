import { Curve, interp, SortedTable, searchSorted, Workspace } from "../../../bindings/index.js";
import { SearchPool } from "../../../bindings/pool/index.js";

const x = [1, 2, 3];
const [table, curve] = [new SortedTable(x), new Curve(x, x)];

const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => warn.mockClear());

test.each([
  [() => table.searchSorted(2, { sied: "right" }), /table\.searchSorted ignores the option "sied".*"side"/],
  [() => searchSorted(x, [2], { sied: "right" }), /: searchSorted ignores .*"side"/],
  [() => table.nearest([2], { Tolerence: 1 }), /"Tolerence".*"tolerance"/],
  [() => table.histogram([2], { weight: [1] }), /"weights"/],
  [() => table.search([2], { side: "right" }), /"side".*searchSorted/],
  [() => curve.at([2], { outside: NaN }), /curve\.at .*"outside".*constructor/],
  [() => interp([2], x, x, { left: 0 }), /"left".*outside: \{ below, above \}/],
  [() => new SortedTable(x, { side: "right" }), /new SortedTable .*"side"/],
  [() => new Workspace({ bytes: 8, share: true }), /"shared"/],
  [() => new SearchPool({ worker: 2 }), /"workers"/],
  [() => new SearchPool().search(table, [], { abort: 1, out: undefined }), /pool\.search .*"abort"/],
])("an unknown option warns once, in one line: %s", async (call, message) => {
  await call();
  await call();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
  expect(warn.mock.calls[0][0]).not.toContain("\n");
});

test("the answer is that of the call without it", () => {
  expect(table.searchSorted(2, { right: true })).toBe(1);
});

test("known options do not warn, nor do those left undefined", async () => {
  searchSorted(x, [2], { side: "right", out: new Int32Array(1), algorithm: "binary", build: "auto" });
  table.search([2], { side: undefined });
  await new SearchPool().nearest(table, [], { tolerance: 1, direction: "below", onProgress() {} });
  expect(warn).not.toHaveBeenCalled();
});
