// What to pass in place of the things that people hold their data in.

export function containerRemedy(value: unknown): string {
  const has = (key: PropertyKey): boolean => key in Object(value);
  let remedy = "pass an array, such as [1, 2, 3]";
  if (typeof value === "string") remedy = 'parse it first, as with text.split(",").map(Number)';
  else if (has("nullCount"))
    remedy = `pass Float64Array.from(vector, (v) => Number(v ?? NaN)), or vector.toArray() if it has no nulls and its raw values will do`;
  else if (has("stride"))
    remedy = `pass Float64Array.from({ length: a.size }, (_, i) => a.get(i)) for an ndarray of one axis, or a.data if it is no slice or transpose`;
  else if (has("dataSync")) remedy = "pass tensor.dataSync()";
  else if (has("data")) remedy = "pass it.data";
  else if (value instanceof Map) remedy = `pass Float64Array.from(map.keys()), or its values`;
  else if (has(Symbol.iterator) || has("length")) remedy = `pass Float64Array.from(it)`;
  else if (has("byteLength")) remedy = "pass a view, such as new Float64Array(buffer)";
  return `: ${remedy}`;
}

export function elementRemedy(element: unknown): string {
  if (element === null || element === undefined) return ": use NaN for a missing value";
  if (typeof element === "string") return ": parse it first, with Number(text) or new Date(text)";
  if (typeof element !== "object" || element instanceof Date)
    return ": convert every element, as with Array.from(it, Number)";
  return Array.isArray(element) || ArrayBuffer.isView(element)
    ? ": flatten the array"
    : `: take the keys out first, as with Float64Array.from(rows, (row) => row.key)`;
}
