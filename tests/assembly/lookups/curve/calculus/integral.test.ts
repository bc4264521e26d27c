import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { generate, seeded } from "../../../../../bench/workloads/random.js";
import { Curve } from "../../../../../bindings/index.js";
import { forAll } from "../../../../support/arbitraries.js";
import { builds, variants } from "../../../../support/variants.js";
import { expectAll } from "../../../../support/verify.js";
import { fits, logs, near, ordinaryTables } from "../checks.js";
import { cubics, steps } from "../definitions.js";
import { exactIntegrals, integralsOfAt } from "./oracles.js";

const integrable = ["linear", ...steps, ...cubics];

/** The integrals, once both builds, another order and single ranges have given the same bits. */
function integrals(x, values, options, from, to) {
  const label = JSON.stringify(options);
  const first = new Curve(x, values, options).integral(from, to);
  for (const build of builds) {
    const curve = new Curve(x, values, { ...options, build });
    expectAll(
      curve.integral(from.toReversed(), to.toReversed()).reverse(),
      first,
      `${label}, ${build}`,
      from,
      to,
    );
    const singles = Array.from(from, (start, at) => curve.integral(start, to[at]));
    expectAll(singles, first, `single ranges of ${label}, ${build}`, from, to);
  }
  return first;
}

function expectIntegrals(oracle, x, values, options, from, to) {
  const wanted = Array.from(from, (start, at) => oracle(start, to[at])).map(({ integral, size }) =>
    Number.isNaN(integral) ? NaN : near(integral, 1e-13 * size),
  );
  expectAll(integrals(x, values, options, from, to), wanted, JSON.stringify(options), from, to);
}

/** Ranges in both directions, up to `reach` beyond the axis. Some are narrow or empty, and some end on knots. */
function rangesOn(x, seed, { below = 0, above = 0, count = 27 } = {}) {
  const random = seeded(seed);
  const [least, greatest] = [Math.min(x[0], x.at(-1)) - below, Math.max(x[0], x.at(-1)) + above];
  const end = () =>
    random() < 0.3 ? x[Math.floor(random() * x.length)] : least + (greatest - least) * random();
  const from = generate(count, end);
  return [from, from.map((start, at) => (at % 4 ? end() : Math.min(start + (at % 3) * 1e-4, greatest)))];
}

const seed = fc.nat();
const table = ordinaryTables({ jumps: true });

test("polynomials agree with exact arithmetic", () => {
  const options = fits(integrable.filter((method) => method !== "nearest")).map(({ method }) => ({ method }));
  forAll(
    200,
    { table, options, seed, origin: fc.constantFrom(0, -7, 1.7e12) },
    ({ table, options, seed, origin }) => {
      const x = table.x.map((knot) => origin + knot).sort((a, b) => a - b);
      const values = table.values.map((value) => value - 3);
      expectIntegrals(exactIntegrals(x, values, options), x, values, options, ...rangesOn(x, seed));
    },
  );
});

const rule = fc.constantFrom("clamp", "extrapolate", "tangent", "wrap", 2.5, NaN);
const outside = fc.oneof(rule, fc.record({ below: rule, above: rule }));

/** Puts a number in the place of some values. */
const sprinkled = (values, number, seed) => values.map((value, at) => ((at + seed) % 5 ? value : number));

test("every method follows every rule beyond the axis, and gives NaN only over a gap", () => {
  const settings = { table, fit: fits(integrable), outside, hasGaps: fc.boolean(), seed };
  forAll(300, settings, ({ table: { x, values: whole }, fit, outside, hasGaps, seed }) => {
    const [values, options] = [hasGaps ? sprinkled(whole, NaN, seed) : whole, { ...fit, outside }];
    const period = Math.abs(x.at(-1) - x[0]);
    const ranges = rangesOn(x, seed, { below: 2.5 * period + 0.5, above: 2.5 * period + 0.5, count: 13 });
    expectIntegrals(integralsOfAt(x, values, options, { period }), x, values, options, ...ranges);
  });
});

test("a periodic curve is integrated across its seam, and over whole periods", () => {
  const settings = {
    table,
    method: fc.constantFrom(...integrable),
    seam: fc.constantFrom(0, 0.375, 2),
    seed,
  };
  forAll(150, settings, ({ table: { x, values: whole }, method, seam, seed }) => {
    const period = Math.abs(x.at(-1) - x[0]) + seam || 1;
    const [values, options] = [seed % 3 ? whole : sprinkled(whole, NaN, seed), { method, period }];
    const ranges = rangesOn(x, seed, { below: 2 * period, above: 2 * period, count: 13 });
    expectIntegrals(integralsOfAt(x, values, options, { period }), x, values, options, ...ranges);
  });
  const wind = new Curve([0, 90, 180, 270], [10, 20, 30, 40], { period: 360 });
  expect(wind.integral(-360e9, 360e9 + 90)).toBe(2e9 * 9000 + 1350);
});

