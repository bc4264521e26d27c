import { algorithms } from "../../bindings/index.js";

export const builds = ["simd", "scalar"];

/** Options for `auto` in each build. */
export const defaults = builds.map((build) => ({ algorithm: "auto", build }));

/** Options for every algorithm in each build. */
export const variants = builds.flatMap((build) =>
  ["auto", ...algorithms].map((algorithm) => ({ algorithm, build })),
);

/** Those that do not walk the whole table for each target. */
export const sublinear = variants.filter(({ algorithm }) => !["linear", "skiplist"].includes(algorithm));

export const nameOf = ({ algorithm, build }) => `${algorithm}, ${build}`;
