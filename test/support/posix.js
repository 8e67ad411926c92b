import { describe, test } from "vitest";

export const isPosix = process.platform !== "win32";
if (!isPosix)
  console.warn("Tests of shells, links, permissions and signals are skipped, because they need a POSIX system.");

export const [posixTest, describePosix] = [test.runIf(isPosix), describe.runIf(isPosix)];
