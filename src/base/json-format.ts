/** What the JSON output calls itself. A change that an older reader would misread needs a new version. */
export const FORMAT_NAME = "hilbert-delaunay";
export const FORMAT_VERSION = 1;
