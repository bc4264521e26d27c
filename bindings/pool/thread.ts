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

/** Node 26 ends a worker that is refused a WebAssembly memory, where other hosts throw inside it. */
export function isOutOfMemory(causeOfEnd: unknown): boolean {
  return Object(causeOfEnd).code === "ERR_WORKER_OUT_OF_MEMORY";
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

const BLOB_REMEDY = "allow worker-src blob: in the Content-Security-Policy";
const TRUSTED_TYPES_REMEDY = "add simd-search to trusted-types in the Content-Security-Policy";

interface TrustedTypesHost {
  trustedTypes?: { createPolicy<Rules>(name: string, rules: Rules): Rules };
}

let scriptUrl: string | undefined;

/** Under Trusted Types, a Worker takes only a URL that a policy has passed. This one passes no other. */
function newScriptUrl(): string {
  const url = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  try {
    const { trustedTypes } = globalThis as TrustedTypesHost;
    const rules = { createScriptURL: (_: string) => url };
    return trustedTypes?.createPolicy("simd-search", rules).createScriptURL(url) ?? url;
  } catch {
    // The page lists its policies, and may yet take a string.
    return url;
  }
}

function newWebWorker(): Worker {
  if (typeof Worker !== "function") {
    throw new Error("this host has neither Worker nor worker_threads; Node needs 20.16, or 22.3 or later");
  }
  scriptUrl ??= newScriptUrl();
  try {
    return new Worker(scriptUrl);
  } catch (cause) {
    const isUntrusted = "trustedTypes" in globalThis && cause instanceof TypeError;
    throw new Error(`${cause}; ${isUntrusted ? TRUSTED_TYPES_REMEDY : BLOB_REMEDY}`, { cause });
  }
}

function startWebThread(events: ThreadEvents): Thread {
  const worker = newWebWorker();
  worker.onmessage = ({ data }) => receive(events, data);
  // The script catches what its tasks throw, so this is a failure to load.
  worker.onerror = (event) => {
    event.preventDefault();
    worker.terminate();
    events.end(new Error(`${event.message || "its script was refused"}; ${BLOB_REMEDY}`));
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
  // A host that offers parts of Node, as workerd does, may lack this module.
  return (
    globalThis.process?.getBuiltinModule?.("node:os")?.availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    2
  );
}
