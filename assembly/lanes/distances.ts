// What a measure leaves for the test: the distances from each lane's witness, in any unit that grows with the distance.

import { all } from "../numerics/singles";

export let toA = all(0);
export let toB = all(0);
export let toC = all(0);
export let toQuery = all(0);
/** Two of them are in the right order if they differ by more than this. */
export let margin = all(0);

export function setDistances(a: v128, b: v128, c: v128, query: v128, error: v128): void {
  toA = a;
  toB = b;
  toC = c;
  toQuery = query;
  margin = error;
}
