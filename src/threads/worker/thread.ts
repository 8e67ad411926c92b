// The program of a worker that builds in a polygon. The build embeds it as text, so that no bundler has a second file to find.

import { polygonKind } from "../../core/model/polygon-kind.js";
import { Polygon } from "../../core/plane/polygon.js";
import { type Port, serveKind } from "./serve.js";

export const serve = (port: Port): void => serveKind(port, ({ vertices }) => polygonKind(new Polygon(vertices)));
