// The Wasm modules, compiled from bytes. For runtimes that forbid this, the build replaces this file by imports of them.

import { bytesOf } from "./byte-text.js";
import { DISK_TEXT, KERNELS_TEXT, METRIC_TEXT } from "./generated/wasm.js";

/** The bytes follow the last space. Before it the build puts the licence notices, where no minifier can drop them. */
const compile = (text: string): WebAssembly.Module =>
  new WebAssembly.Module(bytesOf(text.slice(text.lastIndexOf(" ") + 1)));

export const kernelsModule = (): WebAssembly.Module => compile(KERNELS_TEXT);

export const metricModule = (): WebAssembly.Module => compile(METRIC_TEXT);

export const diskModule = (): WebAssembly.Module => compile(DISK_TEXT);
