// The Wasm modules, compiled from bytes. For runtimes that forbid this, the build replaces this file by imports of them.

import { DISK_TEXT, KERNELS_TEXT, METRIC_TEXT } from "./generated/wasm.js";

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new WebAssembly.Module(bytes);
}

export const kernelsModule = (): WebAssembly.Module => compile(KERNELS_TEXT);

export const metricModule = (): WebAssembly.Module => compile(METRIC_TEXT);

export const diskModule = (): WebAssembly.Module => compile(DISK_TEXT);
