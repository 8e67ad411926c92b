import { counted } from "../base/wording.js";
import { dbscan, type HilbertDelaunay, kCenters } from "../index.js";
import { FileError } from "../read/source.js";
import type { Options } from "./options.js";

export function findClusters(delaunay: HilbertDelaunay, choice: NonNullable<Options["clusters"]>): Int32Array {
  if ("radius" in choice) return dbscan(delaunay, choice.radius, choice.minSites);
  const distinct = delaunay.representatives.filter((place, index) => place === index).length;
  if (choice.count > distinct)
    throw new FileError(`--clusters asks for ${choice.count} clusters of ${counted(distinct, "distinct site")}.`);
  return kCenters(delaunay, choice.count).labels;
}

export function describeClusters(clusters?: Int32Array): string[] {
  if (!clusters) return [];
  const [count, noise] = [
    clusters.reduce((most, own) => Math.max(most, own + 1), 0),
    clusters.filter((own) => own < 0).length,
  ];
  return [`Found ${counted(count, "cluster")}${noise > 0 ? `, and ${counted(noise, "site")} in none` : ""}.`];
}
