// Splines beside narrow intervals, against exact arithmetic.

import { seeded } from "../../../../bench/workloads/random.js";
import { expectAll } from "../../../support/verify.js";
import { answers, near, partsOf } from "./checks.js";
import { exactSpline } from "./exact-spline.js";

const NOT_A_KNOT = "not-a-knot";

test.each([
  [[1, 2, 2.000000001, 3], [1, 2, 2.000000001, 3].map(Math.sin), 1.5, 1.0046239527263126],
  [[0, 0.3, 0.1 + 0.2, 1], [0, 1, 1, 2], 0.65, 0.6861111111111112],
])("the spline on %p", (x, values, target, wanted) => {
  expect(exactSpline(x, values, [NOT_A_KNOT, NOT_A_KNOT])(target)).toBe(wanted);
  expectAll(answers(x, values, { method: "spline" }, [target]).value, [near(wanted, 1e-15)]);
});

test.each([
  [NOT_A_KNOT, NOT_A_KNOT],
  [NOT_A_KNOT, "natural"],
  ["natural", NOT_A_KNOT],
  [NOT_A_KNOT, 2],
  [-2, NOT_A_KNOT],
  ["natural", 0.5],
])("with ends %p and %p, any interval may be narrow, and so may the second from each end", (...ends) => {
  const random = seeded(19);
  for (let length = ends[0] === ends[1] ? 4 : 3; length <= 7; length++) {
    const singles = Array.from({ length: length - 1 }, (_, interval) => [interval]);
    for (const narrow of length > 5 ? [...singles, [1, length - 3]] : singles) {
      for (const gap of [1e-4, 1e-9, 2 ** -50]) {
        const x = [1];
        for (let at = 0; at < length - 1; at++) x.push(x[at] + (narrow.includes(at) ? gap : 0.2 + random()));
        const values = x.map(random() < 0.7 ? Math.sin : random);
        const y = partsOf(x, [0.4]);
        const wanted = y.map(exactSpline(x, values, ends));
        const tolerance = 1e-14 * Math.max(...wanted.map(Math.abs));
        const { value } = answers(x, values, { method: "spline", ends }, y);
        expectAll(
          value,
          wanted.map((exact) => near(exact, tolerance)),
          `${x} with ${values}`,
          y,
        );
      }
    }
  }
});
