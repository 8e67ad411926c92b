import { normal } from "./parts.js";

/**
 * A tree in the Poincaré disk, as an embedding of a hierarchy has it: each level is farther out, and each node shares out its
 * angle among its children. Returns the x, y and top branch of each node.
 */
export function treeEmbedding(branches, depth, next) {
  const nodes = [[0, 0, "root"]];
  function grow(level, start, width, branch) {
    const angle = start + width * (0.5 + 0.08 * normal(next));
    const radius = Math.tanh((0.95 * level + 0.12 * normal(next)) / 2);
    nodes.push([radius * Math.cos(angle), radius * Math.sin(angle), branch]);
    const children = level < depth ? 2 + Math.floor(2 * next()) : 0;
    for (let k = 0; k < children; k++) grow(level + 1, start + (width * k) / children, width / children, branch);
  }
  for (let k = 0; k < branches; k++) grow(1, (2 * Math.PI * k) / branches, (2 * Math.PI) / branches, "ABCDEFGH"[k]);
  return nodes;
}
