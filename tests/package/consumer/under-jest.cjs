const { job } = require("./job.cjs");

test("the job runs", async () => {
  expect(typeof document).toBe(process.env.DOCUMENT_TYPE);
  expect(await job()).toEqual(JSON.parse(process.env.EXPECTED));
}, 60_000);
