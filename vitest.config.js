export default {
  test: {
    include: ["test/**/*.test.js"],
    // A long run of the properties, with FUZZ_RUNS set, has no time limit.
    testTimeout: process.env.FUZZ_RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
    // Vitest would leave one core idle, and compile the package and warm it up again for each file.
    maxWorkers: "100%",
    isolate: false,
    // Tests start Node hundreds of times and use no network, so it need not read certificates each time.
    env: { NODE_EXTRA_CA_CERTS: "" },
    // Node loads these itself. Through Vitest's loader every imported name is a getter, which slows hot loops severalfold.
    server: { deps: { external: [/\/dist\//, /\/test\/support\//] } },
  },
};
