/** The WebAssembly of the folder `kernel`. The build writes kernelBytes.js. */
export declare const KERNEL_BYTES: Uint8Array<ArrayBuffer>;
