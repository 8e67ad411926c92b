// The entry hilbert-delaunay/paper, for readers of Gezalyan, Kim, Lopez, Skora, Stefankovic and Mount, arXiv:2312.05987.

export { checkTriangles, type TriangleCheck, type WrongTriangle } from "./paper/check.js";
export { type ConcurrentLines, concurrentLines } from "./paper/concurrent-lines.js";
export { triangulateByFlips } from "./paper/delaunay.js";
export { Sketch } from "./paper/sketch.js";
export type { BallTest, Counts, Edge, FlipOptions, FlipResult, Step, StepTooth } from "./paper/types.js";
