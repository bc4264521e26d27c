// `npm run demo`: bundles the page, and serves it to this machine alone. PORT picks the port.

import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const folder = fileURLToPath(new URL(".", import.meta.url));

const bundler = await context({
  absWorkingDir: folder,
  entryPoints: ["index.html", "style.css", "main.ts", "race-worker.ts"],
  loader: { ".html": "copy" },
  bundle: true,
  format: "esm",
  outdir: "served",
  write: false,
  logLevel: "warning",
});
// esbuild serves from a process of its own, which can outlive one that is killed.
process.once("SIGTERM", () => bundler.dispose().then(() => process.exit()));
try {
  const { PORT } = process.env;
  const { port } = await bundler.serve({ host: "127.0.0.1", ...(PORT ? { port: Number(PORT) } : {}) });
  console.log(`The demo is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`error: the demo could not be served: ${(error as Error).message}`);
  process.exit(1);
}
