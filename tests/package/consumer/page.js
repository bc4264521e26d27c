import { job } from "./job.js";

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
const inWorker = new Promise((resolve) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = ({ message }) => resolve(`the worker failed: ${message}`);
});
Promise.all([job(), inWorker]).then(([main, worker]) => {
  globalThis.outcome = { main, worker };
});
