// The Wasm modules, compiled from bytes. For runtimes that forbid this, the build replaces this file by imports of them.

import { KERNELS_HEX, METRIC_HEX } from "../generated/wasm.js";

/** The low four bits of a digit's code are its value, and those of a letter's are 9 short. */
const digitOf = (code: number): number => (code & 15) + 9 * (code >> 6);

/** The bytes follow the last colon. Before it the build puts the licence notices, where no minifier can drop them. */
function compile(text: string): WebAssembly.Module {
  const hex = text.slice(text.lastIndexOf(":") + 1);
  const bytes = new Uint8Array(hex.length / 2);
  for (let k = 0; k < bytes.length; k++)
    bytes[k] = 16 * digitOf(hex.charCodeAt(2 * k)) + digitOf(hex.charCodeAt(2 * k + 1));
  return new WebAssembly.Module(bytes);
}

export const kernelsModule = (): WebAssembly.Module => compile(KERNELS_HEX);

export const metricModule = (): WebAssembly.Module => compile(METRIC_HEX);
