const float = new Float64Array(1);
const bits = new BigUint64Array(float.buffer);

export const MAX = Number.MAX_VALUE;
export const TINY = Number.MIN_VALUE;

export function bitsOf(value) {
  float[0] = value;
  return bits[0];
}

export function fromBits(pattern) {
  bits[0] = pattern;
  return float[0];
}

export function nextUp(value) {
  if (value === 0) return TINY;
  return value === Infinity ? value : fromBits(bitsOf(value) + (value > 0 ? 1n : -1n));
}

export const nextDown = (value) => -nextUp(-value);

/** Quiet and signalling NaNs of both signs. They are made from bits, since engines may rewrite a NaN number. */
export const nans = new Float64Array(
  BigUint64Array.of(
    0x7ff8000000000000n,
    0xfff8000000000000n,
    0x7ff0000000000001n,
    0xfff0000000000001n,
    0x7fffffffffffffffn,
    0xffffffffffffffffn,
  ).buffer,
);

export const extremes = [0, TINY, 2 ** -1022, 1, 2 ** 1023, MAX, Infinity].flatMap((value) => [
  value,
  -value,
]);

export function concat(...arrays) {
  const whole = new Float64Array(arrays.reduce((sum, array) => sum + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    whole.set(array, at);
    at += array.length;
  }
  return whole;
}

/** A table in which every `period`th entry repeats the one before. */
export const withRepeats = (x, period) => x.map((knot, at) => (at % period === 1 ? x[at - 1] : knot));

/** Every knot, its two neighbours and the middle of every interval, then the special values. */
export function probesOf(x) {
  const near = new Float64Array(4 * x.length);
  for (let at = 0; at < x.length; at++) {
    near[4 * at] = nextDown(x[at]);
    near[4 * at + 1] = x[at];
    near[4 * at + 2] = nextUp(x[at]);
    near[4 * at + 3] = x[at] / 2 + (x[at + 1] ?? 0) / 2;
  }
  // A prime stride parts neighbours, and a lead of varying length moves each kind of probe through the lanes.
  const stride = near.length % 7919 ? 7919 : 1;
  const mixed = near.map((_, at) => near[(at * stride) % near.length]);
  return concat(extremes.slice(0, 1 + (x.length % 4)), mixed, extremes, nans);
}

/** A number as source code, for a failure's message. */
export const show = (value) => (Object.is(value, -0) ? "-0" : String(value));
