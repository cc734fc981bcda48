// The line of sight between two arrays, element by element.
import type { AntennaArray, Point } from '../geometry';
import { partsOf, type Matrix } from '../numerics/matrix';
import type { Progress } from '../numerics/progress';
import { forEachBlock } from '../numerics/waveBlock';
import { axesOfPose, centreOf, toOwnFrame, toWorld } from '../pose';
import { elementsOf, hasPattern, patternOf, type Elements } from './elements';

const pointsOf = ({ count, x, y, z }: Elements): Point[] => Array.from({ length: count }, (_, n) => [x[n], y[n], z[n]]);

/** The elements of one end, in the own frame of the other. */
export const elementsSeenBy = (seeing: AntennaArray, other: AntennaArray): Point[] =>
  pointsOf(elementsOf(other)).map((point) => toOwnFrame(seeing, toWorld(other, point)));

/**
 * Returns the share of the power that an element of `seeing` takes from one of `other`, or undefined if `seeing` has no
 * pattern.
 */
function patternsOf(seeing: AntennaArray, other: AntennaArray): ((own: number, far: number) => number) | undefined {
  if (!hasPattern(seeing)) return undefined;
  const [{ x, y, z }, sources] = [elementsOf(seeing), elementsSeenBy(seeing, other)];
  return (own, far) => {
    const alongX = sources[far][0] - x[own];
    const alongY = sources[far][1] - y[own];
    const alongZ = sources[far][2] - z[own];
    const range = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    return patternOf(seeing, x[own], y[own], alongX, alongY, alongZ, range);
  };
}

/** Returns the offsets from an array's centre to each of its elements, along the axes of the world. */
function offsetsOf(array: AntennaArray): Float64Array[] {
  const [{ count, x, y, z }, [ofX, ofY, ofZ]] = [elementsOf(array), axesOfPose(array)];
  return [0, 1, 2].map((axis) => {
    const offsets = new Float64Array(count);
    for (let n = 0; n < count; n++) offsets[n] = x[n] * ofX[axis] + y[n] * ofY[axis] + z[n] * ofZ[axis];
    return offsets;
  });
}

/**
 * Sets the matrix to gain·A·exp(−jk(r − d₀)), with a row for each element of `down` and a column for each of `across`.
 * A row is the wave of one element, as the other array sees it.
 */
export function setLineOfSight(
  matrix: Matrix,
  down: AntennaArray,
  across: AntennaArray,
  gain: number,
  progress: Progress,
): void {
  const [[ownX, ownY, ownZ], parts] = [offsetsOf(down), partsOf(matrix)];
  const [apartX, apartY, apartZ] = centreOf(down).map((value, axis) => value - centreOf(across)[axis]);
  const [distance, { wavelength }] = [Math.hypot(apartX, apartY, apartZ), down];
  const [rowPattern, columnPattern] = [patternsOf(down, across), patternsOf(across, down)];
  const [flat, tapered] = down.amplitude === 'flat' && across.amplitude === 'flat' ? [gain, 0] : [0, gain * distance];
  forEachBlock(offsetsOf(across), ({ kernel, first, count, sizes, sum }) => {
    for (let row = 0; row < matrix.height; row++) {
      if (row % 64 === 0) progress((first + (count * row) / matrix.height) / matrix.width);
      const x = apartX + ownX[row];
      const y = apartY + ownY[row];
      const z = apartZ + ownZ[row];
      const range = Math.sqrt(x * x + y * y + z * z);
      // The kernel counts the phase from this element's own range, which is this much more than d₀.
      const excess =
        (ownX[row] * (x + apartX) + ownY[row] * (y + apartY) + ownZ[row] * (z + apartZ)) / (range + distance);
      kernel.laySpherical(count, x, y, z, range, wavelength, -excess / wavelength, flat, tapered, -Infinity, Infinity);
      if (rowPattern || columnPattern)
        for (let n = 0; n < count; n++)
          sizes[n] *= Math.sqrt((rowPattern?.(row, first + n) ?? 1) * (columnPattern?.(first + n, row) ?? 1));
      kernel.addWave(count);
      parts.set(sum, 2 * (row * matrix.width + first));
      sum.fill(0);
    }
  });
}
