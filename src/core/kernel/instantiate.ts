import { InputError } from "../../base/errors.js";

export function instantiate<Exports>(getModule: () => WebAssembly.Module, imports?: WebAssembly.Imports): Exports {
  try {
    return new WebAssembly.Instance(getModule(), imports).exports as Exports;
  } catch (cause) {
    if (cause instanceof RangeError) {
      const fault =
        "The WebAssembly kernels got no memory. V8 reserves about 10 GB of address space for them, though they use little.";
      const advice =
        "Lift any limit on address space, such as ulimit -v, or start Node with --disable-wasm-trap-handler.";
      throw new InputError("out-of-memory", `${fault} ${advice}`);
    }
    const advice = "In a page, add 'wasm-unsafe-eval' to script-src in the content security policy.";
    throw new Error(`hilbert-delaunay needs WebAssembly with SIMD, which is blocked or missing here. ${advice}`, {
      cause,
    });
  }
}
