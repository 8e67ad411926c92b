/** The address of each program that has been started. */
const scripts = new Map<string, string>();

/** A program comes as text, since a page at a file: address cannot start a worker from a second file. */
export function startThread(program: string): Worker {
  const address = scripts.get(program) ?? URL.createObjectURL(new Blob([program], { type: "text/javascript" }));
  scripts.set(program, address);
  return new Worker(address);
}
