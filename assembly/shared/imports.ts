// What the kernels ask of TypeScript.

/** `isBeyond` of side.ts, in exact arithmetic. */
export declare function isBeyondExactly(slot: i32, other: i32, ahead: i32, behind: i32): bool;

/** Gives a joint, whose spoke is set, its place and its sides. */
export declare function placeJointExactly(joint: i32): void;

/** Reports the control point and weight of the arc between two stations. False if it is straight. */
export declare function fitArcExactly(from: i32, to: i32): bool;

/** Takes the piece of a bisector that ends at a station: a line, or the conic that has been reported. */
export declare function takePiece(to: i32, isCurved: bool): void;

/** Takes the points of a polyline's buffer, from the second to the last but one. */
export declare function takePoints(count: i32): void;
