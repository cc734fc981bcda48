// Loads the WebAssembly of kernel/plane.ts, whose modules explain each function. Addresses are passed as numbers.
import { PLANE_BYTES } from '../kernelBytes';

type OfNumbers = (...values: number[]) => number;

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly clear: () => void;
  readonly reserve: (bytes: number) => number;
  readonly bytesOf: (count: number) => number;
  readonly placeSource: (x: number, y: number, z: number) => void;
  readonly separate: OfNumbers;
  readonly transformTerms: OfNumbers;
  readonly sincFactors: OfNumbers;
  readonly reservePowers: (uCount: number, vCount: number) => number;
  readonly takeSpectrum: (...values: number[]) => void;
  readonly totalOnDisc: (kept: number) => number;
  readonly overlapOnDisc: (kept: number, scale: number) => number;
  readonly overlapOnStrips: OfNumbers;
}

/** Nodes and their weights. Plain arrays are made many times as fast as typed ones, and a cell needs a dozen. */
export interface Rule {
  readonly nodes: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

export type StoredRule = readonly [nodes: number, weights: number, count: number];

let loaded: Exports | undefined;
let doubles = new Float64Array(0);

export const planeKernel = (): Exports =>
  (loaded ??= new WebAssembly.Instance(new WebAssembly.Module(PLANE_BYTES)).exports as unknown as Exports);

/** Copies numbers into the kernel, where they last until it is cleared. */
export function store(values: ArrayLike<number>): number {
  const address = planeKernel().reserve(8 * values.length);
  // A view is emptied when the memory grows.
  if (doubles.length === 0) doubles = new Float64Array(planeKernel().memory.buffer);
  doubles.set(values, address / 8);
  return address;
}

export const storeRule = ({ nodes, weights }: Rule): StoredRule => [store(nodes), store(weights), nodes.length];
