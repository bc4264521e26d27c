import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { createContext, runInContext } from "node:vm";
import { transformSync } from "@swc/core";
import { load, script } from "../../support/realm.js";

const binaries = { simd: readFileSync("dist/simd.wasm"), scalar: readFileSync("dist/scalar.wasm") };

const NO_COMPILING = { codeGeneration: { wasm: false } };
const NO_SYNCHRONOUS_COMPILING = `WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct() { throw new RangeError("too large for the main thread"); },
})`;

function expectWorking({ SortedTable, Workspace }, build, options = undefined) {
  const table = new SortedTable([1, 2, 4], options);
  expect(table.build).toBe(build);
  for (const shared of [false, true]) {
    const y = new Workspace({ bytes: 24, shared }).float64(3);
    y.set([3, 0, 9]);
    expect([...table.search(y)]).toEqual([1, 0, 2]);
  }
}

function inNode(flags, body) {
  const source = `const { SortedTable, Workspace, init } = require("simd-search");
    const attempt = async (action) => { try { return await action(); } catch (error) { return error.message; } };
    Promise.all([${body}].map(attempt)).then((outcomes) => console.log(JSON.stringify(outcomes)))`;
  return JSON.parse(execFileSync(process.execPath, [...flags, "-e", source], { stdio: "pipe" }));
}

const server = createServer(({ url }, response) => {
  const binary = binaries[url.slice(1)];
  response.writeHead(binary ? 200 : 404, { connection: "close" }).end(binary);
});
const served = (name) => `http://127.0.0.1:${server.address().port}/${name}`;
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => once(server.close(), "close"));

test("importing touches no WebAssembly and adds no global", () => {
  const realm = createContext({});
  const trap = 'Object.defineProperty(globalThis, "WebAssembly", { get() { throw new Error("touched"); } })';
  runInContext(`${trap}; (() => { ${script} })()`, realm);
  expect(Object.keys(realm)).toEqual([]);
});

test("no init is needed, and a late one disturbs nothing", async () => {
  const library = load();
  expectWorking(library, "simd");
  const table = new library.SortedTable([1, 2]);
  await Promise.all([library.init(), library.init(binaries.simd)]);
  expect(table.search(2)).toBe(1);
  expectWorking(library, "simd");
});

describe("where compiling synchronously is forbidden", () => {
  test("the error names init, which mends it", async () => {
    const library = load(NO_SYNCHRONOUS_COMPILING);
    expect(() => new library.SortedTable([1])).toThrow("await init()");
    await library.init();
    expectWorking(library, "simd");
    expectWorking(library, "scalar", { build: "scalar" });
  });

  describe.each(["simd", "scalar"])("%s.wasm loads from", (build) => {
    test.each(
      Object.entries({
        "a URL string": () => served(build),
        "a URL": () => new URL(served(build)),
        "a file URL": () => pathToFileURL(`dist/${build}.wasm`),
        "a Response": () => new Response(binaries[build]),
        "a promise of a Response": () => fetch(served(build)),
        "an ArrayBuffer": () => Uint8Array.from(binaries[build]).buffer,
        "a view at an offset": () => Buffer.concat([Buffer.of(7), binaries[build]]).subarray(1),
      }),
    )("%s", async (_, source) => {
      const library = load(NO_SYNCHRONOUS_COMPILING);
      await library.init(source());
      expectWorking(library, build);
    });
  });
});

describe("where compiling is forbidden", () => {
  test("every way in names the remedies", async () => {
    const library = load("", NO_COMPILING);
    const remedies = /wasm-unsafe-eval.*init\(module\)/;
    expect(() => new library.SortedTable([1])).toThrow(remedies);
    expect(() => library.interp(1, [1], [1], { build: "scalar" })).toThrow(remedies);
    await expect(library.init()).rejects.toThrow(remedies);
    await expect(library.init(binaries.simd)).rejects.toThrow(remedies);
  });

  test.each(["simd", "scalar"])("a module of %s.wasm is enough, even after a failure", async (build) => {
    const library = load("", NO_COMPILING);
    expect(() => new library.SortedTable([1])).toThrow();
    await library.init(new WebAssembly.Module(binaries[build]));
    expectWorking(library, build);
  });
});

