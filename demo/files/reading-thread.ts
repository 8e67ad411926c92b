// Reads a file off the main thread, with the command line's reader.

import { type Reading, readWithPreview } from "../../src/io/read/preview.js";
import type { Reply } from "./reading.js";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Reading>) => {
  readWithPreview(data, (preview) => reply({ preview })).then(
    ({ domain, messages, ...sites }) => reply({ sites, vertices: domain.vertices, messages }),
    (error: Error) => reply({ fault: error.message }),
  );
});
