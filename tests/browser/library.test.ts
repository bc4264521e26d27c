import { expected, withoutWorkers } from "../package/expected.js";
import { ISOLATION } from "./hosting.js";
import { BROWSERS, outcomeIn } from "./outcomes.js";
import { inPage, site, writeModule } from "./site.js";

describe.each(BROWSERS)("%s", (browser) => {
  // WebKitGTK has no shared memory, even on an isolated page.
  const shares = browser !== "webkit";
  const refusal = expect.stringContaining("Cross-Origin-Opener-Policy");
  const unshared = { ...expected, shares: false, sharedWorkspace: refusal, sharedPool: refusal };
  const isolated = shares ? expected : unshared;

  const outcomeUnder = (headers) => outcomeIn(browser, site, "page.js", headers);
  const underPolicy = (policy) => outcomeUnder({ ...ISOLATION, "Content-Security-Policy": policy });
  const onBoth = (outcome) => ({ main: outcome, worker: outcome });

  test("with cross-origin isolation, everything works on the main thread and in a worker", async () => {
    expect(await outcomeUnder(ISOLATION)).toEqual(onBoth(isolated));
  });

  test("without it the pool still works, and a shared workspace names the headers", async () => {
    expect(await outcomeUnder({})).toEqual(onBoth(unshared));
  });

  test("the documented Content-Security-Policy is enough", async () => {
    const policy = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
    expect(await underPolicy(policy)).toEqual(onBoth(isolated));
  });

  test("a policy that blocks the pool's workers gives an error that names the remedy", async () => {
    const remedy = expect.stringContaining("worker-src blob:");
    expect(await underPolicy("script-src 'self' 'wasm-unsafe-eval'")).toEqual(
      onBoth(withoutWorkers(isolated, remedy)),
    );
  });

  if (browser === "chromium") {
    describe("under Trusted Types", () => {
      const pooledUnder = (policy) => {
        const module = writeModule("pooled.js", ({ SearchPool, SortedTable }) =>
          new SearchPool().search(new SortedTable([1, 2, 4]), [3]).then(([answer]) => answer, String),
        );
        return outcomeIn(browser, site, module, { "Content-Security-Policy": policy });
      };
      const REQUIRED = "require-trusted-types-for 'script'";

      test.each([REQUIRED, `${REQUIRED}; trusted-types simd-search`, "trusted-types another"])(
        "the pool works with %s",
        async (policy) => expect(await pooledUnder(policy)).toBe(1),
      );

      test("a list of policies that lacks the pool's gives an error that names it", async () => {
        const error = await pooledUnder(`${REQUIRED}; trusted-types another`);
        expect(error).toContain("add simd-search to trusted-types");
        expect(error).not.toContain("blob:");
      });
    });
  }

  test("a policy that blocks WebAssembly gives an error that names the remedy", async () => {
    const remedy = expect.stringContaining("'wasm-unsafe-eval'");
    expect(await underPolicy("script-src 'self'")).toMatchObject(onBoth({ simd: remedy, curve: remedy }));
  });

  test("init loads a binary from a relative URL", async () => {
    const outcome = await inPage(browser, async ({ init, search }) => {
      await init("dist/simd.wasm");
      return [search([1, 2, 4], 3), await init("dist/none.wasm").catch(String)];
    });
    expect(outcome).toEqual([1, expect.stringContaining("status 404")]);
  });

  test("a page can keep far more tables than it can memories", async () => {
    const right = await inPage(browser, ({ SortedTable }) => {
      const tables = Array.from({ length: 2000 }, (_, at) => new SortedTable([at, at + 1, at + 2]));
      return tables.filter((table, at) => table.search([at + 1.5])[0] === 1).length;
    });
    expect(right).toBe(2000);
  });

  if (!shares) return;

  test("workers write straight into a shared workspace, and stop before a cancelled job settles", async () => {
    const outcome = await inPage(browser, async ({ SearchPool, SortedTable, Workspace }) => {
      const length = 5e6;
      const workspace = new Workspace({ bytes: 12 * length, shared: true });
      const [y, out] = [workspace.float64(length).fill(400), workspace.int32(length)];
      const table = new SortedTable([...Array(500).keys()], { algorithm: "linear" });
      const controller = new AbortController();
      let reported = 0;
      const onProgress = (done) => {
        reported = done;
        controller.abort();
      };
      await new SearchPool({ workers: 2 })
        .search(table, y, { out, signal: controller.signal, onProgress })
        .catch(String);
      const atSettling = out.slice();
      await new Promise((resolve) => setTimeout(resolve, 300));
      const written = out.filter(Boolean).length;
      return { length, reported, written, late: written - atSettling.filter(Boolean).length };
    });
    expect(outcome.late).toBe(0);
    expect(outcome.written).toBeGreaterThan(outcome.reported);
    expect(outcome.written).toBeLessThan(outcome.length);
  });

  test("one pool outlasts more shared workspaces than a page can hold at once", async () => {
    const right = await inPage(browser, async ({ SearchPool, SortedTable, Workspace }) => {
      const [pool, table] = [new SearchPool({ workers: 1 }), new SortedTable([1, 2, 4])];
      let right = 0;
      for (let round = 0; round < 300; round++) {
        const y = new Workspace({ bytes: 8, shared: true }).float64(1).fill(3);
        right += (await pool.search(table, y))[0];
      }
      return right;
    });
    expect(right).toBe(300);
  });
});
