// V8 optimises a function for all that has passed through it, and best if it has made only one
// closure. So each contestant gets its own copy of its loop, as it would have in a program of its own.

interface Loops {
  bisection: typeof import("./bisection.js");
  calls: typeof import("./calls.js");
  curves: typeof import("./curves.js");
  grids: typeof import("./grids.js");
  keys: typeof import("./keys.js");
  merges: typeof import("./merges.js");
  surfaces: typeof import("./surfaces.js");
  search: typeof import("./search.js");
}

let copies = 0;

export function copyOf<Name extends keyof Loops>(name: Name): Promise<Loops[Name]> {
  return import(new URL(`${name}.ts?${++copies}`, import.meta.url).href);
}
