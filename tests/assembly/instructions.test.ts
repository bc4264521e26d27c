import { join } from "node:path";
import { callInChild } from "../support/child.js";

let builds = {};
beforeAll(() => {
  builds = callInChild(join(__dirname, "instructions.js"), "inspectBuilds");
});

test("the scalar binary holds no SIMD instruction or type", () => {
  expect(builds.scalar.words).toContain("f64.lt");
  expect(builds.scalar.words.filter((word) => /^(v128|[if]\d+x)/.test(word))).toEqual([]);
  expect(builds.scalar.validWithoutSimd).toBe(true);
});

test("the SIMD binary loads, compares and computes in lanes", () => {
  expect(builds.simd.words).toEqual(
    expect.arrayContaining(["v128.load", "f64x2.lt", "f64x2.mul", "i32x4.add"]),
  );
});

test.each(["scalar", "simd"])("the %s binary has no state of its own", (build) => {
  expect(builds[build].state).toEqual([]);
});

test.each(["scalar", "simd"])("asking for the %s build compiles that binary alone", (build) => {
  expect(builds[build].bindingCompilesIt).toBe(true);
});
