// One plot of a line array's spectra. The spectrum, geometry and heatmap views all draw it.
import { type Curve, type Limits, type Plot } from '../figure/figure';
import { closeSupport } from '../model/apertures/closedForms';
import { spectrumBy, type ModelName } from '../model/apertures/models';
import { type Psps } from '../model/apertures/psp';
import { dftBeams } from '../model/elements/beams';
import { cancelOnAperture, cancelOnElements } from '../model/elements/cancellation';
import { discreteSpectrum } from '../model/elements/elementSpectrum';
import { toRay, type AntennaArray, type Line } from '../model/geometry';
import { complexArray, magnitudes, phases, reordered, type ComplexArray } from '../model/numerics/complex';
import type { Spectrum } from '../model/numerics/nufft';
import { clamp, extent } from '../model/numerics/numbers';
import { stages, UNWATCHED, type Progress } from '../model/numerics/progress';
import { type WatchedSpectrum } from '../model/numerics/watchedSpectrum';
import { envelopeOf, mayHaveLobes } from '../model/shapes';
import { formatPercent } from '../wording/display';
import { Amplitudes, cancelledWarning, isCancelled, MEASURED_SPECTRUM, peakNameOf } from './amplitudes';
import { PATHS_CANCEL, unreadWarnings } from './settings';
import { horizontal, verticalAxis, type SpectrumLook } from './spectrumAxes';
import { bandSampleCount, peakOf, plotSamples, powerWindow } from './spectrumSampling';
import { groupsOf, overlayLegend, tracesOf, undefinedModelWarnings, type SpectrumSubject } from './spectrumTraces';
import { pick, samplesToKeep } from './thinning';

const MOST_BANDS = 32;
const MOST_BEAM_DOTS = 1024;
/** At most this many samples of all curves are held at once. At 24 bytes each, that is 200 MB. */
const MOST_HELD = 2 ** 23;

const mapEnds = (range: Limits, change: (value: number) => number): Limits => extent(range.map(change));

/** Dots at the DFT beams in the window, and how many of all the beams hold the power. */
function beamMarks(
  array: Line,
  sampled: Spectrum,
  u: Float64Array,
  window: Limits,
  amplitudes: Amplitudes,
): { dots?: Curve; notes: string[] } {
  const beams = dftBeams(array, sampled);
  const count = `${beams.holding(0.95)} of the ${array.x.elements} DFT beams hold 95 % of the power.`;
  const x = beams.u.filter((at) => at >= window[0] && at <= window[1]);
  if (x.length > MOST_BEAM_DOTS) return { notes: [count, 'Zoom in to see the beams.'] };
  const y = amplitudes.valuesOf(sampled(x), peakOf(sampled, u, magnitudes(sampled(u))));
  return { dots: { label: 'DFT beams', stroke: { colour: 0, dash: 0, isDots: true }, x, y }, notes: [count] };
}

export interface SpectrumPlot {
  readonly plot: Plot;
  readonly notes: string[];
  readonly warnings: string[];
}

/** Divides the progress among the spectra by their cost. They must be sampled in the order of the lists. */
function reportersFor(
  progress: Progress,
  array: AntennaArray,
  lists: readonly (readonly WatchedSpectrum[])[],
): Progress[][] {
  const reporters = stages(
    progress,
    lists.flat().map((spectrum) => spectrum.cost(bandSampleCount(array))),
  );
  return lists.map((list) => reporters.splice(0, list.length));
}

interface Sampled {
  readonly u: Float64Array;
  readonly values: ComplexArray;
  readonly peak: number;
}

function sampleAt(spectrum: WatchedSpectrum, u: Float64Array, progress: Progress): Sampled {
  const values = spectrum(u, progress);
  // The few more points that the peak takes add nothing to the share, but a cancel is still noticed.
  return { u, values, peak: peakOf((closer) => spectrum(closer, () => progress(1)), u, magnitudes(values)) };
}

/** Keeps only the samples that this one curve needs. Scaling moves no crest, so they can be chosen before the scale. */
function thinnedAlone({ u, values, peak }: Sampled, window: Limits, { part }: SpectrumLook): Sampled {
  const kept = samplesToKeep(u, [part === 'phase' ? phases(values) : magnitudes(values)], window);
  return { u: pick(u, kept), values: reordered(values, kept), peak };
}

