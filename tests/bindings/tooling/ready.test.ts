// ready.js runs in a small project of its own, whose packages are local folders and whose build does nothing.

import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root, runNode } from "../../support/child.js";

const [project, upstream] = [0, 1].map(() => mkdtempSync(join(tmpdir(), "simd-search-ready-")));
const inProject = (path) => join(project, path);
afterAll(() => {
  for (const folder of [project, upstream]) rmSync(folder, { recursive: true });
});

function write(path, text, folder = project) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

const BUILD = `import { writeFileSync } from "node:fs"; writeFileSync("build/complete", "");`;

/** Changes the list of packages and the lock file, as a pull does. */
function pull(versions) {
  const devDependencies = {};
  for (const [name, version] of Object.entries(versions)) {
    write(`packages/${name}/package.json`, JSON.stringify({ name, version }), upstream);
    devDependencies[name] = `file:packages/${name}`;
  }
  write("package.json", JSON.stringify({ type: "module", devDependencies }), upstream);
  execSync("npm install --package-lock-only --offline --no-audit", { cwd: upstream, stdio: "pipe" });
  cpSync(upstream, project, { recursive: true });
}

function stepsTaken() {
  const { status, stderr } = runNode([inProject("bindings/tooling/ready.js")]);
  if (status !== 0) throw new Error(stderr);
  return stderr.match(/^(Installing|Building)/gm) ?? [];
}

test("it installs and builds when the lock file lists something new, and not when that is merely touched", () => {
  for (const path of ["dist/index.js", "build/complete", "bindings/generated/names.ts"]) write(path, "");
  write("bindings/tooling/build.js", BUILD);
  cpSync(join(root, "bindings/tooling/ready.js"), inProject("bindings/tooling/ready.js"));

  for (const versions of [{ a: "1.0.0" }, { a: "1.0.0", b: "1.0.0" }, { a: "2.0.0", b: "1.0.0" }]) {
    pull(versions);
    expect(stepsTaken()).toEqual(["Installing", "Building"]);
    expect(stepsTaken()).toEqual([]);
  }
  expect(existsSync(inProject("node_modules/b/package.json"))).toBe(true);

  write("package-lock.json", readFileSync(inProject("package-lock.json")));
  expect(stepsTaken()).toEqual([]);
});
