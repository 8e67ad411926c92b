// Which columns hold the sites when the user does not say.

import { quote } from "../../common/wording.js";
import { FileError, type ReadOptions, type Source } from "../source.js";
import { numbersRows, numericColumns } from "./cells.js";
import { allColumns, fullName, listColumns, namesOf } from "./columns.js";
import {
  GLOBE,
  isCounter,
  isLatitudeFirst,
  isNamed,
  isPlace,
  isShares,
  MAP_GRID,
  mentions,
  type Naming,
  PLANE,
  SHORT_AXES,
  SOIL,
} from "./names.js";

interface Candidates {
  source: Source;
  /** The columns that hold numbers, but for the label's and a geometry's. */
  numeric: number[];
}

/** Gives the columns, or nothing to leave it to the next rule. */
type Rule = (candidates: Candidates) => number[] | undefined;

type Match = (name: string, pattern: RegExp) => boolean;

const matching = ({ source, numeric }: Candidates, pattern: RegExp, match: Match): number[] =>
  numeric.filter((column) => namesOf(source, column).some((name) => match(name, pattern)));

/** Each pattern must fit one column, and a different one. */
const byName =
  (naming: Naming, match: Match): Rule =>
  (candidates) => {
    const matches = naming.map((pattern) => matching(candidates, pattern, match));
    return matches.every(({ length }) => length === 1) && new Set(matches.flat()).size === naming.length
      ? matches.flat()
      : undefined;
  };

/** The one list or object in each record that has a fitting name and so many numbers. */
const byGroup =
  (sizes: number[], fits: (name: string) => boolean): Rule =>
  ({ source, numeric }) => {
    const groups = [...(source.groups ?? [])].map(([name, columns]) =>
      fits(name) ? columns.filter((column) => numeric.includes(column)) : [],
    );
    const fitting = groups.filter(({ length }) => sizes.includes(length));
    return fitting.length === 1 ? fitting[0].slice(0, sizes[0]) : undefined;
  };

const measured = ({ source, numeric }: Candidates): number[] =>
  numeric.filter((column) => source.headings.length === 0 || !isCounter(fullName(source, column)));

/** A geometry is the answer or there is none, so that other numbers are never chosen over it. */
const byGeometry: Rule = ({ source }) => source.geometry;

/** The only two measured columns, with a name for y or a latitude second. */
const onlyPair: Rule = (candidates) => {
  const columns = measured(candidates);
  const isAxis = (column: number, axis: number): boolean =>
    [PLANE, GLOBE, MAP_GRID].some((naming) => matching(candidates, naming[axis], mentions).includes(column));
  if (columns.length !== 2) return undefined;
  const byShortNames = byName(SHORT_AXES, mentions)({ ...candidates, numeric: columns });
  if (byShortNames) return byShortNames;
  const [isFirstY, isSecondY] = columns.map((column) => isAxis(column, 1) && !isAxis(column, 0));
  if (isFirstY && isSecondY) return undefined;
  return isFirstY || (isAxis(columns[1], 0) && !isAxis(columns[0], 0)) ? columns.reverse() : columns;
};

/** The only three measured columns that are no place. x, y and z may well be parts. */
const onlyTriple: Rule = (candidates) => {
  const { source } = candidates;
  const hasZ = matching(candidates, /^z$/, isNamed).length > 0;
  const places = [
    ...GLOBE.flatMap((pattern) => matching(candidates, pattern, mentions)),
    ...[MAP_GRID, ...(hasZ ? [] : [PLANE])].flatMap((naming) => byName(naming, isNamed)(candidates) ?? []),
    ...[...(source.groups ?? [])].flatMap(([name, columns]) => (isPlace(name) ? columns : [])),
  ];
  const columns = measured(candidates).filter((column) => !places.includes(column));
  // Parts hardly ever count up by one, though coordinates may.
  const startsWithCounter = columns[0] === 0 && source.sample.length > 2 && numbersRows(source.sample, 0);
  return columns.length === 3 && !startsWithCounter ? columns : undefined;
};

