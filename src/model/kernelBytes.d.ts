/** The WebAssembly of the folder `kernel`. The build writes kernelBytes.js. */
export declare const CELL_BYTES: Uint8Array<ArrayBuffer>;
export declare const PHASOR_BYTES: Uint8Array<ArrayBuffer>;
export declare const MATRIX_BYTES: Uint8Array<ArrayBuffer>;
export declare const WAVE_BYTES: Uint8Array<ArrayBuffer>;
export declare const PLANE_BYTES: Uint8Array<ArrayBuffer>;
