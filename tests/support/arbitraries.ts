import fc from "fast-check";
import { extremes, fromBits, nextUp } from "./floats.js";

/** The factor on every number of runs, and so on what a test may expect its runs to have met. */
export const EFFORT = Number(process.env.SIMD_SEARCH_EFFORT ?? 1);

/** Checks a property with a fixed seed. For a longer hunt, set SIMD_SEARCH_SEED and SIMD_SEARCH_EFFORT. */
export function forAll(runs, arbitraries, check) {
  const { SIMD_SEARCH_SEED = 2112 } = process.env;
  fc.assert(fc.property(fc.record(arbitraries, { noNullPrototype: true }), check), {
    seed: Number(SIMD_SEARCH_SEED),
    numRuns: Math.ceil(runs * EFFORT),
    includeErrorInReport: true,
    interruptAfterTimeLimit: 20_000 * Math.max(1, EFFORT),
    markInterruptAsFailure: true,
  });
}

const word = fc.noBias(fc.integer({ min: 0, max: 2 ** 32 - 1 }));
const anyBits = fc.tuple(word, word).map(([high, low]) => fromBits((BigInt(high) << 32n) | BigInt(low)));
const fraction = fc.tuple(word, word).map(([high, low]) => (high + low / 2 ** 32) / 2 ** 31 - 1);
const special = fc.constantFrom(...extremes, NaN);
const smallInteger = fc.integer({ min: -6, max: 6 });

export const anyFloat = fc.oneof(anyBits, special, smallInteger, fraction);

/** Raw bits, so that NaNs keep their signs and payloads. */
export const anyTargets = fc
  .array(fc.tuple(word, word), { maxLength: 40, size: "max" })
  .map((words) => new Float64Array(Uint32Array.from(words.flat()).buffer));

const stepsAbove = (start, steps) => (steps === 0 ? start : stepsAbove(nextUp(start), steps - 1));

/** Each array draws on one family of numbers, so that whole tables are tiny, vast, crowded or ordinary. */
export function floats(minLength, maxLength, allowed = () => true) {
  const many = (element) => fc.array(element.filter(allowed), { minLength, maxLength, size: "max" });
  const scale = fc.constantFrom(2 ** -1068, 2 ** -1022, 1e-300, 1, 1000, 1e300, 1e307, Number.MAX_VALUE);
  return fc.oneof(
    many(anyBits),
    many(anyFloat),
    many(smallInteger),
    many(fraction.map((exponent) => 10 ** (8 * exponent))),
    scale.chain((factor) => many(fraction.map((value) => value * factor))),
    scale.chain((factor) =>
      many(
        fc.oneof(
          special,
          fraction.map((value) => value * factor),
        ),
      ),
    ),
    anyBits
      .filter(Number.isFinite)
      .chain((start) => many(fc.nat(30).map((steps) => stepsAbove(start, steps)))),
  );
}

function inEitherOrder(arrays) {
  return fc.tuple(arrays, fc.boolean()).map(([entries, descending]) => {
    const x = Float64Array.from(entries).sort();
    return descending ? x.reverse() : x;
  });
}

export const tables = (least, most) => inEitherOrder(floats(least, most, (value) => !Number.isNaN(value)));

export const axes = (least, most) => inEitherOrder(floats(least, most, Number.isFinite));

export const strictAxes = (most) =>
  axes(2, most)
    .map((x) => x.filter((knot, at) => knot !== x[at - 1]))
    .filter((x) => x.length > 1);

export const outsideRules = fc.constantFrom(undefined, "clamp", "extrapolate", "extrapolate", NaN, -0, 42.5);
