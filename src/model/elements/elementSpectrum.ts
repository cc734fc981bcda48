// The spectrum of the elements of a flat array of any shape: Δ·Σ h·exp(−jk(ux + vz)), with a Δ for each axis.
import { waveNumber, type AntennaArray, type Source } from '../geometry';
import { addPolar, complexArray, type ComplexArray } from '../numerics/complex';
import { evenSum, unevenSum, type Effort, type Spectrum } from '../numerics/nufft';
import { transformOnDemand, type WatchedSpectrum } from '../numerics/watchedSpectrum';
import { WAVE_COST } from '../numerics/waveBlock';
import { elementCount, spacingsOf } from '../shapes';
import { amplitudesOf, elementResponse, elementsOf, lagsTo } from './elements';

/** Returns the spectrum of one sample at each element. The elements must lie along x. */
export function spectrumAlongX(array: AntennaArray, samples: ComplexArray): Spectrum {
  const [spacing] = spacingsOf(array);
  const scaled = { re: samples.re.map((value) => value * spacing), im: samples.im.map((value) => value * spacing) };
  if (array.shape === 'line') return evenSum(scaled, spacing / array.wavelength);
  return unevenSum(
    elementsOf(array).x.map((x) => x / array.wavelength),
    scaled,
  );
}

/** The indices of the elements that share each value of a coordinate. */
export function groupsBy(coordinate: Float64Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  coordinate.forEach((value, n) => {
    if (!groups.has(value)) groups.set(value, []);
    groups.get(value)?.push(n);
  });
  return groups;
}

/** For each u in turn, the spectrum as a function of v. Each row of one z is transformed first, and then the column of the results. */
export function* elementColumns(
  array: AntennaArray,
  samples: ComplexArray,
  u: Float64Array,
  { kernel, progress }: Effort = {},
): Generator<Spectrum> {
  const { x, z } = elementsOf(array);
  const rows = [...groupsBy(z)];
  const [alongX, alongZ] = spacingsOf(array);
  const transformed = rows.map(([, members], row) => {
    progress?.((0.6 * row) / rows.length);
    const [re, im] = [samples.re, samples.im].map((part) =>
      Float64Array.from(members, (n) => part[n] * alongX * alongZ),
    );
    return unevenSum(
      Float64Array.from(members, (n) => x[n] / array.wavelength),
      { re, im },
      kernel,
    )(u);
  });
  const heights = Float64Array.from(rows, ([height]) => height / array.wavelength);
  for (let i = 0; i < u.length; i++) {
    progress?.(0.6 + (0.4 * i) / u.length);
    const [re, im] = (['re', 'im'] as const).map((part) => Float64Array.from(transformed, (row) => row[part][i]));
    yield unevenSum(heights, { re, im }, kernel);
  }
}

/**
 * Returns a function that gives the spectrum over u at one v, at `ratio` times the carrier. The elements are grouped
 * once for all frequencies.
 */
export function spectrumCuts(array: AntennaArray, source: Source, v: number): (ratio: number) => Spectrum {
  const elements = elementsOf(array);
  const columns = [...groupsBy(elements.x)];
  const [sizes, lags] = [amplitudesOf(array, source), lagsTo(elements, source)];
  return (ratio) => {
    const k = ratio * waveNumber(array);
    const summed = complexArray(columns.length);
    columns.forEach(([, members], column) => {
      for (const n of members) addPolar(summed, column, sizes[n], -k * (lags[n] + v * elements.z[n]));
    });
    return unevenSum(
      Float64Array.from(columns, ([x]) => (ratio * x) / array.wavelength),
      summed,
    );
  };
}

export const discreteSpectrum = (array: AntennaArray, sources: readonly Source[]): WatchedSpectrum =>
  transformOnDemand(elementCount(array), sources.length * WAVE_COST, (progress) =>
    spectrumAlongX(array, elementResponse(array, sources, elementsOf(array), progress)),
  );
