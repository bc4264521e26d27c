export { type JobOptions, SearchPool, type SearchPoolOptions } from "./search-pool.js";
