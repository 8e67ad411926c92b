// The one question that the kernels put to TypeScript.

/** `isBeyond` of side.ts, in exact arithmetic. */
export declare function isBeyondExactly(slot: i32, other: i32, ahead: i32, behind: i32): bool;
