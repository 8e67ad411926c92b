/** What the JSON output calls itself. A change that an older reader would misread needs a new version. */
export const FORMAT_NAME = "hilbert-delaunay";
export const FORMAT_VERSION = 1;
/** A result in the Poincaré disk has this version, which readers of the first refuse, and this word for its domain. */
export const DISK_VERSION = 2;
export const DISK_DOMAIN = "poincare";
