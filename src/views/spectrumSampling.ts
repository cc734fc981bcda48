// This file chooses where to sample a line array's spectra for a plot, and which stretch of u to show.
import { closeSupport } from '../model/apertures/closedForms';
import { supportEdges } from '../model/apertures/models';
import { footprint, toRay, type AntennaArray, type Source } from '../model/geometry';
import { magnitudes, powers } from '../model/numerics/complex';
import type { Spectrum } from '../model/numerics/nufft';
import { extent, linearGrid, sum, type Interval } from '../model/numerics/numbers';
import { envelopeOf } from '../model/shapes';

const SAMPLES_PER_CELL = 8;
const SAMPLES_IN_WINDOW = 700;
const BAND: Interval = [-1, 1];

/** The width of a resolution cell in u. */
export const cellWidth = (array: AntennaArray): number => array.wavelength / footprint(envelopeOf(array).x);

export const bandSampleCount = (array: AntennaArray): number =>
  2 * Math.max(128, Math.ceil(SAMPLES_PER_CELL / cellWidth(array))) + 1;

const bandSamples = (array: AntennaArray): Float64Array => linearGrid(BAND, bandSampleCount(array));

/**
 * Returns the u at which a plot samples. They resolve the ripple everywhere and the window finely, and include each
 * side of every jump and the top of every sinc.
 */
export function plotSamples(array: AntennaArray, sources: readonly Source[], window: Interval): Float64Array {
  const band = bandSamples(array);
  const isFineEnough = ((window[1] - window[0]) / 2) * band.length > SAMPLES_IN_WINDOW;
  const outside = isFineEnough ? band : band.filter((u) => u < window[0] || u > window[1]);
  const inside = isFineEnough ? window : linearGrid(window, SAMPLES_IN_WINDOW);
  const edges = supportEdges(envelopeOf(array), sources, ['close', 'simp']).flatMap((edge) => [
    edge - 1e-12,
    edge + 1e-12,
  ]);
  const special = [...edges, ...sources.map((source) => toRay(envelopeOf(array), source).cos)].filter(
    (u) => Math.abs(u) <= 1,
  );
  const samples = new Float64Array(outside.length + inside.length + special.length);
  samples.set(outside);
  samples.set([...inside, ...special], outside.length);
  samples.sort();
  // A plain loop takes out the repeats, since `filter` is slow on a million samples.
  let count = 1;
  for (let i = 1; i < samples.length; i++) if (samples[i] !== samples[count - 1]) samples[count++] = samples[i];
  return samples.subarray(0, count);
}

/**
 * With 8 samples to a cell, one lies within 1/16 of a cell of a lobe's top, and is under 1 % lower. So only a crest
 * above this share of the largest sample can hide the peak.
 */
const NEAR_TOP = 0.98;
/** Each such crest gets this many more samples. The limit on their total keeps a flat spectrum quick. */
const [SAMPLES_PER_CREST, MOST_CREST_SAMPLES] = [33, 2000];

/**
 * Finds the largest magnitude in the band. It may lie between two samples, so each high crest is sampled more finely.
 */
export function peakOf(spectrum: Spectrum, u: Float64Array, sizes: Float64Array): number {
  const [, top] = extent(sizes);
  const closer: number[] = [];
  for (let i = 1; i < u.length - 1 && closer.length < MOST_CREST_SAMPLES; i++) {
    const isCrest = sizes[i] > NEAR_TOP * top && sizes[i] >= sizes[i - 1] && sizes[i] >= sizes[i + 1];
    if (isCrest) closer.push(...linearGrid([u[i - 1], u[i + 1]], SAMPLES_PER_CREST));
  }
  return Math.max(top, extent(magnitudes(spectrum(Float64Array.from(closer))))[1]);
}

/** The stretch that holds all but a twentieth of the power at each end. */
function bulkOf(spectrum: Spectrum, u: Float64Array): Interval {
  const power = powers(spectrum(u));
  const total = sum(power);
  const crossing = (share: number): number => {
    let below = 0;
    return u.find((_, i) => (below += power[i]) >= share * total) ?? 0;
  };
  return [crossing(0.05), crossing(0.95)];
}

/**
 * Returns the stretch of u that holds the paths' supports and most of the power of `others`. The margin is five side
 * lobes, or a quarter of the stretch if that is more.
 */
export function powerWindow(
  array: AntennaArray,
  sources: readonly Source[],
  others: readonly Spectrum[] = [],
): Interval {
  const supports = sources.flatMap((source) => closeSupport(toRay(envelopeOf(array), source)));
  const [from, to] = extent([...supports, ...others.flatMap((spectrum) => bulkOf(spectrum, bandSamples(array)))]);
  if (from > to) return BAND;
  const margin = Math.max((5 * array.wavelength) / envelopeOf(array).x.aperture, 0.25 * (to - from));
  return [Math.max(-1, from - margin), Math.min(1, to + margin)];
}
