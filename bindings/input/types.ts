// The types of what callers pass and get back.

/** Any numeric typed array. */
export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** An array of numbers, or any numeric typed array. */
export type Numbers = readonly number[] | TypedArray;

/** One entry or target. A date counts as its epoch milliseconds. */
export type Key = number | bigint | Date;

/** Entries or targets, all of one kind. */
export type Keys = Numbers | readonly bigint[] | readonly Date[];

/** What can take the indices of a search. */
export type IndexArray = Int32Array | Uint32Array | Uint16Array | Uint8Array;

/** What can take interpolated values and slopes. */
export type ValueArray = Float64Array | Float32Array | Uint8ClampedArray;

/** A new array. `slice` says that an ArrayBuffer backs it, in every TypeScript that can. */
type New<Kind extends { slice(): unknown }> = ReturnType<Kind["slice"]>;

/**
 * The caller's `out`, or else a new array. `ReturnType`, `bind` and `call` widen `Out` to its whole bound,
 * and get the default. The indexed tuple stops `Out` from being inferred from where the result goes.
 */
export type Result<Out, Default extends { slice(): unknown }> = Default | undefined extends Out
  ? Default
  : Out extends undefined
    ? New<Default>
    : [Out][Out extends unknown ? 0 : never];