export function spectrumPlot(subject: SpectrumSubject, look: SpectrumLook, progress = UNWATCHED): SpectrumPlot {
  const { array, paths } = subject;
  const hasPaths = paths.length > 0;
  const traces = tracesOf(subject);
  const { fromU, toU, ...naming } = horizontal(array, look.axis);
  // These traces can have power outside the supports of the paths, so the window must look at their samples.
  const roaming = traces.filter(
    ({ origin }) => origin.kind === 'measurement' || (origin.name === 'discrete' && mayHaveLobes(array, 0)),
  );
  const groups = groupsOf(subject);
  // The exact spectra set the scale, also where they are not drawn.
  const hidden = subject.models.includes('near') ? [] : groups.map((group) => spectrumBy('near', array, group));
  const [ofRoaming, ofTraces, ofHidden] = reportersFor(progress, array, [
    roaming.map(({ spectrum }) => spectrum),
    traces.map(({ spectrum }) => spectrum),
    hidden,
  ]);
  const home = powerWindow(
    array,
    paths,
    roaming.map(
      ({ spectrum }, i): Spectrum =>
        (band) =>
          spectrum(band, ofRoaming[i]),
    ),
  );
  const inAxisTerms = (range: Limits): Limits => mapEnds(range, fromU);
  const x = look.zoomX(
    { id: look.axis, ...naming, limits: inAxisTerms(home), bounds: inAxisTerms([-1, 1]) },
    inAxisTerms,
  );
  const window = mapEnds(x.limits, (value) => clamp(toU(value), -1, 1));

  const u = plotSamples(array, paths, window);
  const isHeld = traces.length * u.length <= MOST_HELD;
  const samples = traces.map(({ spectrum }, i) => {
    const whole = sampleAt(spectrum, u, ofTraces[i]);
    return isHeld ? whole : thinnedAlone(whole, window, look);
  });
  const peaks = samples.map(({ peak }) => peak);
  const nearPeaks = [
    ...peaks.filter((_, i) => traces[i].origin.kind === 'model' && traces[i].origin.name === 'near'),
    ...hidden.map((spectrum, i) => sampleAt(spectrum, u, ofHidden[i]).peak),
  ];
  const exactPeak = nearPeaks.length > 0 ? Math.max(...nearPeaks) : (peaks.at(0) ?? 1);
  if (hasPaths && groups.every((group) => cancelOnAperture(array, group))) {
    return {
      plot: { x, y: verticalAxis([], [], new Amplitudes(look, 1, 'm'), look).y, curves: [] },
      notes: [],
      warnings: [PATHS_CANCEL],
    };
  }

  const amplitudes = new Amplitudes(look, exactPeak, 'm', hasPaths ? peakNameOf(array) : MEASURED_SPECTRUM);
  const cancelled = traces.filter(
    ({ origin }, i) =>
      !subject.isOverlay &&
      origin.kind === 'model' &&
      (peaks[i] > 0 || origin.name === 'discrete') &&
      isCancelled(peaks[i], exactPeak),
  );
  const ys = samples.map(({ values, peak }, i) =>
    amplitudes.valuesOf(cancelled.includes(traces[i]) ? complexArray(values.re.length) : values, peak),
  );
  const shared = isHeld ? samplesToKeep(u, ys, window) : undefined;
  const curves = traces.map(({ label, origin, stroke, path }, i): Curve => {
    const rising = shared ?? [...samples[i].u.keys()];
    const kept = look.axis === 'angle' ? rising.toReversed() : rising;
    return {
      label,
      origin: path === undefined ? origin : { kind: 'path', name: path },
      stroke,
      x: pick(samples[i].u, kept).map(fromU),
      y: pick(ys[i], kept),
    };
  });
  const hasNoBeams = look.showsBeams && cancelOnElements(array, paths);
  const sampled =
    look.showsBeams && !hasNoBeams && (hasPaths ? discreteSpectrum(array, paths) : traces.at(0)?.spectrum);
  const { dots, notes } =
    sampled && array.shape === 'line'
      ? beamMarks(array, (at) => sampled(at, () => progress(1)), u, window, amplitudes)
      : { notes: [] };
  if (dots) curves.push({ ...dots, x: dots.x.map(fromU) });
  const bands = (look.showsSupports ? paths.slice(0, MOST_BANDS) : []).map((path) => ({
    limits: inAxisTerms(closeSupport(toRay(envelopeOf(array), path))),
    origin: { kind: 'path', name: path.name } as const,
  }));
  const { y, warnings } = verticalAxis(traces, peaks, amplitudes, look);
  return {
    plot: {
      x,
      y,
      curves,
      bands,
      legend: subject.isOverlay && subject.models.length > 1 ? overlayLegend(traces) : undefined,
    },
    notes,
    warnings: [
      ...undefinedModelWarnings(subject),
      ...unreadWarnings(subject.measurements),
      ...cancelled.map(({ label }) => cancelledWarning(label)),
      ...(hasNoBeams ? ['The paths cancel at the elements, so no DFT beam holds any power.'] : []),
      ...warnings,
    ],
  };
}

export function pspCaption(models: readonly ModelName[], psps: Psps): string | undefined {
  const approximations = models.filter((model) => model !== 'near');
  return approximations.length > 0
    ? `PSP: ${approximations.map((model) => `${model} ${formatPercent(psps[model])}`).join(', ')}`
    : undefined;
}
