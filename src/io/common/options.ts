// Checks on the options that a user has typed.

import { checkArgument } from "../../base/input.js";
import { quote } from "./wording.js";

/** Options that cannot be followed, whatever the file holds. */
export class UsageError extends Error {}

export function insist(holds: unknown, message: string): asserts holds {
  if (!holds) throw new UsageError(message);
}

export function numberOf(
  flag: string,
  given: string | number | undefined,
  expected: string,
  isValid: (value: number) => boolean,
): number | undefined {
  if (given === undefined) return undefined;
  const text = String(given);
  insist(text.trim() !== "" && isValid(Number(text)), `--${flag} needs ${expected}, not ${quote(text)}.`);
  return Number(text);
}

export function oneOf<T extends string>(what: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((name) => name === String(text).trim().toLowerCase());
  insist(choice, `${quote(String(text))} is not ${what}. Choose from ${choices.join(", ")}.`);
  return choice;
}

/** Refuses an option with an unknown name, which would otherwise be ignored without a word. */
export function checkOptionNames(options: object, names: readonly string[]): void {
  checkArgument(typeof options === "object" && options !== null, "The options", "an object", options);
  for (const name of Object.keys(options))
    checkArgument(names.includes(name), "The name of an option", `one of ${names.join(", ")}`, name);
}
