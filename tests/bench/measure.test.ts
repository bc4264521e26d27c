import { lowboundJudge } from "../../bench/judges/search.js";
import { inTurn, race, summarise } from "../../bench/measure.js";

const judge = lowboundJudge(Float64Array.of(1, 2, 3), [0, 2, 2.5, 9]);
const RIGHT = [0, 1, 1, 2];

function writing(name, answers, out = new Int32Array(answers.length)) {
  const run = () => {
    out.set(answers);
    return out;
  };
  return { name, targets: 4, run, judge };
}

const effort = { rounds: 3, seconds: 0, clock: () => 1 };

test("contestants take turns, and each gets the best of its own samples, per target", () => {
  const seconds = [12, 40, 4, 400, 8, 80];
  const clock = (_, calls) => seconds.shift() * calls;
  const timings = race([writing("a", RIGHT), writing("b", RIGHT)], { ...effort, seconds: 1e-9, clock });
  expect([timings.a.ns, timings.b.ns]).toEqual([1e9, 10e9]);
});

test("a wrong answer is caught, with its contestant and its index", () => {
  const field = [writing("honest", RIGHT), writing("careless", [0, 1, 1, 3])];
  expect(() => race(field, effort)).toThrow("careless gave a wrong answer at index 3: 3");
});

test("a contestant that stops early is caught", () => {
  expect(() => race([writing("hasty", [0, 1])], effort)).toThrow("hasty gave 2 answers, where 4");
});

test("a contestant cannot pass on answers that another left in a shared array", () => {
  const out = new Int32Array(4);
  const field = [writing("honest", RIGHT, out), writing("idle", [], out)];
  expect(() => race(field, effort)).toThrow("idle gave a wrong answer at index 0");
});

test("the spread is the median's excess over the best, and one sample has none", () => {
  expect(summarise([1000, 9, 10, 8, 12])).toEqual({ ns: 8, spread: 0.25 });
  expect(summarise([7])).toEqual({ ns: 7 });
});

test("samplers take turns, and the first round is not counted", async () => {
  const samples = [1, 2, 8, 30, 4, 60];
  const sampler = async () => samples.shift();
  expect((await inTurn([sampler, sampler], 2)).map(({ ns }) => ns)).toEqual([4, 30]);
});
