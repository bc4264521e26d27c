// Finds a workspace by its buffer, and divides its memory:
//
//   the owner's arena | if shared, a seat for each of some workers | the caller's arrays

import { ARENA_OVERHEAD, type Arena } from "./arena.js";

/** The owner's room for tables. Pages that no table has touched take no physical memory. */
export const CACHE_BYTES = 16 << 20;

/** A seat is a worker's arena. A worker with no seat, or with a larger table, stages through its own memory. */
export const SEAT_CACHE_BYTES = 2 << 20;
export const SEATS = 16;

let arenas: WeakMap<ArrayBufferLike, Arena> | undefined;
let takenSeats: WeakMap<Arena, Set<number>> | undefined;

/** From now on, calls on arrays in this arena's memory can run there. */
export function enlist(arena: Arena): void {
  arenas ??= new WeakMap();
  arena.hosts = true;
  arenas.set(arena.buffer, arena);
}

/** The arena of the workspace that an array belongs to, if it belongs to one. */
export function workspaceOf(array: unknown): Arena | undefined {
  return arenas !== undefined && ArrayBuffer.isView(array) ? arenas.get(array.buffer) : undefined;
}

export function seatStart(seat: number): number {
  return ARENA_OVERHEAD + CACHE_BYTES + seat * (ARENA_OVERHEAD + SEAT_CACHE_BYTES);
}

/** A seat of a shared workspace that no worker of any pool has, if there is one. */
export function takeSeat(arena: Arena): { number: number; release: () => void } | undefined {
  takenSeats ??= new WeakMap();
  const taken = takenSeats.get(arena) ?? new Set();
  takenSeats.set(arena, taken);
  let number = 0;
  while (taken.has(number)) number++;
  if (number === SEATS) return undefined;
  taken.add(number);
  return { number, release: () => taken.delete(number) };
}
