// Two numbers in twice the precision, one in each lane. A function returns their rounded values, and leaves what rounding
// left over in `lowParts`. Errors are in units of u², as in double-double.ts.

import { differenceErrors, productErrors } from "./precision";

export let lowParts = f64x2(0, 0);

/** a + b, exactly. */
export function exactSums(a: v128, b: v128): v128 {
  lowParts = inline.always(differenceErrors(a, f64x2.neg(b)));
  return f64x2.add(a, b);
}

/** (end − start)·(to − from), within 8u² of itself. The low parts may be up to 3u of it. */
export function productsOfSteps(start: v128, end: v128, from: v128, to: v128): v128 {
  const along = f64x2.sub(end, start);
  const step = f64x2.sub(to, from);
  const lostInFactors = f64x2.add(
    f64x2.mul(along, inline.always(differenceErrors(to, from))),
    f64x2.mul(inline.always(differenceErrors(end, start)), step),
  );
  lowParts = f64x2.add(inline.always(productErrors(along, step)), lostInFactors);
  return f64x2.mul(along, step);
}

/** Of two results of `productsOfSteps`. It adds 7u² of their sizes to their own errors. */
export function differences(a: v128, aLow: v128, b: v128, bLow: v128): v128 {
  const lost = f64x2.add(inline.always(differenceErrors(a, b)), f64x2.sub(aLow, bLow));
  return inline.always(exactSums(f64x2.sub(a, b), lost));
}

/** The steps and the error are those of `quotient`. */
export function quotients(a: v128, aLow: v128, b: v128, bLow: v128): v128 {
  const first = f64x2.div(a, b);
  const remainder = f64x2.sub(f64x2.sub(a, f64x2.mul(first, b)), inline.always(productErrors(first, b)));
  return inline.always(exactSums(first, f64x2.div(f64x2.sub(f64x2.add(remainder, aLow), f64x2.mul(first, bLow)), b)));
}
