// Reading the caller's array may run a getter or a Proxy. If that called the library, it would
// overwrite the memory of the call that is reading it.

let reading: string | undefined;

function reentry(): TypeError {
  return new TypeError(
    `${reading}: expected stored numbers, got getters that call simd-search: copy the array first`,
  );
}

export function checkNotReading(): void {
  if (reading !== undefined) throw reentry();
}

/** Until `stopReading`, which must follow, the library refuses every call. */
export function startReading(name: string): void {
  checkNotReading();
  reading = name;
}

export function stopReading(): void {
  reading = undefined;
}
