import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildCommit } from "../../bench/versions/commit.js";

const root = mkdtempSync(join(tmpdir(), "simd-search-"));
const git = (...words) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...words], {
    cwd: root,
    encoding: "utf8",
  });

/** Commits a package whose build runs the given script. */
function commit(tag, script) {
  writeFileSync(join(root, "build.js"), script);
  git("add", "package.json", "build.js");
  git("commit", "--quiet", "--no-gpg-sign", "--message", tag);
  git("branch", tag);
}

beforeAll(() => {
  jest.spyOn(console, "error").mockImplementation(() => {});
  git("init", "--quiet");
  writeFileSync(join(root, "package.json"), JSON.stringify({ scripts: { build: "node build.js" } }));
  commit("first", 'require("fs").appendFileSync("built", "first")');
  commit("broken", 'throw new Error("a missing package")');
});
afterAll(() => rmSync(root, { recursive: true }));

test("a commit is built once, as it was, and staged changes stay", () => {
  writeFileSync(join(root, "staged"), "");
  git("add", "staged");
  const { folder } = buildCommit(root, "first");
  expect(buildCommit(root, "HEAD~1").folder).toBe(folder);
  expect(readFileSync(join(folder, "built"), "utf8")).toBe("first");
  expect(git("status", "--short", "--untracked-files=no")).toBe("A  staged\n");
});

test("a build that fails says why, and is not kept", () => {
  expect(() => buildCommit(root, "broken")).toThrow(/does not build.*a missing package/s);
  const hash = git("rev-parse", "broken").trim();
  expect(readdirSync(join(root, "build/commits")).filter((name) => name.startsWith(hash))).toEqual([]);
});

test.each(["absent", "", "--all", "first:build.js"])("the revision %j is refused", (revision) => {
  expect(() => buildCommit(root, revision)).toThrow(
    `expected a commit of this repository, got "${revision}"`,
  );
});

test("a copy without history is refused, even inside another repository", () => {
  mkdirSync(join(root, "copy"));
  expect(() => buildCommit(join(root, "copy"), "first")).toThrow("has no git history");
});
