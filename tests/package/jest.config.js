import base from "../../jest.config.js";

export default {
  ...base,
  roots: ["<rootDir>"],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
  globalSetup: "<rootDir>/setup.ts",
};
