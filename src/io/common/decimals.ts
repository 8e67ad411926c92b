// Short decimals, read without the engine's general conversions, which take several times as long.
// A whole number below 10¹⁵ and a power of ten up to 10²² are both doubles. So their quotient is correctly rounded, and no
// other decimal that short gives the same double.

const ZERO = "0".charCodeAt(0);
const MINUS = "-".charCodeAt(0);
const POINT = ".".charCodeAt(0);

const MOST_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The value of a text such as "-12.5" or "7". NaN for any other text, and for one with too many digits. */
export function parseShortDecimal(text: string): number {
  const first = Number(text.charCodeAt(0) === MINUS);
  let whole = 0;
  let point = text.length;
  for (let place = first; place < text.length; place++) {
    const digit = text.charCodeAt(place) - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === POINT - ZERO && point === text.length && place < text.length - 1) point = place;
    else return Number.NaN;
  }
  const places = Math.max(0, text.length - 1 - point);
  if (point === first || whole >= POWERS_OF_TEN[MOST_DIGITS] || places >= POWERS_OF_TEN.length) return Number.NaN;
  return (first ? -whole : whole) / POWERS_OF_TEN[places];
}

/** How many decimal places a number that is not negative can have within 15 digits; −1 if it is too large for any. */
export function mostPlacesOf(value: number): number {
  let digits = 0;
  while (digits <= MOST_DIGITS && value >= POWERS_OF_TEN[digits]) digits++;
  return MOST_DIGITS - digits;
}

/** Whether a number is the double nearest to a decimal with this many places. */
export function hasPlaces(value: number, places: number): boolean {
  return Math.round(value * POWERS_OF_TEN[places]) / POWERS_OF_TEN[places] === value;
}
