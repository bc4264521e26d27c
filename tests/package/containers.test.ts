import { inConsumer, run } from "./installing.js";

test("the refusal of another library's container names code that works, wherever it was passed", () => {
  const helped = { unhelpful: [], answers: "10,20,40" };
  expect(JSON.parse(run(inConsumer(), "node containers.js"))).toEqual({
    "Arrow, in two chunks": helped,
    "Arrow float16": helped,
    "Arrow with a null": { ...helped, answers: "10,NaN,40" },
    ndarray: helped,
    "ndarray's column": helped,
    "TensorFlow.js": helped,
    "ONNX Runtime": helped,
    "Float16 polyfill": helped,
    Set: helped,
  });
});
