import { FINGERPRINT, SECTION_NAME } from "./generated/names.js";
import { classOf, describe } from "./input/errors.js";
import type { Build } from "./input/options.js";
import { embeddedBinary, INTERPOLATION } from "./loading/binaries.js";
import { blocked, checkHost, hasSimd } from "./loading/host.js";
import { failureToCompile, loadedProgram, useModule } from "./loading/programs.js";
import { prepareCommonArena } from "./memory/policy.js";

/** simd-search/simd.wasm or scalar.wasm: its URL, a Response, its bytes or its WebAssembly.Module. */
export type InitSource = string | object;

const EXPECTED = "simd.wasm or scalar.wasm of this version of simd-search";

async function download(url: string): Promise<ArrayBufferLike | ArrayBufferView> {
  // Node's fetch reads no files. Asking for the module this way keeps it out of browser bundles.
  const files = url.startsWith("file:")
    ? globalThis.process?.getBuiltinModule?.("node:fs/promises")
    : undefined;
  const unreachable = (cause: unknown): never => {
    throw new Error(`init: expected the URL of ${EXPECTED}, got ${url}, which could not be read`, { cause });
  };
  return files ? files.readFile(new URL(url)).catch(unreachable) : fetch(url).then(bodyOf, unreachable);
}

function bodyOf(response: Response): Promise<ArrayBuffer> {
  if (!response.ok)
    throw new Error(`init: expected ${EXPECTED}, got status ${response.status} from ${response.url}`);
  return response.arrayBuffer();
}

async function bytesOf(source: unknown): Promise<Uint8Array<ArrayBuffer>> {
  const kind = classOf(source);
  if (kind === "String" || kind === "URL") return bytesOf(await download(String(source)));
  if (kind === "Response") return bytesOf(await bodyOf(source as Response));
  if (kind.endsWith("ArrayBuffer")) return new Uint8Array(source as ArrayBuffer).slice();
  if (ArrayBuffer.isView(source))
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  throw new TypeError(
    `init: expected a URL, a Response, bytes or a WebAssembly.Module, got ${describe(source)}`,
  );
}

async function compile(bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  if (!WebAssembly.validate(bytes)) {
    const remedy = hasSimd() ? "" : " (it has no SIMD, so it needs scalar.wasm)";
    throw new Error(
      `init: expected ${EXPECTED}, got ${bytes.length} bytes that this engine cannot run${remedy}`,
    );
  }
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw blocked(cause, false);
  }
}

async function compileEmbedded(build: Build): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(embeddedBinary(build, INTERPOLATION, false));
  } catch (cause) {
    throw failureToCompile(build, INTERPOLATION, cause, false);
  }
}

function buildOf(module: WebAssembly.Module): Build {
  const [section] = WebAssembly.Module.customSections(module, SECTION_NAME);
  const [build, fingerprint] = String.fromCharCode(...new Uint8Array(section ?? [])).split(" ");
  if (fingerprint !== FINGERPRINT) {
    throw new Error(
      `init: expected ${EXPECTED}, got ${section ? "that of another version" : "some other module"}`,
    );
  }
  return build as Build;
}

/**
 * Optional. Without a source, loads the embedded kernels asynchronously, for engines that forbid
 * doing so synchronously. With one, uses that binary or module for its build.
 */
export async function init(source?: InitSource | PromiseLike<InitSource>): Promise<void> {
  checkHost();
  if (source !== undefined) {
    const given = await source;
    const module = classOf(given) === "WebAssembly.Module" ? given : await compile(await bytesOf(given));
    return prepareCommonArena(useModule(buildOf(module), module, INTERPOLATION));
  }
  const builds: Build[] = hasSimd() ? ["simd", "scalar"] : ["scalar"];
  for (const build of builds) {
    await prepareCommonArena(
      loadedProgram(build, INTERPOLATION) ?? useModule(build, await compileEmbedded(build), INTERPOLATION),
    );
  }
}
