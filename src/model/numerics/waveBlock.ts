// Sums of many waves at many points, a block of points at a time. See kernel/waves.ts.
import { WAVE_BYTES } from '../kernelBytes';
import { complexArray, type ComplexArray } from './complex';
import type { Progress } from './progress';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly blockPoints: () => number;
  readonly blockStart: () => number;
  readonly laySpherical: (
    count: number,
    x: number,
    y: number,
    z: number,
    distance: number,
    wavelength: number,
    turns: number,
    flat: number,
    tapered: number,
    from: number,
    to: number,
  ) => void;
  readonly layStationary: (
    count: number,
    cos: number,
    sin: number,
    bend: number,
    turns: number,
    size: number,
    slope: number,
    low: number,
    high: number,
  ) => void;
  readonly addWave: (count: number) => void;
}

/** The points `first` to `first + count` of a longer list, as the kernel holds them. */
export interface Block {
  readonly kernel: Kernel;
  readonly first: number;
  readonly count: number;
  /** These are the amplitudes of the wave that was laid out last. They may be changed before it is added. */
  readonly sizes: Float64Array;
  /** The sum starts at zero. Its real and imaginary parts alternate. */
  readonly sum: Float64Array;
}

/** The arrays are x, y and z. A coordinate that is left out is zero. */
type Coordinates = readonly Float64Array[];

/** About how long one wave takes at one point, in nanoseconds, as measured. Costs only weigh the stages of a job. */
export const WAVE_COST = 5;

let loaded: { kernel: Kernel; points: number; memory: Float64Array } | undefined;

function load(): NonNullable<typeof loaded> {
  const kernel = new WebAssembly.Instance(new WebAssembly.Module(WAVE_BYTES)).exports as unknown as Kernel;
  return { kernel, points: kernel.blockPoints(), memory: new Float64Array(kernel.memory.buffer, kernel.blockStart()) };
}

/** There is only one block, so `visit` must not start another sum. */
export function forEachBlock(coordinates: Coordinates, visit: (block: Block) => void): void {
  const { kernel, points, memory } = (loaded ??= load());
  const total = coordinates[0].length;
  for (let first = 0; first < total; first += points) {
    const count = Math.min(points, total - first);
    for (let axis = 0; axis < 3; axis++) {
      if (axis < coordinates.length) memory.set(coordinates[axis].subarray(first, first + count), axis * points);
      else memory.fill(0, axis * points, axis * points + count);
    }
    const sizes = memory.subarray(3 * points, 3 * points + count);
    visit({ kernel, first, count, sizes, sum: memory.subarray(5 * points, 5 * points + 2 * count).fill(0) });
  }
}

/** The sum at every point of the waves that `addWaves` adds to each block. */
export function sumOfWaves(
  coordinates: Coordinates,
  addWaves: (block: Block) => void,
  progress: Progress,
): ComplexArray {
  const { re, im } = complexArray(coordinates[0].length);
  forEachBlock(coordinates, (block) => {
    const { first, count, sum } = block;
    addWaves(block);
    for (let n = 0; n < count; n++) {
      re[first + n] = sum[2 * n];
      im[first + n] = sum[2 * n + 1];
    }
    progress((first + count) / re.length);
  });
  return { re, im };
}
