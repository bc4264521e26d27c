import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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
  expect(report).toMatch(/serial hunt-and-locate .* 1\.0x\n.*scalar .*\dx\n.*SIMD .*\dx\n/);
  expect(report).toContain("20,001 cells");
  expect(report).toContain("Every pressure and slope agrees");
  return report;
}

test("the generated table gives checked answers, close to its formula", () => {
  expect(Number(/within ([\d.]+)%/.exec(expectReport())[1])).toBeLessThan(6);
});

test("a file may have rows, and a descending axis", () => {
  const path = fileOf('{ "x": [9, 4, 1], "y": [0, 2], "values": [[1, 2], [-3, 8], [0, 0.5]] }');
  expect(expectReport("--surface", path)).toContain("3 by 2");
});

const surfaces = process.env.SIMD_SEARCH_SURFACES;
(surfaces ? test : test.skip)("the real surfaces give checked answers", () => {
  const names = readdirSync(surfaces).filter((name) => name.endsWith(".json"));
  expect(names).not.toEqual([]);
  for (const name of names) expectReport("--surface", join(surfaces, name));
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
])("%s gets a message and no stack trace", (_, flags, message) => {
  const { status, stderr } = runNode([...example, ...flags()]);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});
