// The paper's insertion of one site, as frames that can be shown in any order.

import type { HilbertDelaunay, Point } from "../../src/index.js";
import { counted } from "../../src/io/common/wording.js";
import { type BallTest, type Edge, type Step, type StepTooth, triangulateByFlips } from "../../src/paper.js";
import { pointAt } from "../points.js";
import type { Scene } from "../scene/scene.js";

export interface Frame {
  /** The paper's name for the procedure at work, and what it does here. */
  procedure: string;
  sentence: string;
  edges: Edge[];
  teeth: StepTooth[];
  /** Its numbers of sites, triangles and hull edges, in words. */
  counts: string[];
  /** What this frame has changed. */
  step?: Step;
  /** The triangle or tooth that holds the site, or else the gap. */
  face?: readonly Point[];
  gap?: readonly Point[];
  test?: BallTest;
}

export interface Insertion {
  /** The scene with the new site, which is its last. */
  after: Scene;
  frames: Frame[];
  /** The paper's Lemma 17 says that the teeth of a flip never need fixing. */
  isAgainstLemma: boolean;
}

const JOINS = {
  triangle: "The site is joined to the three corners, which splits the triangle in three.",
  tooth: "The site is joined to the tooth’s two sites. That makes a triangle and two new teeth.",
  gap: "The site is joined to the one site of the gap. The new edge has a tooth on each side.",
};

function describeTest({ procedure, ball, holdsSite }: BallTest): string {
  if (procedure === "FixTooth")
    return holdsSite
      ? "The ball of the tooth on this edge holds the site, so that tooth and the new one overlap."
      : "The ball of the tooth on this edge does not hold the site, so both teeth stay.";
  const subject = `The ball of the ${ball.sites.length === 3 ? "triangle" : "tooth"} across this edge`;
  return holdsSite
    ? `${subject} holds the site, so the edge must go.`
    : `${subject} does not hold the site, so the edge stays.`;
}

function describeStep({ kind, added }: Step, isAgainstLemma: boolean): Pick<Frame, "procedure" | "sentence"> {
  if (kind === "flip") {
    const sentence =
      added.length > 0
        ? "The edge is flipped: it now joins the site to the far corner."
        : "The edge is removed, and the tooth across it gives way to two new teeth.";
    return { procedure: "FlipEdge", sentence };
  }
  if (kind !== "fix-tooth") return { procedure: "Insert", sentence: JOINS[kind as keyof typeof JOINS] };
  const remark = isAgainstLemma ? " A flip made one of the two, which Lemma 17 says cannot happen." : "";
  return { procedure: "FixTooth", sentence: `The two teeth give way to a triangle and one tooth.${remark}` };
}

/** The paper's steps have no shape for a gap, so that is the one of the scene's own triangulation. */
function faceOf(
  { kind, added, removedTeeth }: Step,
  coords: Float64Array,
  before: HilbertDelaunay,
  site: Point,
): Pick<Frame, "face" | "gap"> {
  const corners = added.map(([other]) => pointAt(coords, other));
  if (kind !== "gap") return { face: [...corners, ...removedTeeth.map(({ apex }) => apex)] };
  const location = before.locate(...site);
  return { gap: location?.kind === "gap" ? before.gaps()[location.index].polygon : corners };
}

/** The triangulation has two places or more, and the site is at another. */
export function insertionOf(before: HilbertDelaunay, after: Scene): Insertion {
  const [{ coords }, last] = [after.delaunay, after.count - 1];
  let isAgainstLemma = false;
  const [edges, teeth, flippedTeeth] = [new Map<string, Edge>(), new Map<string, StepTooth>(), new Set<string>()];
  const frames: Frame[] = [];
  function add(frame: Omit<Frame, "edges" | "teeth" | "counts">): void {
    // Each side of an edge has a triangle, or on the hull, a tooth.
    const triangleCount = (2 * edges.size - teeth.size) / 3;
    const counts = [counted(after.count, "site"), counted(triangleCount, "triangle"), counted(teeth.size, "hull edge")];
    frames.push({ ...frame, counts, edges: [...edges.values()], teeth: [...teeth.values()] });
  }
  function onStep(step: Step): void {
    const isShown = step.site === last;
    if (isShown && frames.length === 0)
      add({
        procedure: "Insert",
        sentence: `The new site lies in this ${step.kind}.`,
        ...faceOf(step, coords, before, after.pointOf(last)),
      });
    for (const edge of step.removed) edges.delete(String(edge.toSorted()));
    for (const edge of step.added) edges.set(String(edge.toSorted()), edge);
    for (const tooth of step.removedTeeth) teeth.delete(String(tooth.sites));
    for (const tooth of step.addedTeeth) teeth.set(String(tooth.sites), tooth);
    if (!isShown) return;
    const fixesFlip =
      step.kind === "fix-tooth" && step.removedTeeth.some(({ sites }) => flippedTeeth.has(String(sites)));
    isAgainstLemma ||= fixesFlip;
    add({ ...describeStep(step, fixesFlip), step });
    if (step.kind === "flip") for (const { sites } of step.addedTeeth) flippedTeeth.add(String(sites));
  }
  function onTest(test: BallTest): void {
    if (test.site === last) add({ procedure: test.procedure, sentence: describeTest(test), test });
  }
  triangulateByFlips(after.inPolygon, { order: "input", onStep, onTest });
  add({
    procedure: "Done",
    sentence: "Every ball is empty again, so this is the Delaunay triangulation with the new site.",
  });
  return { after, frames, isAgainstLemma };
}
