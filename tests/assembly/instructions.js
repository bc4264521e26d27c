// Runs in a process of its own: Jest cannot load Binaryen, which is an ES module.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import binaryen from "assemblyscript/binaryen";
import { Curve } from "simd-search";

function inspect(build) {
  const file = readFileSync(createRequire(import.meta.url).resolve(`simd-search/${build}.wasm`));
  const compiled = [];
  const { Module } = WebAssembly;
  WebAssembly.Module = new Proxy(Module, {
    construct(_, [bytes]) {
      compiled.push(bytes);
      return new Module(bytes);
    },
  });
  new Curve([1, 2], [3, 4], { build }).at([1]);
  WebAssembly.Module = Module;

  const module = binaryen.readBinary(file);
  const text = module.emitText();
  const words = new Set(text.match(/\b(v128|[if]\d+(x\d+)?)(\.\w+)?\b/g));
  module.setFeatures(binaryen.Features.All & ~binaryen.Features.SIMD128 & ~binaryen.Features.RelaxedSIMD);
  return {
    words: [...words],
    state: text.match(/^ \((global|data|table|start)\b.*/gm) ?? [],
    validWithoutSimd: build === "scalar" && Boolean(module.validate()),
    bindingCompilesIt: compiled.length === 1 && file.equals(compiled[0]),
  };
}

export const inspectBuilds = () => ({ scalar: inspect("scalar"), simd: inspect("simd") });
