export function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Evenly spaced numbers from 0 to `last`. */
export function steps(count: number, last: number): Float64Array {
  return Float64Array.from({ length: count }, (_, at) => (last * at) / (count - 1));
}
