/** What was wrong with some input. The codes never change, so a program can test them. */
export type InputErrorCode =
  | "not-a-number"
  | "wrong-shape"
  | "out-of-range"
  | "outside-domain"
  | "part-not-positive"
  | "domain-no-area"
  | "domain-not-convex"
  | "domain-winds-twice"
  | "too-many-sites"
  | "too-many-vertices"
  | "out-of-memory"
  | "same-point"
  | "no-such-site"
  | "not-compositions"
  | "bad-argument"
  | "bad-file";

/** Input that cannot be used. The call that threw it changed nothing. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** What kind of fault it is. */
  readonly code: InputErrorCode;
  /** The index of the site, row or vertex at fault, if one is. */
  readonly index?: number;

  constructor(code: InputErrorCode, message: string, index?: number) {
    super(message);
    this.code = code;
    if (index !== undefined) this.index = index;
  }
}
