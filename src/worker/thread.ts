// The program of a worker that builds in a polygon. The build embeds it as text, so that no bundler has a second file to find.

import { polygonKind } from "../model/polygon-kind.js";
import { Polygon } from "../plane/polygon.js";
import { type Port, serveKind } from "./serve.js";

export const serve = (port: Port): void => serveKind(port, ({ vertices }) => polygonKind(new Polygon(vertices)));
