// What the page and the reading thread tell each other, and the page's end of that.

import type { Point } from "../../src/index.js";
import type { SiteRows } from "../../src/io/common/site-rows.js";
import type { Preview, Reading } from "../../src/io/read/preview.js";
import { startThread } from "../threads.js";

/** A preview comes first, if the file is a table at all. Sites or a fault end the reading. */
export type Reply =
  { preview: Preview } | { sites: SiteRows; vertices: readonly Point[]; messages: string[] } | { fault: string };

/** The program of the thread, which the build sets. */
declare const READING_THREAD: string;

/** Returns the function that stops it. */
export function startReading(reading: Reading, onReply: (reply: Reply) => void): () => void {
  const thread = startThread(READING_THREAD);
  const stop = (): void => {
    thread.onmessage = thread.onerror = null;
    thread.terminate();
  };
  thread.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (!("preview" in data)) stop();
    onReply(data);
  };
  thread.onerror = (event) => {
    event.preventDefault();
    stop();
    onReply({ fault: `The file could not be read. ${event.message ?? "The reader did not start."}` });
  };
  thread.postMessage(reading);
  return stop;
}
