// A long run of the properties, with FUZZ_RUNS set, has no time limit.
export default {
  test: { include: ["test/*.test.js"], testTimeout: process.env.FUZZ_RUNS ? 0 : 120_000, hookTimeout: 120_000 },
};
