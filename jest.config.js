export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.[jt]s"],
  transform: { "\\.[jt]s$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // Sources import each other by the names that they have once compiled.
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  testTimeout: 120000,
};
