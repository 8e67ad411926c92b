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

/** Where the line through the middle of a and b, with one normal, crosses that through the middle of c and zero, with another. */
export function crossBisectors(a: v128, b: v128, c: v128, edgeNormal: v128, diagonalNormal: v128): v128 {
  const fromEdge = f64x2.mul(across(diagonalNormal), inline.always(dot(edgeNormal, f64x2.add(a, b))));
  const fromDiagonal = f64x2.mul(across(edgeNormal), inline.always(dot(diagonalNormal, c)));
  const determinant = inline.always(dot(edgeNormal, across(diagonalNormal)));
  return f64x2.div(f64x2.sub(fromEdge, fromDiagonal), f64x2.add(determinant, determinant));
}
