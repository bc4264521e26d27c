import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "simd-search-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** As npm runs it for a user who stands in `folder`. */
function run(script, ...flags) {
  return spawnSync(process.execPath, ["--import", "tsx", `bench/${script}.ts`, ...flags], {
    cwd: join(__dirname, "../.."),
    env: { ...process.env, INIT_CWD: folder, SIMD_SEARCH_TABLES: "", SIMD_SEARCH_SURFACES: "" },
    encoding: "utf8",
  });
}

function startOn(json) {
  writeFileSync(join(folder, "table.json"), json);
  return run("start", "--quick", "--table", "table.json");
}

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
}

describe("npm start", () => {
  test("races both builds and d3 against a plain loop, on a generated table", () => {
    const { status, stdout } = run("start", "--quick");
    expect(stdout).toContain("a generated table of the paper's shape (n = 111)");
    for (const name of ["search, SIMD", "search, scalar", "the same by d3"])
      expect(stdout).toMatch(new RegExp(`^\\| ${name}.*\\| bisection .*\\dx`, "m"));
    expect(status).toBe(0);
  });

  test.each([
    ["an array", "[-1, 0, 0, 2.5]"],
    ["an object with a descending x", '{ "x": [900, 70, 4, 0.001] }'],
  ])("reads a table from %s, by a path from the user's folder", (_, json) => {
    const { status, stdout } = startOn(json);
    expect(stdout).toContain("table.json (n = 4)");
    expect(status).toBe(0);
  });

  test.each([
    ["[1, 2", /table\.json: not valid JSON/],
    ["null", /table\.json: expected a JSON array/],
    ["[]", /table\.json: .*empty/],
    ["[1, 3, 2]", /table\.json: .*index 2/],
    ['[1, "2"]', /table\.json: .*index 1/],
  ])("names what is wrong with the file %s", (json, message) => expectRefusal(startOn(json), message));

  test.each([
    ["--table absent.json", /absent\.json: no such file/],
    ["--table .", /expected a file, got a folder/],
    ["--table", /--table.* missing/],
    ["--tabel x", /Unknown option '--tabel'.*Usage: npm start/s],
  ])("names what is wrong with %s", (flags, message) =>
    expectRefusal(run("start", ...flags.split(" ")), message),
  );
});

describe("npm run bench", () => {
  test.each([
    ["serach", /suite: expected one of search, .* got "serach"/],
    ["shapes --shape linear,round", /--shape: expected one of .* got "round"/],
    ["shapes --size 1.5", /--size: expected a whole number .* got "1.5"/],
    ["shapes --shape real", /SIMD_SEARCH_TABLES/],
    ["small --out here", /--out: only the study/],
    ["against --commit no-such-branch", /--commit: expected a commit .* got "no-such-branch"|no git history/],
    ["against --commit=--all", /--commit: expected a commit .* got "--all"|no git history/],
    ["against --only speed", /--only: expected one of search, .* got "speed"/],
    ["--case sarch", /--case: expected part of a case's name, got "sarch"/],
    ["pool --case search", /--case: only the search or/],
    ["even --engine opera", /--engine: expected one of Node.* got "opera"/],
    ["all --write --quick", /--write: .* leave out --quick/],
    ["small --write --engine bun", /--write: .* leave out --engine/],
    ["--column 2", /--column: expected --table/],
  ])("names what is wrong with %s", (flags, message) =>
    expectRefusal(run("main", ...flags.split(" ")), message),
  );

  test("runs only the shapes and sizes asked for", () => {
    const { status, stdout } = run("main", "shapes", "--quick", "--shape", "bursts", "--size", "2e2");
    expect(stdout).toMatch(/\| +200 \|\n.*\n\| bursts +\| [\d.]+, [\d.]+x \|\n\n/);
    expect(stdout).toContain("bursts, n = 200: over the baseline");
    expect(status).toBe(0);
  });
});
