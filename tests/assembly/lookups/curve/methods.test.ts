import fc from "fast-check";
import { generate, seeded } from "../../../../bench/workloads/random.js";
import { inRangeTargets } from "../../../../bench/workloads/targets.js";
import { Curve, interp } from "../../../../bindings/index.js";
import { axes, floats, forAll } from "../../../support/arbitraries.js";
import { concat, MAX, nextDown, nextUp, probesOf, TINY } from "../../../support/floats.js";
import { descends, right } from "../../../support/oracle.js";
import { builds, variants } from "../../../support/variants.js";
import { expectAll } from "../../../support/verify.js";
import { answers, expectDefinition, fits, near, ordinaryTables, partsOf } from "./checks.js";
import { bent, bounded, cubics, methods, steps } from "./definitions.js";

const ascending = (x, array) => (descends(x) ? array.toReversed() : array);
const valuesAt = (...args) => answers(...args).value;

test.each(methods)("%s follows its definition, across jumps and beyond the ends", (method) => {
  forAll(
    method === "spline" ? 400 : 100,
    { table: ordinaryTables({ jumps: true }), options: fits([method]) },
    ({ table: { x, values }, options }) => {
      expectDefinition(x, values, options, [...partsOf(x), Math.min(...x) - 0.3, Math.max(...x) + 0.7]);
    },
  );
});

describe("on any finite table", () => {
  const tables = { x: axes(1, 8), values: floats(8, 8, Number.isFinite) };

  test("every method is exact on its knots, and gives NaN for NaN", () => {
    forAll(
      400,
      { ...tables, options: fits(methods), outside: fc.constantFrom("clamp", "extrapolate") },
      ({ x, values, options, outside }) => {
        const heights = values.slice(0, x.length);
        const wanted = Array.from(x, (knot) => ascending(x, heights)[right(ascending(x, x), knot) - 1]);
        const { value, slope } = answers(x, heights, { ...options, outside }, concat(x, [NaN]));
        expect(value).toEqual([...wanted, NaN]);
        expect(slope.map(Number.isNaN)).toEqual([...wanted.map(() => false), true]);
      },
    );
  });

  test("linear, pchip and steffen never leave the range of an interval's two values", () => {
    forAll(900, { ...tables, options: fits(bounded) }, ({ x, values, options }) => {
      const heights = values.slice(0, x.length);
      const y = probesOf(x).filter((target) => !Number.isNaN(target));
      const ranges = Array.from(y, (target) => {
        const rank = right(ascending(x, x), target);
        const ends = ascending(x, heights).slice(Math.max(rank - 1, 0), rank + 1);
        return (got) => got >= Math.min(...ends) && got <= Math.max(...ends);
      });
      expectAll(valuesAt(x, heights, options, y), ranges, options.method, y);
    });
  });

  test("no method makes NaN of a number", () => {
    forAll(400, { ...tables, options: fits(methods) }, ({ x, values, options }) => {
      const y = probesOf(x);
      const { value, slope } = answers(
        x,
        values.slice(0, x.length),
        { ...options, outside: "extrapolate" },
        y,
      );
      for (const results of [value, slope])
        expect(results.map(Number.isNaN)).toEqual(Array.from(y, Number.isNaN));
    });
  });
});

test.each(bounded)("%s keeps a table that falls to 0 from going negative", (method) => {
  expect(valuesAt([-3, 0.1], [0.9, 0], { method }, [0.3 - 0.2])[0]).toBeGreaterThanOrEqual(0);
  const random = seeded(11);
  for (let run = 0; run < 300; run++) {
    const x = [-9, -5 * random(), random() ** 4, 2];
    const results = valuesAt(x, [3, random(), 0, 1], { method }, [nextDown(x[2]), nextDown(nextDown(x[2]))]);
    expect(Math.min(...results)).toBeGreaterThanOrEqual(0);
  }
});

test("values are continuous at the knots, as are a cubic's slopes and a spline's curvature", () => {
  forAll(
    300,
    { table: ordinaryTables({ jumps: false }), options: fits(bent) },
    ({ table: { x, values }, options }) => {
      const inner = x.slice(1, -1);
      const [before, on, after] = [-1e-7, 0, 1e-7].map((step) =>
        answers(
          x,
          values,
          options,
          inner.map((knot) => knot + step),
        ),
      );
      const just = answers(x, values, options, inner.map(nextDown));
      expectAll(
        just.value,
        on.value.map((value) => near(value, 1e-10)),
        "value",
        inner,
      );
      if (options.method === "rational") return;
      expectAll(
        just.slope,
        on.slope.map((slope) => near(slope, 1e-9)),
        "slope",
        inner,
      );
      if (options.method !== "spline") return;
      expectAll(
        before.slope,
        on.slope.map((slope, at) => near(2 * slope - after.slope[at], 1e-8)),
        "curvature",
        inner,
      );
    },
  );
});

