// Passes what other libraries hold 1, 2 and 4 in, and then does as the refusal says. Prints what came of it.

import { Float16Array } from "@petamoriken/float16";
import "@tensorflow/tfjs-backend-cpu";
import { tensor1d } from "@tensorflow/tfjs-core";
import { Float16, Float64, Int64, vectorFromArray } from "apache-arrow";
import ndarray from "ndarray";
import { Tensor } from "onnxruntime-common";
import { Curve, interp, SortedTable, Surface } from "simd-search";

const ANY_VECTOR = "Float64Array.from(vector, (v) => Number(v ?? NaN))";
const ANY_ITERABLE = "Float64Array.from(it)";

/** A container, the code that its refusal must name, and what that code calls the container. */
const containers = {
  "Arrow, in two chunks": [
    vectorFromArray([1], new Float64()).concat(vectorFromArray([2, 4], new Float64())),
    "vector.toArray()",
    "vector",
  ],
  "Arrow float16": [vectorFromArray([1, 2, 4], new Float16()), ANY_VECTOR, "vector"],
  "Arrow with a null": [vectorFromArray([1n, null, 4n], new Int64()), ANY_VECTOR, "vector"],
  ndarray: [ndarray(Float64Array.of(1, 2, 4)), "a.data", "a"],
  "ndarray's column": [
    ndarray([9, 1, 9, 2, 9, 4], [3, 2]).pick(null, 1),
    "Float64Array.from({ length: a.size }, (_, i) => a.get(i))",
    "a",
  ],
  "TensorFlow.js": [tensor1d([1, 2, 4]), "tensor.dataSync()", "tensor"],
  "ONNX Runtime": [new Tensor("float32", [1, 2, 4]), "it.data", "it"],
  "Float16 polyfill": [Float16Array.of(1, 2, 4), ANY_ITERABLE, "it"],
  Set: [new Set([1, 2, 4]), ANY_ITERABLE, "it"],
};

const x = [1, 2, 4];
const uses = {
  entries: (given) => new SortedTable(given),
  targets: (given) => new SortedTable(x).search(given),
  weights: (given) => new SortedTable(x).histogram(x, { weights: given }),
  "a curve's values": (given) => new Curve(x, given),
  "a curve's targets": (given) => new Curve(x, x).at(given),
  "a surface's axis": (given) => new Surface(given, x, [x, x, x]),
  "a surface's values": (given) => new Surface(x, x, given),
  "a surface's row": (given) => new Surface(x, x, [given, given, given]),
  "a surface's targets": (given) => new Surface(x, x, [x, x, x]).at(given, given),
};

function refusalOf(use, container) {
  try {
    use(container);
    return "accepted";
  } catch (error) {
    return String(error);
  }
}

const outcome = {};
for (const [name, [container, code, variable]] of Object.entries(containers)) {
  const refusals = Object.entries(uses).map(([place, use]) => `${refusalOf(use, container)} (as ${place})`);
  outcome[name] = {
    unhelpful: refusals.filter((refusal) => !refusal.startsWith("TypeError") || !refusal.includes(code)),
    answers: interp(new Function(variable, `return ${code}`)(container), [0, 8], [0, 80]).join(),
  };
}
console.log(JSON.stringify(outcome));
