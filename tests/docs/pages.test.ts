import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "@swc/core";
import { outputOf, root } from "../support/child.js";
import { checkedSourceOf, snippetsOf, sourceOf } from "./snippets.js";

const read = (page) => readFileSync(join(root, page), "utf8");
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const snippets = pages.flatMap((page) => snippetsOf(page, read(page)));

/** Every other page shows code, and would lose its tests unnoticed if none were found. */
const PROSE_PAGES = ["docs/architecture.md", "docs/performance.md"];

function compile(source) {
  return transformSync(source, { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }).code;
}

function run(snippet) {
  const type = snippet.extension === "cjs" ? "commonjs" : "module";
  outputOf(["--import=./tests/docs/claims.js", `--input-type=${type}`], compile(checkedSourceOf(snippet)));
}

test.each(pages.filter((page) => !PROSE_PAGES.includes(page)))("%s has snippets that run", (page) => {
  expect(snippetsOf(page, read(page)).filter(({ runs }) => runs)).not.toEqual([]);
});

test("Windows line ends change no snippet", () => {
  expect(pages.flatMap((page) => snippetsOf(page, read(page).replace(/\r?\n/g, "\r\n")))).toEqual(snippets);
});

for (const snippet of snippets) {
  if (snippet.runs) test(`${snippet.name} runs, and gives the results that it states`, () => run(snippet));
  else test(`${snippet.name} is valid syntax`, () => expect(() => compile(sourceOf(snippet))).not.toThrow());
}

test("TypeScript snippets pass a strict check against the package's types", () => {
  // Inside the package, so that its own name resolves.
  mkdirSync(join(root, "build"), { recursive: true });
  const folder = mkdtempSync(join(root, "build/snippets-"));
  try {
    for (const snippet of snippets.filter(({ runs, extension }) => runs && extension === "mts")) {
      writeFileSync(join(folder, `${snippet.name.replace(/\W/g, "-")}.mts`), sourceOf(snippet));
    }
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      types: ["node"],
      skipLibCheck: true,
      noEmit: true,
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    expect(outputOf(["node_modules/typescript/bin/tsc", "-p", folder])).toBe("");
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test.each([
  "1 + 1; // => 3: with prose",
  "const pair = Int32Array.of(1, 2); // => Float64Array [1, 2]",
  "console.log({ a: [1] }); // => { a: [2] }",
  "1 / 3; // => about 0.334",
  "new Array(1); // throws RangeError",
])("a false claim is caught: %s", (line) => {
  const [snippet] = snippetsOf("page.md", `\`\`\`js\n${line}\n\`\`\``);
  expect(() => run(snippet)).toThrow(/AssertionError.*page\.md:2/);
});

test.each(pages)("every file that %s links to exists", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
