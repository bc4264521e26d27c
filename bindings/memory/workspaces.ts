import type { Arena } from "./arena.js";

let arenas: WeakMap<ArrayBufferLike, Arena> | undefined;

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
