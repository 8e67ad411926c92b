// Compositions in log-ratios, written from the definitions.

export const normal = (next) => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());

/** Rows whose logarithms are normal, with some spread. */
export const softmax = (count, spread, next) =>
  Array.from({ length: count }, () => [0, 1, 2].map(() => Math.exp(spread * normal(next))));

export function logRatiosOf(parts) {
  const [a, b, c] = parts.map(Math.log);
  return [(c - b) / Math.sqrt(2), (2 * a - b - c) / Math.sqrt(6)];
}

/** The logarithms of the parts, with the second as 0. */
export const logsOf = ([x, y]) => [(Math.sqrt(6) * y + Math.sqrt(2) * x) / 2, 0, Math.sqrt(2) * x];

export function logDistance(p, q) {
  const steps = logsOf([p[0] - q[0], p[1] - q[1]]);
  return (Math.max(...steps) - Math.min(...steps)) / 2;
}
