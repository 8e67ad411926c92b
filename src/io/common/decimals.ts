// Numbers as the decimals that they were written as. The doubles nearest to 0.1, 0.2 and 0.7 are not quite in that proportion.

/** A double holds every whole number of this many digits. */
export const MOST_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The number of decimal places in the shortest text of a number. */
export function placesOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The sum that the decimals have, where the sum of their doubles would be a little off. */
export function decimalSum(values: readonly number[]): number {
  const sum = values.reduce((total, value) => total + value, 0);
  const places = Math.max(...values.map(placesOf));
  return places <= MOST_DIGITS && Number.isFinite(sum) ? Number(sum.toFixed(places)) || 0 : sum;
}

/** The product that the decimals have. */
export const decimalProduct = (first: number, second: number): number =>
  Number((first * second).toPrecision(MOST_DIGITS));

/** How many decimal places a number that is not negative can have within 15 digits; −1 if it is too large for any. */
function mostPlacesOf(value: number): number {
  let digits = 0;
  while (digits <= MOST_DIGITS && value >= POWERS_OF_TEN[digits]) digits++;
  return MOST_DIGITS - digits;
}

/** Whether a number is the double nearest to a decimal with this many places. */
function hasPlaces(value: number, places: number): boolean {
  return Math.round(value * POWERS_OF_TEN[places]) / POWERS_OF_TEN[places] === value;
}

const areWholeAt = (parts: readonly number[], places: number): boolean =>
  hasPlaces(parts[0], places) && hasPlaces(parts[1], places) && hasPlaces(parts[2], places);

/**
 * Short decimals as whole numbers in the same proportion, so that 0.1, 0.2, 0.7 and 10, 20, 70 are one site and ties
 * are those of the text.
 */
export function wholeParts(parts: number[]): number[] {
  const first = parts[0];
  const second = parts[1];
  const third = parts[2];
  // 1, 10 and 100 are still told apart from their neighbours with a sixteenth digit.
  const most = mostPlacesOf(Math.max(first, second, third, 1) * (1 - Number.EPSILON));
  if (most < 0 || !areWholeAt(parts, most)) return parts;
  let places = 0;
  while (!areWholeAt(parts, places)) places++;
  const scale = POWERS_OF_TEN[places];
  return [Math.round(first * scale), Math.round(second * scale), Math.round(third * scale)];
}
