/**
 * The key of a function that returns an object's state. A #private field cannot be read through a Proxy,
 * and frameworks such as Vue wrap every object that they find in an ordinary one. They leave functions alone.
 * Classes `declare` the field, as a computed one would keep them in every bundle.
 */
export const STATE: unique symbol = /* @__PURE__ */ Symbol("simd-search");
