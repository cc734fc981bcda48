// Takes one value for each element out of a stored array, once its axes have their roles.
import { complexArray } from '../../model/numerics/complex';
import { Problem } from '../../problem';
import type { AxisRole } from '../../wanted';
import type { Reading } from './axes';
import { list, longAxesOf } from './names';
import { sizeOf, type Samples, type StoredArray } from './stored';

/** No channel is this many seconds long, so larger delays are in another unit. */
const LONGEST_DELAY = 0.5;

const axesAs = (reading: Reading, role: AxisRole): number[] =>
  [...reading.keys()].filter((axis) => reading[axis] === role);

export const countAs = ({ shape }: StoredArray, reading: Reading, role: AxisRole): number =>
  sizeOf(axesAs(reading, role).map((axis) => shape[axis]));

/**
 * Returns `indices` with the axes of one role set to their nth combination. As in MATLAB, the first axis counts
 * fastest.
 */
export function movedTo(
  { shape }: StoredArray,
  reading: Reading,
  indices: readonly number[],
  role: AxisRole,
  nth: number,
): number[] {
  let rest = nth;
  return indices.map((index, axis) => {
    if (reading[axis] !== role) return index;
    const own = rest % shape[axis];
    rest = Math.floor(rest / shape[axis]);
    return own;
  });
}

/** The axis along which a row of elements lies, or −1 if a row is one element. */
const rowAxisOf = (reading: Reading): number => Math.max(reading.indexOf('element'), reading.indexOf('x'));

function rowOf(array: StoredArray, axis: number, indices: readonly number[]): Samples {
  if (axis >= 0) return array.vector(axis, indices);
  const shortest = Math.max(0, array.shape.indexOf(Math.min(...array.shape)));
  const { re, im } = array.vector(
    shortest,
    indices.map((index, other) => (other === shortest ? 0 : index)),
  );
  const place = indices.at(shortest) ?? 0;
  return { re: re.subarray(place, place + 1), im: im.subarray(place, place + 1) };
}

/** For each long axis of the delays, the axis of the data that it runs along. */
function alignDelays(data: StoredArray, reading: Reading, delays: StoredArray): number[] {
  const own = longAxesOf(delays);
  const match = (done: readonly number[]): number[][] =>
    done.length === own.length
      ? [[...done]]
      : longAxesOf(data)
          .filter(
            (axis) =>
              axis > (done.at(-1) ?? -1) &&
              reading[axis] !== 'part' &&
              data.shape[axis] === delays.shape[own[done.length]],
          )
          .flatMap((axis) => match([...done, axis]));
  const aligned = match([]).find((axes) =>
    axesAs(reading, 'path').every((axis) => data.shape[axis] === 1 || axes.includes(axis)),
  );
  if (aligned) return aligned;
  throw new Problem(`The delays ${list([delays])} have neither the shape of ${list([data])} nor that of its paths.`);
}

/** Gives the delays in seconds along a row of elements. */
function delayReader(
  data: StoredArray,
  reading: Reading,
  delays: StoredArray,
): (indices: readonly number[]) => Float64Array {
  const [own, aligned] = [longAxesOf(delays), alignDelays(data, reading, delays)];
  return (indices) => {
    const at = delays.shape.map((_, axis) => indices[aligned[own.indexOf(axis)]] ?? 0);
    const { re } = rowOf(delays, own[aligned.indexOf(rowAxisOf(reading))] ?? -1, at);
    if (re.some((delay) => delay > LONGEST_DELAY))
      throw new Problem(`Delays are in seconds, but ${delays.name} has values of over ${LONGEST_DELAY}.`);
    return re;
  };
}

/**
 * Takes one value for each element, with x changing fastest, and sums over any paths. `start` gives the indices along
 * the axes `other` and `frequency`. With `travel`, each path gets the phase of its delay.
 */
export function sliceOf(
  data: StoredArray,
  reading: Reading,
  start: readonly number[],
  travel?: { readonly delays: StoredArray; readonly carrier: number },
): Samples {
  const axis = rowAxisOf(reading);
  const [width, rows, paths] = [data.shape[axis] ?? 1, countAs(data, reading, 'z'), countAs(data, reading, 'path')];
  const delaysAt = travel && delayReader(data, reading, travel.delays);
  const total = complexArray(width * rows);
  for (let step = 0; step < rows * paths; step++) {
    const row = step % rows;
    const indices = movedTo(data, reading, movedTo(data, reading, start, 'z', row), 'path', Math.floor(step / rows));
    const { re, im: stored } = rowOf(data, axis, indices);
    const im = reading.includes('part') ? rowOf(data, axis, movedTo(data, reading, indices, 'part', 1)).re : stored;
    const delays = delaysAt?.(indices);
    for (let n = 0; n < width; n++) {
      const delay = delays ? delays[delays.length > 1 ? n : 0] : 0;
      // Ray tracers fill up with a delay of −1 or NaN where there is no path.
      if (delay === -1 || Number.isNaN(delay)) continue;
      const phase = -2 * Math.PI * (travel?.carrier ?? 0) * delay;
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      total.re[row * width + n] += delays ? re[n] * cos - im[n] * sin : re[n];
      total.im[row * width + n] += delays ? re[n] * sin + im[n] * cos : im[n];
    }
  }
  return total;
}
