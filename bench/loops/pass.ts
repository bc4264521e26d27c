/** Does some work on the targets from `start` to `end`. The tightest loops write `start | 0`, which saves V8 a check. */
export type Pass = (start: number, end: number) => void;
