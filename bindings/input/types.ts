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

/** Floats, or the bytes of an image. Programs narrow this type, so it gains no member: `ValueOutput` does. */
export type ValueArray = Float64Array | Float32Array | Uint8ClampedArray;

/** What can take interpolated values. An array of integers takes them rounded, and held within its range. */
export type ValueOutput = ValueArray | Uint8Array | Int16Array | Uint16Array;

/**
 * Before TypeScript 5.7, `Int32Array<any>` is an error. But a constructor can be given a type argument in any
 * version, once it has a signature that takes one. Where the class has its own, that is the last, and counts.
 */
type Generic<Class> = Class extends { prototype: infer Kind } ? (new <_>() => Kind) & Class : never;
declare const resultClass: Generic<Int32ArrayConstructor | Uint32ArrayConstructor | Float64ArrayConstructor>;

/** Such as `Int32Array<any>`: a Blob takes it, and a variable of its type takes a workspace's array. */
// biome-ignore lint/suspicious/noExplicitAny: no other type is both as narrow and as wide as that needs
type OnAnyBuffer<Kind> = Extract<InstanceType<typeof resultClass<any>>, Kind>;

/** `Out`, unless all that it adds to `Default` is the kind of its buffer. */
type Given<Out, Default> = Default extends Out
  ? Out
  : OnAnyBuffer<Default> extends Out
    ? OnAnyBuffer<Default>
    : Out;

/**
 * The caller's `out`, or else a new array. `ReturnType`, `bind` and `call` widen `Out` to its whole bound,
 * and get the default. The indexed tuple stops `Out` from being inferred from where the result goes.
 */
export type Result<Out, Default> = Default | undefined extends Out
  ? Default
  : Out extends undefined
    ? OnAnyBuffer<Default>
    : [Given<Out, Default>][Out extends unknown ? 0 : never];
