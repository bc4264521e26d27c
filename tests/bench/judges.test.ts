import { indexJudge, statisticsJudge } from "../../bench/judges/bins.js";
import { integralJudge, slopeJudge, solveJudge } from "../../bench/judges/calculus.js";
import { joined } from "../../bench/judges/close.js";
import { cubicJudge, curveJudge, logLogJudge, rationalJudge, stepJudge } from "../../bench/judges/curves.js";
import { gridJudge, inverseJudge, surfaceJudge } from "../../bench/judges/grids.js";
import { cubicGridJudge, resampleJudge } from "../../bench/judges/rasters.js";
import {
  belowJudge,
  histogramJudge,
  lowboundJudge,
  nearestJudge,
  rankJudge,
} from "../../bench/judges/search.js";

const floats = (...values) => Float64Array.from(values);
const LINES = { x: floats(0, 2, 4), values: floats(0, 2, 10) };
const SQUARE = { x: floats(0, 3), values: floats(0, 9), slopes: floats(0, 6) };
const line = (x, ...values) => ({ axes: [x], values: floats(...values), fields: 1 });

/** For each target, every candidate that the judge lets pass. */
function accepted(judge) {
  const candidates = [-2, -1, 0, 0.5, 1, 2, 3, 4, 5, 7, Number.NaN];
  return Array.from({ length: judge.length }, (_, at) =>
    candidates.filter((answer) => judge.accepts(answer, at)),
  );
}

test.each([
  ["ranks", rankJudge(floats(1, 2, 2, 4), [0, 1, 2, 3, 9]), [0, 1, 3, 3, 4]],
  ["lowbounds", lowboundJudge(floats(1, 2, 2, 4), [0, 1, 2, 3, 9]), [0, 0, 2, 2, 3]],
  ["descending lowbounds", lowboundJudge(floats(9, 7, 4), [10, 8, 7, 0]), [0, 0, 1, 2]],
  ["counts", histogramJudge(floats(0, 5, 10), floats(0, 5, 7, 10)), [1, 3]],
  ["64-bit keys", rankJudge([2n ** 60n, 2n ** 60n + 2n], [2n ** 60n + 1n]), [1]],
  ["nearest entries", nearestJudge(floats(10, 20), floats(12, 15.5, 19), 2), [0, -1, 1]],
  ["sums", histogramJudge(floats(0, 5, 10), floats(0, 5, 7), floats(0.5, 1, 3)), [0.5, 4]],
  ["NaN values", curveJudge(floats(0, 2), floats(0, 1), floats(Number.NaN)), [Number.NaN]],
  ["previous values", stepJudge("previous", floats(0, 4), floats(1, 2), floats(3, 4)), [1, 2]],
  ["next values", stepJudge("next", floats(0, 4), floats(1, 2), floats(0, 1)), [1, 2]],
  ["nearest values", stepJudge("nearest", floats(0, 4), floats(1, 2), floats(2, 3)), [1, 2]],
  ["a cubic, x^2", cubicJudge(floats(1, 3), floats(1, 9), floats(2, 6), floats(2)), [4]],
  ["log-log, x^2", logLogJudge(floats(1, 3), floats(1, 9), floats(2)), [4]],
  ["rational, x^2 inside", rationalJudge(floats(0, 1, 3, 4), floats(0, 1, 9, 16), floats(0.5, 2)), [0.5, 4]],
  [
    "birational values and slopes, x^2 + y",
    surfaceJudge(
      { x: floats(0, 1, 3, 4), y: floats(0, 2), values: floats(0, 2, 1, 3, 9, 11, 16, 18) },
      floats(2),
      floats(1),
      3,
      "rational",
    ),
    [5, 4, 1],
  ],
  [
    "inverses",
    inverseJudge(
      "linear",
      { x: floats(0, 4), y: floats(0, 2), values: floats(0, 2, 8, 10) },
      floats(7),
      floats(1),
    ),
    [3],
  ],
  ["entries below", belowJudge(floats(1, 2, 2), [0, 1, 2]), [-1, 0, 2]],
  ["two in turn", joined(rankJudge([1], [0, 1]), belowJudge([1], [0])), [0, 1, -1]],
  ["bins", indexJudge([floats(0, 1, 2), floats(0, 10, 30)], [floats(0.5, 1), floats(10, 5)]), [1, 2]],
  [
    "statistics, with an empty bin",
    statisticsJudge([floats(0, 1, 2)], [floats(0, 0.5, 0.2)], floats(2, 4, 0), [
      "count",
      "mean",
      "max",
      "last",
    ]),
    [3, 0, 2, Number.NaN, 4, Number.NaN, 0, Number.NaN],
  ],
  ["slopes of lines", slopeJudge(LINES, floats(1, 3)), [1, 4]],
  ["slopes of x^2", slopeJudge(SQUARE, floats(1, 2.5)), [2, 5]],
  ["integrals of lines", integralJudge(LINES, floats(0, 2, 3), floats(1, 0, 3)), [0.5, -2, 0]],
  ["integrals of x^2", integralJudge(SQUARE, floats(0), floats(Math.cbrt(21))), [7]],
  ["roots of x^2", solveJudge(SQUARE, floats(4, 0.25)), [2, 0.5]],
  ["a cubic of uneven squares", cubicGridJudge(line(floats(0, 1, 3, 4), 0, 1, 9, 16), [floats(2)]), [4]],
  [
    "a cubic beside a hole",
    cubicGridJudge(line(floats(0, 1, 3, 4), Number.NaN, 1, 9, 16), [floats(0.5, 2)]),
    [Number.NaN, 5],
  ],
  [
    "a resampled x + 2y",
    resampleJudge({ axes: [floats(0, 2), floats(0, 4)], values: floats(0, 8, 2, 10), fields: 1 }, "linear", [
      floats(0, 1),
      floats(1, 2),
    ]),
    [2, 4, 3, 5],
  ],
  ["fields", gridJudge([floats(0, 4)], floats(0, 8, 2, 4), [floats(1, 4)]), [0.5, 7, 2, 4]],
  ["curve values", curveJudge(floats(0, 2, 4), floats(0, 1, 5), floats(1, 3, 4)), [0.5, 3, 5]],
  [
    "surface values",
    surfaceJudge(
      { x: floats(0, 2), y: floats(0, 4), values: floats(0, 2, 4, 10) },
      floats(1, 0),
      floats(2, 1),
    ),
    [4, 0.5],
  ],
])("the judge of %s accepts the right answer and no other", (_, judge, answers) => {
  expect(accepted(judge)).toEqual(answers.map((answer) => [answer]));
});