test.each(bent)("the slopes of %s are those of its values", (method) => {
  const [x, values] = [
    [0, 1, 1.5, 4, 5, 7, 7.5],
    [2, 3, 7, 8, 4, 5, 9],
  ];
  const y = [-0.5, ...partsOf(x).filter((target) => !x.includes(target)), 8];
  const [before, on, after] = [-1e-6, 0, 1e-6].map((step) =>
    answers(
      x,
      values,
      { method, outside: "extrapolate" },
      y.map((target) => target + step),
    ),
  );
  expectAll(
    on.slope,
    y.map((_, at) => near((after.value[at] - before.value[at]) / 2e-6, 1e-6)),
    "slope",
    y,
  );
});

// docs/interpolation.md gives these orders. The monotone methods flatten a peak, so this function has none.
test.each([
  ["linear", undefined, [2, 2, 2]],
  ["nearest", undefined, [1, 1, 1]],
  ["previous", undefined, [1, 1, 1]],
  ["next", undefined, [1, 1, 1]],
  ["rational", undefined, [3, 3, 2]],
  ["pchip", undefined, [3, 2, 3]],
  ["steffen", undefined, [3, 3, 2]],
  ["akima", undefined, [3, 2, 3]],
  ["makima", undefined, [3, 2, 3]],
  ["cubic", undefined, [3, 3, 3]],
  ["spline", "natural", [4, 4, 2]],
  ["spline", "not-a-knot", [4, 4, 4]],
  ["spline", [1, Math.exp(2)], [4, 4, 4]],
])(
  "%s with ends %p converges on even knots, on uneven ones and at the ends with orders %p",
  (method, ends, orders) => {
    const orderOver = (range, unevenness) => {
      const y = inRangeTargets(range, 8000);
      const [coarse, fine] = [64, 256].map((intervals) => {
        const x = generate(intervals + 1, (at) => (2 * (at + (at % 2) * unevenness)) / intervals);
        const results = interp(y, x, x.map(Math.exp), { method, ends });
        return Math.max(...results.map((value, at) => Math.abs(value - Math.exp(y[at]))));
      });
      return Math.round(Math.log2(coarse / fine) / 2);
    };
    expect([orderOver([0.5, 1.5], 0), orderOver([0.5, 1.5], 0.25), orderOver([0, 2], 0)]).toEqual(orders);
  },
);

test("scaling the axis or the values by a power of two scales the result, and changes nothing else", () => {
  const scale = fc.constantFrom(2 ** -495, 2 ** -70, 1, 2 ** 33, 2 ** 493);
  forAll(
    500,
    { table: ordinaryTables({ jumps: true }), options: fits(methods), across: scale, up: scale },
    ({ table: { x, values }, options, across, up }) => {
      const times = (factor) => (value) => (typeof value === "number" ? value * factor : value);
      const y = [...partsOf(x), 0.5, 70];
      const plain = answers(x, values, { ...options, outside: "extrapolate" }, y);
      const ends = Array.isArray(options.ends)
        ? options.ends.map(times(up / across))
        : times(up / across)(options.ends);
      const scaled = answers(
        x.map(times(across)),
        values.map(times(up)),
        { ...options, ends, outside: "extrapolate" },
        y.map(times(across)),
      );
      expect(scaled.value).toEqual(plain.value.map(times(up)));
      // A slope that cancels to almost nothing can be subnormal.
      expectAll(
        scaled.slope,
        plain.slope.map((slope) => near(slope * (up / across), 4 * TINY)),
        "slope",
        y,
      );
    },
  );
});

