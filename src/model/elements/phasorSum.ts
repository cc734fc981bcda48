// The sum over an array's elements that every gain comes down to. See kernel/phasors.ts.
import { unitVector, type Amplitude, type AntennaArray, type Place } from '../geometry';
import { PHASOR_BYTES } from '../kernelBytes';
import type { Elements } from './elements';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly start: () => number;
  readonly sumPower: (
    length: number,
    x: number,
    y: number,
    z: number,
    distance: number,
    wavelength: number,
    amplitude: number,
    radius: number,
  ) => number;
}

/** A weight for each element. These arrays must not change once they have been summed over. */
export interface Weights {
  readonly turns: Float64Array;
  readonly sizes: Float64Array;
}

const PAGE_BYTES = 65_536;
const SLOTS = 5;
const SIZE_SLOT = 4;
const AMPLITUDE_CODES: Readonly<Record<Amplitude, number>> = { flat: 0, taper: 1, projected: 2, polarized: 3 };

let loaded: Kernel | undefined;
/** What the kernel's memory holds. A sweep sums over the same elements and weights many times in a row. */
const held: (Float64Array | undefined)[] = [];

function hold(kernel: Kernel, slot: number, values: Float64Array, length: number): void {
  const missing = kernel.start() + 8 * length * SLOTS - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  const memory = new Float64Array(kernel.memory.buffer, kernel.start() + 8 * length * slot, length);
  // An odd count is filled up with a twin of the last element, whose size is zero.
  memory[length - 1] = slot === SIZE_SLOT ? 0 : values[values.length - 1];
  memory.set(values);
  held[slot] = values;
}

/** |Σ size·exp(j2π(turns − (r − d)/wavelength))|². If `array` is given, each term also has the amplitude |g| of its element. */
export function phasorPower(
  { count, x, y, z }: Elements,
  { turns, sizes }: Weights,
  place: Place,
  wavelength: number,
  array?: AntennaArray,
): number {
  const kernel = (loaded ??= new WebAssembly.Instance(new WebAssembly.Module(PHASOR_BYTES))
    .exports as unknown as Kernel);
  const length = count + (count % 2);
  if (held[0] !== x) hold(kernel, 0, x, length);
  if (held[1] !== y) hold(kernel, 1, y, length);
  if (held[2] !== z) hold(kernel, 2, z, length);
  if (held[3] !== turns) hold(kernel, 3, turns, length);
  if (held[SIZE_SLOT] !== sizes) hold(kernel, SIZE_SLOT, sizes, length);
  const direction = unitVector(place);
  const { distance } = place;
  const amplitude = array ? AMPLITUDE_CODES[array.amplitude ?? 'taper'] : AMPLITUDE_CODES.flat;
  const radius = array?.shape === 'circle' ? array.radius : 0;
  return kernel.sumPower(
    length,
    distance * direction[0],
    distance * direction[1],
    distance * direction[2],
    distance,
    wavelength,
    amplitude,
    radius,
  );
}

/** A sum over this many elements in all takes about a millisecond. */
const ELEMENTS_PER_REPORT = 300_000;

/** Returns how many sums of this size to do between two reports of progress. */
export const reportEvery = (elements: number): number => Math.ceil(ELEMENTS_PER_REPORT / elements);
