// Counts the steps of the paper's binary searches.

let probes: i32 = 0;

export function countProbe(): void {
  probes++;
}

/** The number since the last call. */
export function takeProbes(): i32 {
  const count = probes;
  probes = 0;
  return count;
}
