export type { JobOptions } from "./job.js";
export { SearchPool, type SearchPoolOptions } from "./search-pool.js";
