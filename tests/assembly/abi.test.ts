import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { instantiateSync } from "@assemblyscript/loader";
import { shapedTable, shapes } from "../../bench/workloads/shapes.js";
import { inRangeTargets } from "../../bench/workloads/targets.js";
import { withRepeats } from "../support/floats.js";

const JUNK = 0xa5;
const PUBLIC = ["buildIndex", "indexBytes", "scratchBytes", "search", "searchSorted"];

/** An instance on a memory full of junk, from `start` on, that knows which parts it has lent. */
function load(binary, start = 64, pagesBeyond = 24) {
  const pages = Math.ceil(start / 65536) + pagesBeyond;
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const bytes = new Uint8Array(memory.buffer).fill(JUNK, start - 64);
  const kernels = instantiateSync(binary, { env: { memory } }).instance.exports;
  const lent = [];
  let free = start;
  const lend = (size) => {
    lent.push([free, free + size]);
    free += 64 * Math.ceil(size / 64 + 1);
    return lent.at(-1)[0];
  };
  const place = (values) => {
    const address = lend(8 * values.length);
    new Float64Array(memory.buffer, address, values.length).set(values);
    return address;
  };
  const strayWrite = () => {
    for (const [from, to] of lent) bytes.fill(JUNK, from, to);
    return !Buffer.alloc(bytes.length - start + 64, JUNK).equals(bytes.subarray(start - 64));
  };
  return { kernels, bytes, lend, place, strayWrite };
}

function expectRightAnswers({ kernels, bytes, lend, place, strayWrite }, x, y) {
  const room = kernels.indexBytes(x.length);
  const [index, knots] = [lend(room), place(x)];
  const size = kernels.buildIndex(index, knots, x.length);
  expect(size).toBeGreaterThan(0);
  expect(size).toBeLessThanOrEqual(room);
  // Neither the table nor the rest of the room is needed any more.
  bytes.fill(JUNK, knots, knots + 8 * x.length).fill(JUNK, index + size, index + room);

  const out = lend(4 * y.length);
  const call = [index, place(y), y.length, out, lend(kernels.scratchBytes())];
  const answers = (name, ...rest) => {
    kernels[name](...call, ...rest);
    return [...new Int32Array(bytes.buffer, out, y.length)];
  };
  const descending = x[0] > x.at(-1);
  const counts = (passed) => y.map((target) => x.filter((knot) => passed(knot, target)).length);
  const right = counts((knot, target) => (descending ? knot >= target : !(knot > target)));
  expect(answers("searchSorted", 0)).toEqual(
    counts((knot, target) => (descending ? knot > target : !(knot >= target))),
  );
  expect(answers("searchSorted", 1)).toEqual(right);
  expect(answers("search")).toEqual(right.map((count) => Math.max(count - 1, 0)));
  expect(strayWrite()).toBe(false);
}

describe.each(["simd", "scalar"])("%s.wasm", (build) => {
  const binary = readFileSync(`dist/${build}.wasm`);

  test("imports only its memory, and exports the documented functions besides internal ones", () => {
    const module = new WebAssembly.Module(binary);
    expect(WebAssembly.Module.imports(module)).toMatchObject([
      { module: "env", name: "memory", kind: "memory" },
    ]);
    const names = WebAssembly.Module.exports(module).map(({ name }) => name);
    expect(names.filter((name) => !name.startsWith("_")).sort()).toEqual(PUBLIC);
    for (const name of PUBLIC) expect(readFileSync("docs/wasm.md", "utf8")).toContain(`\`${name}(`);
  });

  test.each(shapes)("searches a %s table either way round, writing only where it was told to", (shape) => {
    const x = [...shapedTable(shape, 200)];
    const y = [...inRangeTargets(x, 101), ...x, Number.NaN, Infinity, -Infinity, -0];
    expectRightAnswers(load(binary), x, y);
    expectRightAnswers(load(binary), x.toReversed(), y);
  });

  test.each([4097, 70_000])("builds any table of %i entries within its room", (length) => {
    for (const shape of shapes) {
      const { kernels, lend, place, strayWrite } = load(binary, 64, 128);
      const [knots, room] = [place(shapedTable(shape, length)), kernels.indexBytes(length)];
      expect(kernels.buildIndex(lend(room), knots, length)).toBeLessThanOrEqual(room);
      expect(strayWrite()).toBe(false);
    }
  });

  test.each([
    ["sketches", () => shapedTable("clusters", 600_000)],
    ["an outline", () => shapedTable("steep-fractal", 600_000)],
    ["an outline and repeats", () => withRepeats(shapedTable("steep-fractal", 600_000), 14)],
    ["every value repeated", () => withRepeats(shapedTable("uniform", 600_000), 2)],
  ])("builds a long table with %s within its room, and needs none of it zeroed", (_, make) => {
    const x = make();
    const y = [...inRangeTargets(x, 9), x[0], x.at(-1), Number.NaN];
    expectRightAnswers(load(binary, 64, 384), x, y);
  });

  test("takes empty tables and batches, and every length of tail", () => {
    expectRightAnswers(load(binary), [], [1, 2]);
    for (let count = 0; count < 18; count++) {
      expectRightAnswers(
        load(binary),
        [1, 5, 5, 9],
        Array.from({ length: count }, (_, at) => (7 * at) % 11),
      );
    }
  });

  test.each(["linear", "clusters", "plateau"])("works on both sides of 2 GiB: %s", (shape) => {
    const x = [...shapedTable(shape, 300)];
    expectRightAnswers(load(binary, 2 ** 31 - 1024), x, [...inRangeTargets(x, 301)]);
  });

  test("reports a bad table by its return value", () => {
    const { kernels, lend, place } = load(binary);
    const index = lend(kernels.indexBytes(3));
    expect(kernels.buildIndex(index, place([1, Number.NaN, 5]), 3)).toBe(-1 - 1);
    expect(kernels.buildIndex(index, place([1, 3, 2]), 3)).toBe(-1 - 2);
    expect(kernels.indexBytes(2 ** 25)).toBeGreaterThan(8 * 2 ** 25);
    for (const length of [2 ** 25 + 1, -1]) {
      expect([kernels.indexBytes(length), kernels.buildIndex(index, index, length)]).toEqual([0, 0]);
    }
  });
});

test("the example prints what the manual says", () => {
  const printed = execFileSync(process.execPath, ["--import", "tsx", "docs/examples/raw-wasm.ts"], {
    encoding: "utf8",
  });
  expect(printed).toBe("lowbounds: 0 1 2 3\ninsertion points: 0 1 3 4\n");
  expect(readFileSync("docs/wasm.md", "utf8")).toContain(printed);
});
