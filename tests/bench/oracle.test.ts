import { curveJudge, histogramJudge, lowboundJudge, rankJudge, surfaceJudge } from "../../bench/oracle.js";

const floats = (...values) => Float64Array.from(values);

/** For each target, every candidate that the judge lets pass. */
function accepted(judge) {
  const candidates = [-2, -1, 0, 0.5, 1, 2, 3, 4, 5, Number.NaN];
  return Array.from({ length: judge.length }, (_, at) =>
    candidates.filter((answer) => judge.accepts(answer, at)),
  );
}

test.each([
  ["ranks", rankJudge(floats(1, 2, 2, 4), [0, 1, 2, 3, 9]), [0, 1, 3, 3, 4]],
  ["lowbounds", lowboundJudge(floats(1, 2, 2, 4), [0, 1, 2, 3, 9]), [0, 0, 2, 2, 3]],
  ["descending lowbounds", lowboundJudge(floats(9, 7, 4), [10, 8, 7, 0]), [0, 0, 1, 2]],
  ["counts", histogramJudge(floats(0, 5, 10), floats(0, 5, 7, 10)), [1, 3]],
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
