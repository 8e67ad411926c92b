/** How many decisions reached each stage, for the benchmark and the tests. */
export const tally = {
  /** In-circle tests that no lane settled. */
  tests: 0,
  /** Those for which a ball was solved in floating point. */
  solved: 0,
  /** Those that needed an exact ball. */
  exactBalls: 0,
  /** Centres, joints and arcs that the exact stage had to place. */
  exactShapes: 0,
};
