import type { Program } from "../loading/program.js";

let images = 0;

/**
 * All that the kernels need of a table, curve or grid. It never changes, and works at any address.
 * Its owner holds it and linear memories only cache it, so the garbage collector frees it.
 */
export class Image {
  /** It has no arrays of the caller's, which tells it from a `Builder`. */
  declare readonly columns?: undefined;
  readonly id: number = ++images;
  /** The arena's epoch and the address where it was last placed: the fast way to find it again. */
  epoch: number = 0;
  address: number = 0;
  /** Whether the common arena has held it, so that placing it there again means it was evicted in use. */
  wasCommon: boolean = false;
  /** Bytes staged since it last ran in a workspace, for want of room there. Infinite until it first has. */
  stagedBytes: number = Infinity;

  constructor(
    readonly bytes: Uint8Array,
    readonly program: Program,
  ) {}
}
