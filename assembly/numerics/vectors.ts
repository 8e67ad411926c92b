// Vectors of the plane, each in one register.

function swapped(vector: v128): v128 {
  return v128.shuffle<f64>(vector, vector, 1, 0);
}

/** In both lanes. */
function dot(first: v128, second: v128): v128 {
  const terms = f64x2.mul(first, second);
  return f64x2.add(terms, swapped(terms));
}

/** The vector turned to the right. */
function across(vector: v128): v128 {
  return f64x2.mul(swapped(vector), f64x2(1, -1));
}

/** A linear map, given what it makes of a step in x and of one in y. */
export function mapped(perX: v128, perY: v128, vector: v128): v128 {
  const fromX = f64x2.mul(perX, v128.shuffle<f64>(vector, vector, 0, 0));
  return f64x2.add(fromX, f64x2.mul(perY, v128.shuffle<f64>(vector, vector, 1, 1)));
}

export function midway(first: v128, second: v128): v128 {
  return f64x2.mul(f64x2.add(first, second), f64x2.splat(0.5));
}

/** The point whose dot products with two normals are given, each in both lanes. */
export function crossLines(normal: v128, level: v128, otherNormal: v128, otherLevel: v128): v128 {
  const scaled = f64x2.sub(f64x2.mul(across(otherNormal), level), f64x2.mul(across(normal), otherLevel));
  return f64x2.div(scaled, inline.always(dot(normal, across(otherNormal))));
}

/** Where the Euclidean bisector of a and b crosses that of c and zero. */
export function crossBisectors(a: v128, b: v128, c: v128): v128 {
  const edge = f64x2.sub(b, a);
  const edgeLevel = inline.always(dot(edge, midway(a, b)));
  return inline.always(crossLines(edge, edgeLevel, c, inline.always(dot(c, f64x2.mul(c, f64x2.splat(0.5))))));
}

/** Whether a vector is shorter than some limits along both axes. False for NaN. */
export function isWithin(vector: v128, limits: v128): bool {
  return i64x2.bitmask(f64x2.lt(f64x2.abs(vector), limits)) === 0b11;
}