describe("once a tool has spoilt the embedded binaries", () => {
  const toES5 = (loose) => transformSync(script, { isModule: false, jsc: { target: "es5", loose } }).code;
  const libraryOf = (source) => runInContext(`${source}; library`, createContext({}));

  test.each([
    ["SWC's loose ES5", () => toES5(true)],
    ["collapsed spaces", () => script.replace(/ +/g, " ")],
  ])("every way in blames the tool, and not the host: %s", async (_, spoil) => {
    const library = libraryOf(spoil());
    const remedy = /not valid here: if a transpiler .* turn loose mode off/;
    expect(() => new library.SortedTable([1])).toThrow(remedy);
    expect(() => library.interp(1, [1], [1], { build: "scalar" })).toThrow(remedy);
    await expect(library.init()).rejects.toThrow(remedy);
  });

  test("the remedy works", () => expectWorking(libraryOf(toES5(false)), "simd"));
});

test("a wrong source is refused, and changes nothing", async () => {
  const library = load();
  const otherVersion = Buffer.from(binaries.simd);
  otherVersion[otherVersion.length - 1] ^= 1;
  for (const [source, message] of [
    [42, /expected a URL, a Response, bytes or a WebAssembly.Module, got 42/],
    [null, /got null/],
    [served("missing"), /status 404/],
    ["dist/simd.wasm", /expected the URL of .* got dist\/simd.wasm/],
    [pathToFileURL("dist/missing.wasm"), /missing.wasm, which could not be read/],
    [Buffer.from("<!doctype html>"), /15 bytes that this engine cannot run/],
    [Buffer.from("0061736d01000000", "hex"), /some other module/],
    [otherVersion, /another version/],
  ]) {
    await expect(library.init(source)).rejects.toThrow(message);
  }
  expectWorking(library, "simd");
});

test("without WebAssembly the import succeeds, and each use names the remedy", () => {
  const outcomes = inNode(
    ["--jitless"],
    "() => new SortedTable([1]), () => new Workspace({ bytes: 8 }), init",
  );
  expect(outcomes).toEqual(Array(3).fill(expect.stringMatching(/needs WebAssembly.*--jitless/)));
});

test("without shared memory, a shared workspace names the headers that allow it", () => {
  const { Workspace } = load("delete globalThis.SharedArrayBuffer");
  expect(() => new Workspace({ bytes: 8, shared: true })).toThrow(/Cross-Origin-Opener-Policy/);
});

// V8 really has no SIMD once it may not use SSE4.1. Other processors have no such switch.
(process.arch === "x64" ? test : test.skip)("an engine without SIMD gets the scalar build", () => {
  const outcomes = inNode(
    ["--no-enable-sse4-1"],
    `() => new SortedTable([1]).build,
     () => init().then(() => [...new SortedTable([1, 2, 4]).search([3, 0, 9])]),
     () => new SortedTable([1], { build: "simd" }),
     () => init(require("node:fs").readFileSync(require.resolve("simd-search/simd.wasm")))`,
  );
  expect(outcomes).toEqual([
    "scalar",
    [1, 0, 2],
    expect.stringMatching(/no WebAssembly SIMD; ask for "auto"/),
    expect.stringMatching(/needs scalar.wasm/),
  ]);
});

test("a big-endian host is refused", async () => {
  const library = load("Uint16Array.of = (value) => new Uint16Array([value << 8])");
  expect(() => new library.SortedTable([1])).toThrow(/little-endian/);
  expect(() => new library.Workspace({ bytes: 8 })).toThrow(/little-endian/);
  await expect(library.init(binaries.simd)).rejects.toThrow(/little-endian/);
});