describe("steps", () => {
  const [x, values] = [
    [1, 2, 4],
    [10, 20, 40],
  ];
  const y = [0, 1, 1.5, nextUp(1.5), 2, nextUp(2), 3, nextDown(4), 4, 9];

  test.each([
    ["previous", [10, 10, 10, 10, 20, 20, 20, 20, 40, 40]],
    ["next", [10, 10, 20, 20, 20, 40, 40, 40, 40, 40]],
    ["nearest", [10, 10, 10, 20, 20, 20, 20, 40, 40, 40]],
  ])("%s, in either order and under either rule", (method, wanted) => {
    for (const outside of ["clamp", "extrapolate"]) {
      expect(answers(x, values, { method, outside }, y)).toMatchObject({
        value: wanted,
        slope: y.map(() => 0),
      });
      expect(valuesAt(x.toReversed(), values.toReversed(), { method, outside }, y)).toEqual(wanted);
    }
  });

  test.each([
    ["rounded distances tie", [-1, 2 ** 54], [2 ** 53 - 1, 2 ** 53], [0, 1]],
    ["the middle rounds up to a float", [1, 1 + 3 * 2 ** -52], [1 + 2 ** -52, 1 + 2 ** -51], [0, 1]],
    [
      "no float lies between the knots",
      [nextUp(1), nextUp(nextUp(1))],
      [nextUp(1), nextUp(nextUp(1))],
      [0, 1],
    ],
    ["the knots are subnormal", [0, 3 * TINY], [TINY, 2 * TINY], [0, 1]],
    ["the width overflows", [-MAX, MAX], [0, TINY], [0, 1]],
    ["the sum overflows", [2 ** 1023, 1.5 * 2 ** 1023], [1.25 * 2 ** 1023, nextUp(1.25 * 2 ** 1023)], [0, 1]],
  ])("nearest is exact where %s", (_, knots, targets, wanted) => {
    expect(valuesAt(knots, [0, 1], { method: "nearest" }, targets)).toEqual(wanted);
  });

  test.each(steps)("%s passes on values that are not finite, and only those", (method) => {
    const odd = [NaN, -0, Infinity, 3];
    expect(valuesAt([0, 1, 2, 3], odd, { method }, [0, 1, 2, 3, -Infinity, Infinity])).toEqual([
      ...odd,
      NaN,
      3,
    ]);
  });
});

describe("cubics", () => {
  test("pchip weights each chord by the other's width", () => {
    expect(answers([0, 1, 4], [0, 2, 3], { method: "pchip" }, [1]).slope[0]).toBeCloseTo(24 / 37, 15);
  });

  test("cubic is Catmull-Rom on even knots, and reproduces a quadratic on any", () => {
    expect(valuesAt([0, 1, 2, 3], [0, 0, 8, 0], { method: "cubic" }, [1.5])).toEqual([4.5]);
    const quadratic = (at) => 3 * at * at - 20 * at + 1;
    forAll(100, { table: ordinaryTables({ jumps: false }) }, ({ table: { x } }) => {
      fc.pre(x.length > 2);
      const y = [...partsOf(x), Math.min(...x) - 0.25, Math.max(...x) + 0.25];
      expectAll(
        valuesAt(x, x.map(quadratic), { method: "cubic", outside: "extrapolate" }, y),
        y.map((target) => near(quadratic(target), 1e-11)),
        "cubic",
        y,
      );
    });
  });

  test("a spline through three knots is their parabola, unless it is natural", () => {
    expect(valuesAt([0, 1, 3], [0, 1, 9], { method: "spline" }, [2])[0]).toBeCloseTo(4, 14);
    expect(valuesAt([0, 1, 3], [0, 1, 9], { method: "spline", ends: "natural" }, [2])[0]).toBeCloseTo(
      4.25,
      14,
    );
  });

  test("a slope in ends is that of the least knot or the greatest, in either order", () => {
    for (const x of [
      [0, 1, 3, 4],
      [4, 3, 1, 0],
      [0, 4],
    ]) {
      expect(answers(x, x.map(Math.cos), { method: "spline", ends: [0.1, -7] }, [0, 4]).slope).toEqual([
        0.1, -7,
      ]);
    }
  });

  test.each(["akima", "makima"])("a slope of %s depends on its five knots alone", (method) => {
    const x = generate(12, (at) => at);
    const values = [0, 0, 0, 1, 1, 1, 1, 1, 1, 1e12, 1e12, 1e12];
    expect(valuesAt(x, values, { method }, [1.5])).toEqual([0]);
    const rough = generate(12, seeded(4));
    expect(answers(x, rough.with(9, 1e15), { method }, x).slope.slice(0, 7)).toEqual(
      answers(x, rough, { method }, x).slope.slice(0, 7),
    );
  });

  test("akima takes the mean of the middle chords only where its weights are negligible", () => {
    const slopeAtCorner = (wobble) =>
      answers([0, 1, 2, 3, 4], [-wobble, 0, 0, 1, 2], { method: "akima" }, [2]).slope[0];
    expect([0, 0.9e-9, 1.1e-9].map(slopeAtCorner)).toEqual([0.5, 0.5, 1]);
  });

  test.each(bent)("%s through two knots is their straight line, however far out", (method) => {
    const y = [-Infinity, -1e200, 0.2, 0.35, 1e9, Infinity];
    const line = (options) => answers([0.1, 0.8], [0.3, 1.9], { ...options, outside: "extrapolate" }, y);
    expect(line({ method })).toEqual(line({}));
  });

  test.each(cubics)("%s extrapolates to infinity as its leading term does", (method) => {
    const curve = (y) => answers([0, 1, 2, 4, 5], [0, 1, 5, 6, 9], { method, outside: "extrapolate" }, y);
    const [far, infinite] = [curve([-1e30, 1e30]), curve([-Infinity, Infinity])];
    expect(infinite.value).toEqual(far.value.map((value) => value * Infinity));
    expect(infinite.slope).toEqual(far.slope.map((slope) => slope * Infinity));
  });

  test.each(["cubic", "spline"])("%s through three knots stays their parabola, however far out", (method) => {
    const random = seeded(7);
    for (let run = 0; run < 50; run++) {
      const x = [-1 - random(), random(), 2 + random()];
      const squares = x.map((knot) => knot * knot);
      const far = valuesAt(x, squares, { method, outside: "extrapolate" }, [
        -Infinity,
        -1e30,
        1e30,
        Infinity,
      ]);
      expectAll(far, [Infinity, near(1e60, 1e46), near(1e60, 1e46), Infinity]);
    }
  });

  test.each(bent)("%s is straight on an interval whose chord overflows", (method) => {
    expect(valuesAt([0, 2, 4], [-MAX, MAX, 0], { method }, [1])).toEqual([0]);
  });
});

