// The field of a race between algorithms.

import { type Algorithm, algorithms, type Build } from "simd-search";
import type { Contestant } from "../measure.js";
import type { Course } from "../workloads/course.js";
import { library } from "./library.js";

export const BUILDS: readonly Build[] = ["simd", "scalar"];

/** Past this length a linear search takes microseconds a target, and only holds a race up. */
export const LONGEST_LINEAR = 1000;

export function algorithmsFor(length: number): Algorithm[] {
  return algorithms.filter((algorithm) => algorithm !== "linear" || length <= LONGEST_LINEAR);
}

export function entrant(algorithm: Algorithm | "auto", build: Build | "branching"): string {
  return `${algorithm}, ${build}`;
}

/** The paper's baseline. */
export const SERIAL_HUNT = entrant("hunt-locate-serial", "scalar");

export function everyAlgorithm(course: Course): Contestant[] {
  return algorithmsFor(course.x.length).flatMap((algorithm) =>
    BUILDS.map((build) => library(entrant(algorithm, build), course, { algorithm, build })),
  );
}
