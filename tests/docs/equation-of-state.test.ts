import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outputOf, runNode } from "../support/child.js";

const example = ["--import=tsx", "docs/examples/equation-of-state.ts"];
const folder = mkdtempSync(join(tmpdir(), "simd-search-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(text) {
  const path = join(folder, "surface.json");
  writeFileSync(path, text);
  return path;
}

function expectReport(...flags) {
  const report = outputOf([...example, "--cells=20001", ...flags]);
  expect(report).toMatch(/plain loop .* 1\.0x\n.*scalar .*\dx\n.*SIMD .*\dx\n/);
  expect(report).toContain("20,001 cells");
  expect(report).toContain("Every temperature, flag, pressure and slope agrees");
  const [all, ...sides] = /clamped: (.*)/.exec(report)[1].replaceAll(",", "").match(/\d+/g).map(Number);
  expect(sides).toHaveLength(4);
  expect(Math.min(...sides)).toBeGreaterThan(5);
  expect(all).toBeGreaterThan(Math.max(...sides));
  expect(all).toBeLessThan(1000);
  return report;
}

test("the generated tables give checked answers, close to their formula", () => {
  expect(Number(/within ([\d.]+)%/.exec(expectReport())[1])).toBeLessThan(1);
});

test("a file may have rows, and a descending axis", () => {
  const path = fileOf('{ "x": [9, 4, 1], "y": [0, 2], "values": [[1, 2], [-3, 8], [0, 0.5]] }');
  expect(expectReport("--surface", path)).toContain("3 by 2");
});

const surfaces = process.env.SIMD_SEARCH_SURFACES;
(surfaces ? test : test.skip)("the real surfaces give checked answers", () => {
  const flags = ["pressure", "energy"].flatMap((name) => [
    `--${name}`,
    join(surfaces, `sesame-${name}.json`),
  ]);
  expect(expectReport(...flags)).toMatch(/sesame-energy.json, 78 by 111\n.*sesame-pressure.json, 78 by 111/);
});

test.each([
  ["an unknown flag", () => ["--table"], /--table.*\nusage/],
  ["a bad count", () => ["--cells", "many"], /--cells: expected a whole number.*"many"/],
  ["a missing file", () => ["--surface", "nowhere.json"], /^nowhere\.json: .*no such file/],
  ["a file that is not JSON", () => ["--surface", fileOf("x,y")], /surface\.json: not valid JSON/],
  ["a file of another shape", () => ["--surface", fileOf("null")], /"x", "y" and "values"/],
  [
    "an unsorted axis",
    () => ["--surface", fileOf('{ "x": [1, 2], "y": [1, 3, 2], "values": [1, 2, 3, 4, 5, 6] }')],
    /surface\.json: y: expected ascending order.*index 2/,
  ],
  [
    "an energy that turns",
    () => ["--energy", fileOf('{ "x": [1, 2, 3], "y": [1, 2], "values": [1, 2, 3, 4, 5, 3] }')],
    /surface\.json: solveX: .*values\[1\]\[1\] to values\[2\]\[1\]/,
  ],
  [
    "an energy that falls",
    () => ["--energy", fileOf('{ "x": [1, 2], "y": [1, 2], "values": [3, 4, 1, 2] }')],
    /surface\.json: expected an energy that rises/,
  ],
])("%s gets a message and no stack trace", (_, flags, message) => {
  const { status, stderr } = runNode([...example, ...flags()]);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});
