// Writes to the browser's history. Safari throws after about a hundred writes in a short time, so a refused one is tried again.

const RETRY_MILLISECONDS = 1000;

export type Method = "pushState" | "replaceState";

let waiting: { method: Method; timer: ReturnType<typeof setTimeout> } | undefined;

/** Only the latest write is tried again. It calls back once the browser has taken it. */
export function writeHistory(wanted: Method, entry: unknown, address: string, onWritten?: () => void): void {
  // The entry that is there still belongs to an earlier step.
  const method = waiting?.method === "pushState" ? "pushState" : wanted;
  forgetWrite();
  try {
    history[method](entry, "", address);
  } catch {
    waiting = { method, timer: setTimeout(() => writeHistory(method, entry, address, onWritten), RETRY_MILLISECONDS) };
    return;
  }
  onWritten?.();
}

export function forgetWrite(): void {
  clearTimeout(waiting?.timer);
  waiting = undefined;
}