test("rational is straight in its end intervals, and takes the formula's slope on the second-greatest knot", () => {
  const { value, slope } = answers(
    [0, 1, 2, 3],
    [0, 1, 4, 9],
    { method: "rational" },
    [0.5, 1.5, 2.5, 0, 1, 2, 3],
  );
  expect(value.slice(0, 3)).toEqual([0.5, 2.25, 6.5]);
  expect(slope.slice(3)).toEqual([1, 2, 4, 5]);
});

test.each(methods)(
  "%s gives the same bits whatever the algorithm, or the order and number of targets",
  (method) => {
    const random = seeded(8);
    const x = generate(700, () => Math.round(3000 * random()) / 7).sort();
    const values = generate(x.length, random);
    const shuffled = concat(probesOf(x), inRangeTargets([-20, 450], 24000));
    for (const y of [shuffled, shuffled.toSorted(), shuffled.toSorted().reverse()]) {
      const wanted = new Curve(x, values, { method }).at(y);
      for (const build of builds) {
        for (const count of [1, 9, 300, 1300, y.length]) {
          expectAll(
            interp(y.subarray(-count), x, values, { method, build }),
            wanted.subarray(-count),
            `${count} targets`,
          );
        }
      }
    }
    const few = shuffled.subarray(0, 600);
    const wanted = interp(few, x, values, { method });
    for (const options of variants)
      expectAll(new Curve(x, values, { ...options, method }).at(few), wanted, options.algorithm, few);
  },
);

test.each(methods)("%s gives a batch of less than a group the bits of a longer one", (method) => {
  const x = [0, 1, 1, 2.5, 3, 4, 7, 8];
  const values = [-0, 1, 3, 2, NaN, 5, 1e-320, 2];
  const y = Float64Array.of(0, 0.3, NaN, 1, -2, 2.7, 8, 2, Infinity, 6.5, 4, 9, 7.25, -Infinity, 2.5, 1.1);
  for (const build of builds) {
    for (const outside of ["clamp", "extrapolate", "wrap", -5] as const) {
      const curve = new Curve(x, values, { method, outside, build });
      const wanted = curve.at(y);
      for (let count = 0; count < 8; count++) {
        for (const start of [0, 5, 9])
          expectAll(
            curve.at(y.subarray(start, start + count)),
            wanted.subarray(start, start + count),
            method,
          );
      }
    }
  }
});

test("a spline through 300,000 knots of a cubic is that cubic", () => {
  const cubic = (at) => at * (at - 1) * (at + 2);
  const random = seeded(6);
  const x = generate(300_000, (at) => (at + 0.8 * random()) / 1e5);
  const y = inRangeTargets(x, 2000);
  expectAll(
    interp(y, x, x.map(cubic), { method: "spline" }),
    Array.from(y, (target) => near(cubic(target), 1e-13)),
    "spline",
    y,
  );
});
