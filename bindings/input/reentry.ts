// Reading the caller's array may run a getter or a Proxy. If that called the library, it would
// overwrite the memory of the call that is reading it.

let reading: string | undefined;

export function checkNotReading(): void {
  if (reading !== undefined) {
    throw new TypeError(
      `${reading}: expected stored numbers, got getters that call simd-search: copy the array first`,
    );
  }
}

/** Until `stopReading`, which must follow, the library refuses every call. */
export function startReading(name: string): void {
  checkNotReading();
  reading = name;
}

export function stopReading(): void {
  reading = undefined;
}
