import { inConsumer, run } from "./installing.js";

const both = (answers) => ({ direct: answers, pooled: answers });
const right = {
  properties: [3, false, "scalar", true],
  single: [1, 2, 2, 40, 4],
  histogram: [5, 7],
  point: [1, 6],
  shapes: [3, 1, 4, 2, 2, 2, 2, 2, 1],
  calculus: [20, 15, 1.5, 3].map((value) => expect.closeTo(value, 12)),
  resampled: [3, 7, 1.5, 5, 3.5, 1],
  bins: [0, 1, 1, 1.5, 3.5],
  workspace: [2, 40, 1],
  search: both([0, 1]),
  searchSorted: both([1, 2]),
  nearest: both([0, 2]),
  "at curve": both([15, 50]),
  "at surface": both([4.5, 10.5]),
  "at grid": both([1.5, 5, 3.5, 1]),
  solveX: both([0.5, 1].map((x) => expect.closeTo(x, 12))),
  solveY: both([0.5, 1.5].map((y) => expect.closeTo(y, 12))),
};

test("every class works inside Vue's ref, reactive and readonly, and Vue warns of nothing", () => {
  const failOnWarning = "--import=data:text/javascript,console.warn=(text)=>{throw new Error(text)}";
  const printed = run(inConsumer(), ["node", failOnWarning, "under-vue.js"], { NODE_ENV: "development" });
  expect(JSON.parse(printed)).toEqual({
    none: { ...right, proxies: 0 },
    ref: { ...right, proxies: 7 },
    reactive: { ...right, proxies: 7 },
    "readonly of reactive": { ...right, proxies: 7 },
    tracked: [[5], [5, 10], [10, 20]],
  });
});
