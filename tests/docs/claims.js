// What a snippet's `// => value` and `// throws Class` comments turn into when it runs.

import assert from "node:assert/strict";

function gives(actual, Kind, wanted, where) {
  if (Kind)
    assert.ok(actual instanceof Kind, `${where}: expected a ${Kind.name}, got ${actual?.constructor.name}`);
  try {
    assert.deepEqual(ArrayBuffer.isView(actual) ? [...actual] : actual, wanted);
  } catch ({ message }) {
    assert.fail(`${where}: ${message}`);
  }
}

function givesAbout(actual, digits, where) {
  const [mantissa, exponent = 0] = digits.split("e");
  const tolerance = 0.5 * 10 ** (exponent - (mantissa.split(".")[1]?.length ?? 0));
  assert.ok(Math.abs(actual - digits) <= tolerance, `${where}: expected about ${digits}, got ${actual}`);
}

async function throws(run, name, message, where) {
  await assert.rejects(run, message ? { name, message } : { name }, `${where}: expected a ${name}`);
}

globalThis.claims = { gives, givesAbout, throws };
