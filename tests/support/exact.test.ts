import { curveAt, surfaceAt } from "./exact.js";
import { TINY } from "./floats.js";

test.each([
  [3, 2 ** -51],
  [3 * 2 ** 1022, 2 ** 971],
  [300 * TINY, TINY],
])("beside a value of %d, the oracle accepts an error of 8 ulp and no more", (largest, ulp) => {
  const onCurve = curveAt([0, 3], [0, largest], "clamp", 1).value;
  const onSurface = surfaceAt([0, 3], [0, 1], (i) => i * largest, "clamp", 1, 0.5).value;
  for (const accepts of [onCurve, onSurface]) {
    const verdicts = [-9, -8, 0, 8, 9, NaN, Infinity].map((ulps) => accepts(largest / 3 + ulps * ulp));
    expect(verdicts).toEqual([false, true, true, true, false, false, false]);
  }
});
