/** The colour of lines and text, and that of what should stand back from them. */
export const INK = "#101828";
export const QUIET = "#475467";

/** CSS separates the three numbers of a colour by spaces or by commas, and d3-color knows only commas. */
export const withCommas = (color: string): string =>
  color.replace(/\(\s*([\d.]+%?)(?:deg)?\s+([\d.]+%?)\s+([\d.]+%?)\s*\)/, "($1,$2,$3)");