/** A file's own x and y stand beside a column of geometries, but a GeoJSON feature is where its geometry is. */
const unlessGeoJson =
  (rule: Rule): Rule =>
  (candidates) =>
    candidates.source.geometry?.[0] === 0 ? undefined : rule(candidates);

function unreadable(source: Source, column: number): FileError {
  const [name, cell] = [fullName(source, column), source.sample[0][column] ?? ""].map(quote);
  return new FileError(
    `The column ${name} should hold plain numbers, but starts with ${cell}. Convert it, or choose other --columns.\n${listColumns(source)}`,
  );
}

/** Columns with the right names are the answer even if they hold no numbers, such as 7°30'N. */
const refuseUnreadable =
  (naming: Naming): Rule =>
  ({ source, numeric }) => {
    const named = byName(naming, isNamed)({ source, numeric: allColumns(source) });
    const column = named?.find((own) => !numeric.includes(own));
    if (column !== undefined) throw unreadable(source, column);
    return undefined;
  };

const PAIR_IN_ONE_CELL = /^\D{0,4}\d*\.\d+[,; ]+-?\d*\.\d+\D{0,2}$/;

/** So is a place such as "(37.77, -122.41)", of which nothing tells the order. */
const refusePairInOneCell: Rule = ({ source }) => {
  const column = allColumns(source).find(
    (own) => isPlace(fullName(source, own)) && source.sample.some((cells) => PAIR_IN_ONE_CELL.test(cells[own] ?? "")),
  );
  if (column !== undefined) throw unreadable(source, column);
  return undefined;
};

/** The first rule that answers decides. */
const POINT_RULES: Rule[] = [
  ...[PLANE, GLOBE, MAP_GRID].map((naming) => unlessGeoJson(byName(naming, isNamed))),
  byGeometry,
  ...[GLOBE, MAP_GRID, PLANE].map((naming) => byName(naming, mentions)),
  (candidates) => byGroup([2, 3], isLatitudeFirst)(candidates)?.reverse(),
  byGroup([2, 3], isPlace),
  ...[PLANE, GLOBE, MAP_GRID].map(refuseUnreadable),
  refusePairInOneCell,
  onlyPair,
];
const PART_RULES: Rule[] = [
  byName(SOIL, isNamed),
  byName(SOIL, mentions),
  refuseUnreadable(SOIL),
  byGroup([3], isShares),
  onlyTriple,
  byGroup([3], (name) => !isPlace(name)),
];

/** A column that another flag names may still be one of these, as with --value clay, so it is left out only if that helps. */
export function guessColumns(
  source: Source,
  { simplex, poincare }: ReadOptions,
  label: number | undefined,
  spokenFor: readonly (number | undefined)[],
): number[] {
  const numeric = numericColumns(source.sample).filter(
    (column) => column !== label && !source.geometry?.includes(column),
  );
  for (const candidates of [numeric, numeric.filter((column) => !spokenFor.includes(column))]) {
    for (const rule of simplex ? PART_RULES : POINT_RULES) {
      const columns = rule({ source, numeric: candidates });
      if (columns) return columns;
    }
  }
  if (numericColumns(source.sample).length === 0)
    throw new FileError(
      `No column holds numbers. If the table was cut wrongly, see --delimiter.\n${listColumns(source)}`,
    );
  const what = simplex ? "three columns hold the parts" : "two columns hold x and y";
  const advice = simplex ? "--columns a,b,c" : "--columns a,b, or use --simplex for three-part data";
  const doubt = poincare && numeric.length > 2 ? " An embedding with more than two dimensions cannot be used." : "";
  throw new FileError(
    `It is not clear which ${what}.${doubt} Choose them with ${poincare ? "--columns a,b" : advice}.\n${listColumns(source)}`,
  );
}
