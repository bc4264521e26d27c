import { portability } from "../../bench/study/pennycook.js";

const platforms = [
  { steady: { ns: 2 }, uneven: { ns: 1 }, partial: { ns: 8 } },
  { steady: { ns: 10 }, uneven: { ns: 40 } },
];

test("portability is the harmonic mean of the efficiencies", () => {
  // Efficiencies of 1/2 and 1, and of 1 and 1/4.
  expect(portability("steady", platforms)).toBeCloseTo(2 / 3, 12);
  expect(portability("uneven", platforms)).toBeCloseTo(2 / 5, 12);
});

test("the fastest on every platform scores 1", () => {
  expect(portability("steady", platforms.slice(1))).toBe(1);
});

test("an algorithm that is missing from a platform scores 0", () => {
  expect(portability("partial", platforms)).toBe(0);
});

test("no platforms give no score", () => {
  expect(() => portability("steady", [])).toThrow(RangeError);
});
