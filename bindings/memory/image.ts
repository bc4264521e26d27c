import type { Build } from "../kernels.js";
import type { Arena } from "./arena.js";

let images = 0;

/**
 * All that the kernels need of a table, curve or surface. It never changes, and works at any address.
 * Its owner holds it and linear memories only cache it, so the garbage collector frees it.
 */
export class Image {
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
    readonly build: Build,
    /** A large image lives in a linear memory of its own, and is never copied to run. */
    readonly home?: Arena,
  ) {}
}
