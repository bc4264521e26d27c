/** Does some work on the targets from `start` to `end`. */
export type Pass = (start: number, end: number) => void;