test.each([
  [[0, 1], 1e-10, { period: 2 }, -1e308, 1e308, 2e298],
  [[0, 1e-300], 1, { outside: "wrap" }, 0, 1e10, 1e10],
  [[0, 6e307], 0.25, { outside: "wrap" }, -1e308, 1.5e308, 6.25e307],
  [[-1e308, 0, 1e308], 0.25, { outside: "wrap" }, -1.5e308, 1.5e308, 7.5e307],
])(
  "a range or a count of periods that overflows spoils no finite integral: %j",
  (x, value, options, from, to, area) => {
    const [got] = integrals(
      x,
      x.map(() => value),
      options,
      [from],
      [to],
    );
    expect(got / area).toBeCloseTo(1, 12);
  },
);

test("logarithms agree with quadrature, zeros included", () => {
  const method = fc.constantFrom("linear", "linear", "linear", ...steps);
  const zeros = fc.subarray(["x", "values"]);
  forAll(150, { table, method, log: logs, outside, zeros, seed }, ({ table, zeros, seed, ...options }) => {
    const least = Math.min(...table.x);
    const x = table.x.map((knot) => (zeros.includes("x") && knot === least ? 0 : knot));
    const values = zeros.includes("values") ? sprinkled(table.values, 0, seed) : table.values;
    const scope = { period: Math.abs(x.at(-1) - x[0]), panels: 40 };
    const ranges = rangesOn(x, seed, { below: 0.3, above: 0.3, count: 9 });
    if (scope.period > 0)
      expectIntegrals(integralsOfAt(x, values, options, scope), x, values, options, ...ranges);
  });
});

const { tables } = JSON.parse(readFileSync(join(__dirname, "fixtures/scipy.json"), "utf8"));

test.each(tables)("cubics give SciPy's integrals on $x", ({ x, values, from, to, answers }) => {
  expect(answers).toHaveLength(7);
  for (const { options, integrals: wanted } of answers) {
    const close = wanted.map((integral) => near(integral, 1e-12 * (1 + Math.abs(integral))));
    expectAll(integrals(x, values, options, from, to), close, JSON.stringify(options), from, to);
  }
});

test("the worked examples", () => {
  expect([...integrals([0, 2, 5, 6], [0, 4, 4, 10], {}, [0, 3, 6, 3], [3, 6, 3, 3])]).toEqual([
    8, 15, -15, 0,
  ]);
  expect(integrals([0, 1, 2, 4], [0, 1, 4, 5], { method: "pchip" }, [0.5], [3])[0]).toBeCloseTo(
    7.268588362068964,
    13,
  );
});

test.each([0, 1e-16, -1e-12, 1e-8, -1e-4, 0.07, -0.08, 3, -40])("a power law of x^(%p - 1)", (excess) => {
  const values = [1, 100 ** (excess - 1)];
  const [from, to] = [
    [1, 3, 50, 0.5],
    [100, 70, 50.000001, 1000],
  ];
  const wanted = from.map((start, at) => {
    const span = Math.log1p((to[at] - start) / start);
    const integral = excess ? (start ** excess * Math.expm1(excess * span)) / excess : span;
    return near(integral, 1e-13 * integral);
  });
  expectAll(integrals([1, 100], values, { log: ["x", "values"], outside: "extrapolate" }, from, to), wanted);
});

test.each([["x"], ["values"], ["x", "values"]].map((log) => [log]))(
  "log %p keeps its digits between close knots",
  (log) => {
    const x = [1e9, 1e9 + 2 ** -20];
    const mean = log.includes("values") ? 2 / Math.log(3) : 2;
    expectAll(integrals(x, [1, 3], { log }, [x[0]], [x[1]]), [near(mean * 2 ** -20, 1e-14 * 2 ** -20)]);
  },
);

test.each(["linear", "previous", "pchip"])(
  "a small range keeps its digits beside a tall peak, %s",
  (method) => {
    const x = Array.from({ length: 40 }, (_, at) => at + Math.sin(at) / 4);
    for (const peak of [1e15, -1e16, 1e18, 1e40]) {
      const values = x.map((knot, at) => (at % 20 === 3 ? peak : 1 + Math.cos(knot) / 3));
      expectIntegrals(
        exactIntegrals(x, values, { method }),
        x,
        values,
        { method },
        ...rangesOn(x, 1, { count: 99 }),
      );
    }
    const tail = x.map((knot) => Math.exp(-(knot ** 2) / 12));
    expectIntegrals(
      exactIntegrals(x, tail, { method }),
      x,
      tail,
      { method },
      ...rangesOn(x, 2, { count: 99 }),
    );
  },
);

test("so does one across the seam, far beyond the axis, or narrow beside a knot", () => {
  const [x, values] = [
    [0, 1, 2, 3, 4],
    [1, 1, 1e30, 1, 1],
  ];
  expect([...integrals(x, values, { period: 5 }, [3.5, -1e-20], [5.75, 1e-20])]).toEqual([2.25, 2e-20]);
  expect([...integrals(x, values, {}, [2 ** 52, 4 - 2 ** -51], [2 ** 52 + 1, 4 + 2 ** -50])]).toEqual([
    1,
    3 * 2 ** -51,
  ]);
});

