import { Bins, Curve, Grid, Surface } from "../../../bindings/index.js";

test.each([
  ["ascending", [1, 2, 2, 5], {}, [1, 5]],
  ["descending", [5, 2, 2, 1], {}, [1, 5]],
  ["logarithmic", [1, 10, 100, 1000], { log: ["x"] }, [1, 1000]],
  ["periodic", [0, 90, 180, 270], { period: 360 }, [0, 270]],
  ["64-bit", [1n, 2n, 3n, 2n ** 60n + 1n], {}, [1n, 2n ** 60n + 1n]],
  ["dated", [4, 3, 2, 1].map((time) => new Date(time)), {}, [new Date(1), new Date(4)]],
])("a curve has the length and the domain of the knots that it was given: %s", (_, x, options, domain) => {
  const curve = new Curve(x, [1, 2, 3, 4], options);
  expect([curve.length, curve.domain]).toEqual([4, domain]);
});

test("grids and bins tell their shape, which cannot be changed", () => {
  const [x, y] = [
    [0, 1, 2],
    [7, 5],
  ];
  const grid = new Grid([x, y, x], new Float64Array(36), { fields: 2 });
  for (const [table, shape] of [
    [new Surface(x, y, new Float64Array(6), { period: [10, undefined] }), [3, 2]],
    [grid, [3, 2, 3]],
    [new Bins([x, y]), [2, 1]],
  ]) {
    table.shape.fill(0);
    expect(() => Object.assign(table, { shape: [] })).toThrow(TypeError);
    expect(table.shape).toEqual(shape);
  }
  expect([grid.fields, new Grid([x], x).fields]).toEqual([2, 1]);
});
