export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.[jt]s"],
  // These need browsers or a packed tarball, and have commands of their own.
  testPathIgnorePatterns: ["<rootDir>/tests/browser/", "<rootDir>/tests/package/"],
  transform: { "\\.[jt]s$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // Sources import each other by the names that they have once compiled.
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  // In Jest's sandbox, each use of a global is a slow call. This binds the busiest once per module.
  sandboxInjectedGlobals: ["Math", "Number", "Object", "Array", "ArrayBuffer", "Symbol", "BigInt"],
  maxWorkers: 2,
  testTimeout: 120000,
};
