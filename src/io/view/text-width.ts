// How wide a text is, and how it is made to fit.

/** No less than the width of a text in a sans-serif font, in units of its size. */
export function widthOf(text: string): number {
  const widthOfLetter = (letter: string): number =>
    /[ .,:;'!|ijl]/.test(letter)
      ? 0.33
      : /[mwMW%@…]|[^\0-\u052f−]/u.test(letter)
        ? 1
        : /\p{Lu}/u.test(letter)
          ? 0.75
          : 0.62;
  return [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

/** A text, cut short if it is wider than this many units of its size. */
export function fitted(text: string, most: number): string {
  const letters = [...text].slice(0, Math.ceil(4 * most));
  if (widthOf(text) <= most) return text;
  while (letters.length > 1 && widthOf(`${letters.join("")}…`) > most) letters.pop();
  return `${letters.join("")}…`;
}

/** Texts cut short like that. If two would then be equal, all lose the words that they start with instead. */
export function fittedApart(texts: readonly string[], most: number): string[] {
  const short = texts.map((text) => fitted(text, most));
  return texts.map((text, k) => {
    const twins = texts.filter((other, place) => other !== text && short[place] === short[k]);
    if (twins.length === 0) return short[k];
    const differsAt = text.split("").findIndex((letter, place) => twins.some((twin) => twin[place] !== letter));
    const shared = differsAt < 0 ? text.length : differsAt;
    const wordStart = text.lastIndexOf(" ", shared - 2) + 1;
    return fitted(`…${text.slice(shared - wordStart < most / 2 ? wordStart : Math.max(0, shared - 1))}`, most);
  });
}

/** A text in lines of at most this many units of its size. Only a word that is wider than a line is broken. */
export function wrapped(text: string, most: number): string[] {
  const pieces = text.split(/(?<= )/).flatMap((word) => (widthOf(word) > most ? [...word] : word));
  const lines = [""];
  for (const piece of pieces) {
    if (widthOf(lines[lines.length - 1] + piece.trimEnd()) > most) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}