test("adjacent ranges add up, and one key serves every element of the other", () => {
  forAll(60, { table, fit: fits(integrable), seed }, ({ table: { x, values }, fit, seed }) => {
    const curve = new Curve(x, values, fit);
    const edges = rangesOn(x, seed, { below: 1, above: 1 })[0].sort();
    const bands = curve.integral(edges.subarray(0, -1), edges.subarray(1));
    const running = curve.integral(edges[0], edges);
    const size = bands.reduce((all, band) => all + Math.abs(band), 0);
    const sums = Array.from(edges, (_, at) => bands.subarray(0, at).reduce((sum, band) => sum + band, 0));
    expectAll(
      running,
      sums.map((sum) => near(sum, 1e-13 * size)),
    );
    expectAll(
      curve.integral(edges, edges[0]),
      running.map((integral) => 0 - integral),
    );
  });
});

test.each(["linear", "previous", "next", "pchip", "spline"])(
  "nanoseconds survive on 64-bit keys, %s",
  (method) => {
    const x = [0n, 7n, 100n, 100n, 1001n, 86_400_000_000_001n, 2n ** 61n + 1n].map(
      (step) => 1_700_000_000_000_000_003n + step,
    );
    const values = [2, 3, 1, 4, 5, 5, 5];
    const ends = x.flatMap((knot) => [knot, knot + 1n, knot + 3n]).slice(0, -2);
    const [from, to] = [ends.flatMap(() => ends), ends.flatMap((end) => ends.map(() => end))].map((keys) =>
      BigInt64Array.from(keys),
    );
    expectIntegrals(
      exactIntegrals(x, values, { method }),
      BigInt64Array.from(x),
      values,
      { method },
      from,
      to,
    );
    if (method !== "spline")
      expect(new Curve(BigInt64Array.from(x), values, { method }).integral(x[6] - 9n, x[6] - 2n)).toBe(35);
  },
);

test("dates count in milliseconds, and the two ends may be of different kinds", () => {
  const days = [0, 1, 2].map((day) => new Date(Date.UTC(2020, 0, 1 + day)));
  const power = new Curve(days, [1, 3, 0], { method: "previous" });
  expect(power.integral(days[0], days[2])).toBe(4 * 864e5);
  expect([...power.integral(BigInt(+days[0]), days)]).toEqual([0, 864e5, 4 * 864e5]);
  expect([
    ...power.integral(
      BigInt64Array.from(days, (day) => BigInt(+day)),
      +days[1] + 0.5,
    ),
  ]).toEqual([864e5 + 1.5, 1.5, 1.5 - 3 * 864e5]);
});

test("an infinite value spoils its own intervals alone, and so does an overflow", () => {
  const x = [0, 1, 2, 3, 4, 5];
  const [from, to] = [
    [0, 0.5, 2.5, 3, 0],
    [1, 1.5, 3, 5, 5],
  ];
  expect([...integrals(x, [1, 1, Infinity, 1, 1, 1], {}, from, to)]).toEqual([1, NaN, NaN, 2, NaN]);
  const vast = [0, 4, 8, 9, 10, 11];
  expect([...integrals(vast, [1e308, 1e308, 1, 1, 1, 1], {}, [0, 0, 8.5], [1, 11, 11])]).toEqual([
    1e308,
    Infinity,
    2.5,
  ]);
  const wide = integrals([-1e308, 1e308], [0, 2e-10], {}, [-1e308, 9e307], [1e308, 1e308]);
  expectAll(wide, [near(2e298, 1e285), near(1.95e297, 1e284)]);
});

test("an end that is not finite gives NaN", () => {
  for (const options of [
    {},
    { outside: 0 },
    { period: 9 },
    { method: "next" },
    { method: "pchip" },
    { log: ["x"] },
  ]) {
    const got = integrals(
      [1, 2, 3],
      [0, 1, 0],
      options,
      [NaN, 1, -Infinity, 1, Infinity],
      [1, NaN, 1, Infinity, Infinity],
    );
    expect([...got]).toEqual(Array(5).fill(NaN));
  }
});

test("every algorithm gives the same bits over many blocks", () => {
  const x = generate(500, (at) => at + Math.sin(at) / 3);
  const [from, to] = rangesOn(x, 3, { below: 9, above: 9, count: 1100 });
  const wanted = integrals(x, x.map(Math.cos), {}, from, to);
  for (const variant of variants)
    expectAll(new Curve(x, x.map(Math.cos), variant).integral(from, to), wanted);
});

const folder = process.env.SIMD_SEARCH_TABLES;
(folder ? test : test.skip)("the real tables agree with exact arithmetic", () => {
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".json"))) {
    const table = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const order = (array) => (table.x[0] > table.x.at(-1) ? array.toReversed() : array);
    const [x, values] = [table.x, table.values ?? table.x.map(Math.cbrt)].map(order);
    expectIntegrals(exactIntegrals(x, values, {}), x, values, {}, ...rangesOn(x, 4, { count: 12 }));
  }
});
