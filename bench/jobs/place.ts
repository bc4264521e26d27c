import type { Version } from "../versions/version.js";

export type Place = "workspace" | "shared workspace" | "ordinary";

type Placeable = Float64Array | Int32Array;

/** Ordinary arrays stay where they are. Others are copied to a new workspace of the given version. */
export function placed<const Arrays extends readonly Placeable[]>(
  { library }: Version,
  place: Place,
  arrays: Arrays,
): Arrays {
  if (place === "ordinary") return arrays;
  const bytes = arrays.reduce((sum, array) => sum + array.byteLength, 0);
  const workspace = new library.Workspace({ bytes, shared: place === "shared workspace" });
  return arrays.map((array) => {
    const copy = workspace[array instanceof Int32Array ? "int32" : "float64"](array.length);
    copy.set(array);
    return copy;
  }) as readonly Placeable[] as Arrays;
}
