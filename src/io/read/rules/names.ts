// What the name of a column says about it.

/** A name without its case, its spacing, or the # of a comment before it. */
export const fold = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^\s*#+\s*(?=\p{L})/u, "")
    .replace(/[\s_]+/g, " ")
    .trim();

/** "Sand (%)" and "sand_percent" are sand, and "x [m]" is x. */
const withoutUnit = (name: string): string => fold(name).replace(/ ?([([].*|%| percent| pct)$/, "");

/** "decimalLatitude" is decimal and latitude, and "GPS_LAT84" is gps and lat. */
export const wordsOf = (name: string): string[] =>
  fold(name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " "))
    .split(/\P{L}+/u)
    .filter(Boolean);

/** Patterns for a word of the name of each column, in the order in which the columns are wanted. */
export type Naming = readonly RegExp[];

export const PLANE: Naming = [/^x(coord(inate)?s?)?$/, /^y(coord(inate)?s?)?$/];
export const GLOBE: Naming = [
  /^((x|dec|gps|intpt)?(lon|long|lng)(d|dd|deg)?|.*longitud.*|längengrad)$/,
  /^((y|dec|gps|intpt)?lat(d|dd|deg)?|.*latitud.*|breitengrad)$/,
];
export const MAP_GRID: Naming = [/^(easting|east|rechtswert)s?$/, /^(northing|north|hochwert)s?$/];
/** These mean other things too, so they only put in order two columns that are already chosen. */
export const SHORT_AXES: Naming = [/^(e|länge|laenge)$/, /^(n|breite)$/];
export const SOIL: Naming = [/^sand$/, /^silt$/, /^clay$/];

export const isNamed = (name: string, pattern: RegExp): boolean => pattern.test(withoutUnit(name));

export const mentions = (name: string, pattern: RegExp): boolean => wordsOf(name).some((word) => pattern.test(word));

/** Whether a name is one that a coordinate or a part is known by. */
export const isKnownName = (name: string): boolean =>
  [...PLANE, ...GLOBE, ...MAP_GRID, ...SOIL].some((pattern) => isNamed(name, pattern));

/** Names of columns that number the rows. */
export const isCounter = (name: string): boolean => /^(|id|index|no|nr|row|#|unnamed: 0)$/.test(fold(name));

/** Names of columns that say which sample a row is. */
export const isIdentifier = (name: string): boolean =>
  isCounter(name) || mentions(name, /^(id|no|nr|name|label|sample|probe|site|station|point|plot|code|class|key)$/);

export const isRemark = (name: string): boolean => mentions(name, /^(note|comment|remark|description)s?$/);

/** Names of lists and objects that hold a position. */
export const isPlace = (name: string): boolean =>
  mentions(name, /^(pos|position|coords?|coordinates?|loc|location|point|xy|xyz|geometry|geom|cent(er|re|roid))$/);

export const isLatitudeFirst = (name: string): boolean => /^(lat(itude)? ?(lo?ng?|longitude)|y ?x)$/.test(fold(name));

export const isShares = (name: string): boolean =>
  mentions(name, /^(prob.*|softmax|shares?|parts|composition|fractions?|proportions?)$/);

/** Whether a row has two names that the user asked for, or that coordinates and parts are known by. */
export const hasTellingNames = (names: readonly string[], wanted: readonly string[] = []): boolean =>
  names.filter((name) => isKnownName(name) || wanted.some((own) => fold(own) === fold(name))).length >= 2;

/** Words that join a sentence, and are hardly ever a whole name. */
const JOINING_WORD = /^(the|of|for|my|our|with|by|and|at|are|was|were|this|these|der|die|das|und|für|von|des|pour)$/i;

/** Votes are counted "for" and "against". */
const hasJoiningWord = (words: readonly string[]): boolean =>
  words.slice(1, -1).some((word) => JOINING_WORD.test(word)) && !words.some((word) => fold(word) === "against");

/** "North pond survey" starts with its only capital. */
export const readsAsTitle = (cells: readonly string[]): boolean =>
  /^\p{Lu}\p{Ll}+( +\p{Ll}+)+$/u.test(cells.join(" ")) && !isIdentifier(cells[0]) && !hasTellingNames(cells);

/** Whether would-be names that were cut at blanks or at commas are only the pieces of a title or of a sentence. */
export function readsAsProse(names: readonly string[], isCutAtBlanks: boolean): boolean {
  const [first, ...others] = names;
  if (isCutAtBlanks)
    return (
      hasJoiningWord(names) ||
      /\p{Ll}{4}[.!]$/u.test(names.join()) ||
      (readsAsTitle(names) && others.some((word) => word.length > 2))
    );
  // Clauses, as in "Three wells, hand measured, no repeats".
  return (
    /^\p{Lu}\S* /u.test(first) &&
    !isIdentifier(first) &&
    others.every((name) => /^\p{Ll}+ [\p{Ll}\d ]+[.!]?$/u.test(name))
  );
}
