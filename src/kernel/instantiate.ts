import { InputError } from "../base/errors.js";

export function instantiate<Exports>(getModule: () => WebAssembly.Module, imports?: WebAssembly.Imports): Exports {
  try {
    return new WebAssembly.Instance(getModule(), imports).exports as Exports;
  } catch (cause) {
    if (cause instanceof RangeError) {
      throw new InputError(
        "out-of-memory",
        "Out of memory for the WebAssembly kernels. Raise any limit on address space.",
      );
    }
    const advice = "In a page, add 'wasm-unsafe-eval' to script-src in the content security policy.";
    throw new Error(`hilbert-delaunay needs WebAssembly with SIMD, which is blocked or missing here. ${advice}`, {
      cause,
    });
  }
}
