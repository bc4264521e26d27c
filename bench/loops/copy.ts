// Engines optimise a function for all that has passed through it, and V8 best if it has made only one
// closure. So each contestant gets its own copy of its loop, as it would have in a program of its own.

interface Loops {
  bins: typeof import("./bins.js");
  bisection: typeof import("./bisection.js");
  calculus: typeof import("./calculus.js");
  calls: typeof import("./calls.js");
  curves: typeof import("./curves.js");
  even: typeof import("./even.js");
  grids: typeof import("./grids.js");
  keys: typeof import("./keys.js");
  ordered: typeof import("./ordered.js");
  rasters: typeof import("./rasters.js");
  search: typeof import("./search.js");
  single: typeof import("./single.js");
  surfaces: typeof import("./surfaces.js");
}

let copies = 0;

export function copyOf<Name extends keyof Loops>(name: Name): Promise<Loops[Name]> {
  // As a variable, it is left alone by the bundler, which puts each loop's module beside this one.
  const specifier = `./${name}.js?${++copies}`;
  return import(specifier);
}
