// The cubic spline in exact arithmetic. SciPy is no oracle beside a narrow interval.

const UNIT = 2 ** 120;

/** It throws unless the number is a whole number of units. */
const units = (number) => BigInt(number * UNIT);

/** Bareiss's elimination, whose divisions are exact. Returns the numerators, and their one denominator. */
function solve(rows) {
  let divisor = 1n;
  for (let at = 0; at < rows.length; at++) {
    const found = rows.findIndex((row, position) => position >= at && row[at]);
    [rows[at], rows[found]] = [rows[found], rows[at]];
    const pivot = rows[at];
    rows = rows.map((row) =>
      row === pivot
        ? row
        : row.map((entry, column) => (entry * pivot[at] - row[at] * pivot[column]) / divisor),
    );
    divisor = pivot[at];
  }
  return [rows.map((row) => row.at(-1)), divisor];
}

/** The derivative of some order of `at` to a power. */
function derivative(at, power, order) {
  if (order === 0) return at ** BigInt(power);
  return power ? BigInt(power) * derivative(at, power - 1, order - 1) : 0n;
}

/**
 * The spline on ascending knots, as a function. It is a cubic plus a multiple of (x - knot)^3 past each inner knot,
 * and a not-a-knot end makes one of those multiples 0.
 */
export function exactSpline(x, values, ends) {
  const basis = (at, order) => [
    ...[0, 1, 2, 3].map((power) => derivative(units(at), power, order)),
    ...x.slice(1, -1).map((knot) => (at > knot ? derivative(units(at) - units(knot), 3, order) : 0n)),
  ];
  const endRow = (end, side) => {
    const knot = x.at(-side);
    if (end === "natural") return [...basis(knot, 2), 0n];
    if (end !== "not-a-knot") return [...basis(knot, 1).map((term) => term * units(1)), units(end)];
    return Array.from({ length: x.length + 3 }, (_, column) => BigInt(column === (side ? x.length + 1 : 4)));
  };
  const [weights, divisor] = solve([
    ...x.map((knot, at) => [...basis(knot, 0), units(values[at])]),
    ...ends.map(endRow),
  ]);
  return (at) => Number(basis(at, 0).reduce((sum, term, k) => sum + term * weights[k], 0n) / divisor) / UNIT;
}
