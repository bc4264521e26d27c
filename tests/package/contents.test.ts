import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inConsumer, npx, run, tarball } from "./installing.js";

test("publint and arethetypeswrong find nothing", () => {
  expect(npx(".", ["publint", "--strict", tarball()])).toContain("All good");
  // The .wasm files are assets. types.test.ts checks their types.
  const entries = ["--entrypoints", ".", "./pool"];
  expect(npx(".", ["attw", tarball(), ...entries])).toContain("No problems found");
});

test("the .wasm files are exported", () => {
  const script = `for (const build of ["simd", "scalar"])
    console.log(String(WebAssembly.validate(fs.readFileSync(require.resolve("simd-search/" + build + ".wasm")))))`;
  expect(run(inConsumer(), ["node", "-e", script])).toBe("true\ntrue\n");
});

test("every link that a reader can follow from the packed README leads to a packed file and heading", () => {
  const packed = (path) => inConsumer("node_modules/simd-search", path);
  const read = (page) => readFileSync(packed(page), "utf8").replace(/^```[\s\S]*?^```/gm, "");
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const pages = new Set(["README.md"]);
  const broken = [];
  for (const page of pages) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(packed(target)) || (anchor && !anchorsOf(target).includes(anchor)))
        broken.push(`${page}: ${link}`);
      else if (target.endsWith(".md")) pages.add(target);
    }
  }
  expect(broken).toEqual([]);
  expect(pages).toContain("docs/api.md");
});
