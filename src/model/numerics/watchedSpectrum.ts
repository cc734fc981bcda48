// Spectra that report their progress, and that know beforehand how long they take.
import { complexArray, type ComplexArray } from './complex';
import type { Spectrum } from './nufft';
import { stages, UNWATCHED, type Progress } from './progress';

export interface WatchedSpectrum {
  (u: Float64Array, progress?: Progress): ComplexArray;
  /** About how many nanoseconds the next call takes, at so many points spread over the band. */
  readonly cost: (points: number) => number;
}

/** What a fast transform takes for each sample that goes in and each point that comes out, in nanoseconds, as measured. */
const [SAMPLE_COST, POINT_COST] = [500, 150];
/** The slowest form takes about 10 ms for one path at this many points. */
const POINTS_AT_ONCE = 2 ** 14;

export const transformCost = (samples: number, points: number): number => samples * SAMPLE_COST + points * POINT_COST;

export const watched = (
  compute: (u: Float64Array, progress: Progress) => ComplexArray,
  cost: WatchedSpectrum['cost'],
): WatchedSpectrum => Object.assign((u: Float64Array, progress = UNWATCHED) => compute(u, progress), { cost });

/** Has `fill` write the values a stretch of u at a time, so that progress is reported in between. */
export function inStretches(
  u: Float64Array,
  fill: (values: ComplexArray, u: Float64Array, progress: Progress) => void,
  progress: Progress,
): ComplexArray {
  const { re, im } = complexArray(u.length);
  for (let first = 0; first < u.length; first += POINTS_AT_ONCE) {
    const end = Math.min(u.length, first + POINTS_AT_ONCE);
    const values = { re: re.subarray(first, end), im: im.subarray(first, end) };
    fill(values, u.subarray(first, end), (share) => progress((first + share * (end - first)) / u.length));
  }
  return { re, im };
}

/** The transform of `count` samples of a field that costs `fieldCost` at each. It is made when it is first asked for. */
export function transformOnDemand(
  count: number,
  fieldCost: number,
  transform: (ofField: Progress) => Spectrum,
): WatchedSpectrum {
  let made: Spectrum | undefined;
  const costs = (points: number): number[] => [
    made ? 0 : count * fieldCost,
    made ? 0 : count * SAMPLE_COST,
    points * POINT_COST,
  ];
  return watched(
    (u, progress) => {
      const [ofField, , ofPoints] = stages(progress, costs(u.length));
      const spectrum = (made ??= transform(ofField));
      const fill = (values: ComplexArray, some: Float64Array, ofStretch: Progress): void => {
        ofStretch(0);
        const { re, im } = spectrum(some);
        values.re.set(re);
        values.im.set(im);
      };
      return inStretches(u, fill, ofPoints);
    },
    (points) => costs(points).reduce((total, cost) => total + cost),
  );
}
