// The entry of the module for the hyperbolic plane. It is apart from the others, so that only its users ship it.
// Each function takes its points as arguments and needs no buffer. Only `solveBall` overwrites one, BALL.

export { BALL, solveBall } from "./disk/ball";
export { estimateDistance, roundedLength } from "./disk/length";
export { inCircle, inHoroball, orient, precedes } from "./disk/predicates";
