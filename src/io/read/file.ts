// The whole way from the bytes of a file to its sites, which the command line and `readSites` share.

import type { Domain } from "../../index.js";
import { readRecords } from "./records.js";
import { NOT_CHOSEN } from "./rows.js";
import { describeSkipped, type Sites, selectSites } from "./sites.js";
import { FileError, type ReadOptions } from "./source.js";

export function sitesInFile(bytes: Uint8Array, options: ReadOptions, domain?: Domain): Sites {
  return selectSites(readRecords(bytes, options), { ...options, domain });
}

/** Refuses a file if a row that the user did not leave out could not be a site. */
export function refuseSkipped({ skipped }: Pick<Sites, "skipped">, lead: string): void {
  const faulty = skipped.filter(({ reason }) => reason !== NOT_CHOSEN);
  if (faulty.length > 0) throw new FileError([lead, ...describeSkipped(faulty)].join("\n  "));
}
