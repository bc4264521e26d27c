// Starts the worker script on worker_threads or as a web worker, behind one interface.

import { WORKER_SCRIPT } from "../generated/worker.js";
import type { Reply, ReplyMessage, Request } from "./messages.js";

export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** Whether the thread should stop the process from exiting. */
  keepAlive(wanted: boolean): void;
  stop(): unknown;
}

export interface ThreadEvents {
  reply(reply: Reply): void;
  /** The thread is running no task, and never will again. */
  end(cause: unknown): void;
}

function receive(events: ThreadEvents, message: ReplyMessage): void {
  if (message?.simdSearchReply) events.reply(message.simdSearchReply);
}

function startNodeThread(threads: typeof import("node:worker_threads"), events: ThreadEvents): Thread {
  // The script needs none of the loaders and preloads that the process was started with.
  const worker = new threads.Worker(WORKER_SCRIPT, { eval: true, execArgv: [] });
  let cause: unknown;
  worker.on("message", (message) => receive(events, message));
  worker.on("error", (error) => {
    cause = error;
  });
  worker.on("exit", (code) => events.end(cause ?? new Error(`exit code ${code}`)));
  return {
    post: (request, transfer) => worker.postMessage({ simdSearchRequest: request }, transfer),
    keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
    stop: () => worker.terminate(),
  };
}

let scriptUrl: string | undefined;

function startWebThread(events: ThreadEvents): Thread {
  if (typeof Worker !== "function") throw new Error("this host has neither Worker nor worker_threads");
  scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl);
  worker.onmessage = ({ data }) => receive(events, data);
  // The script catches what its tasks throw, so this is a failure to load.
  worker.onerror = (event) => {
    event.preventDefault();
    worker.terminate();
    events.end(new Error(event.message || "its script was refused"));
  };
  return {
    post: (request, transfer) => worker.postMessage({ simdSearchRequest: request }, transfer),
    keepAlive: () => {},
    stop: () => worker.terminate(),
  };
}

export function startThread(events: ThreadEvents): Thread {
  // Asking for Node's modules this way keeps them out of browser bundles.
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  return threads ? startNodeThread(threads, events) : startWebThread(events);
}

export function coreCount(): number {
  return (
    globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    2
  );
}
