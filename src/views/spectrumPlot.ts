// One plot of a line array's spectra. The spectrum, geometry and heatmap views all draw it.
import type { Axis, Curve, Limits, Origin, Plot, Stroke } from '../figure/figure';
import { dftBeams } from '../model/beams';
import { closeSupport } from '../model/closedForms';
import { magnitudes, phases, type ComplexArray } from '../model/complex';
import { formatNumber, formatPercent, joinWords } from '../model/display';
import { discreteSpectrum, sampledSpectrum } from '../model/exact';
import { toRay, waveNumber, type AntennaArray } from '../model/geometry';
import { isDefined, MODELS, type ModelName } from '../model/models';
import type { Spectrum } from '../model/nufft';
import { clamp, degrees, extent, radians } from '../model/numbers';
import { incoherentPower, isNoise, type Psps } from '../model/psp';
import type { Measurement, Path } from '../scenario';
import { measurementStroke, modelStroke, onScale, PATHS_CANCEL, unreadWarnings, type Settings } from './settings';
import { peakOf, plotSamples, powerWindow } from './spectrumSampling';
import { pick, samplesToKeep } from './thinning';

export interface AmplitudeLook {
  readonly normalize: 'exact' | 'each' | 'none';
  readonly part: 'magnitude' | 'phase';
  readonly floor?: number;
}

export function readAmplitudeLook(settings: Settings): AmplitudeLook {
  const part = settings.select('part', 'Show', [
    ['magnitude', 'Magnitude'],
    ['phase', 'Phase'],
  ]);
  if (part === 'phase') return { part, normalize: 'none' };
  const floor = settings.decibelFloor();
  return {
    part,
    floor,
    normalize: settings.select('normalize', 'Divide by', [
      ['exact', 'Peak of near'],
      ['each', 'Own peak'],
      ['none', 'Nothing'],
    ]),
  };
}

export interface SpectrumLook extends AmplitudeLook {
  readonly axis: 'u' | 'kx' | 'angle';
  readonly showsSupports: boolean;
  readonly showsBeams: boolean;
  /** Applies the zoom. `fromU` turns a stated range of u into the axis's own terms. */
  readonly zoomX: (axis: Axis, fromU: (range: Limits) => Limits) => Axis;
  readonly zoomY: (axis: Axis) => Axis;
}

export interface SpectrumSubject {
  readonly array: AntennaArray;
  readonly paths: readonly Path[];
  readonly models: readonly ModelName[];
  readonly measurements: readonly Measurement[];
}

interface Trace {
  readonly label: string;
  readonly origin: Origin;
  readonly stroke: Stroke;
  readonly spectrum: Spectrum;
}

/** The sinc of a close source towers over `near`. Past this many times, the plot is for `near` and cuts the sinc off. */
export const TALLEST_SHOWN = 8;
const MOST_BANDS = 32;
const MOST_BEAM_DOTS = 1024;

function horizontal(
  array: AntennaArray,
  kind: SpectrumLook['axis'],
): { name: string; unit?: string; fromU: (u: number) => number; toU: (x: number) => number } {
  const k = waveNumber(array);
  if (kind === 'kx') return { name: 'Wave number kₓ', unit: 'rad/m', fromU: (u) => k * u, toU: (x) => x / k };
  if (kind === 'u') return { name: 'u = kₓ/k', fromU: (u) => u, toU: (x) => x };
  return {
    name: 'Angle acos u',
    unit: '°',
    fromU: (u) => degrees(Math.acos(u)),
    toU: (x) => Math.cos(radians(clamp(x, 0, 180))),
  };
}

const mapEnds = (range: Limits, change: (value: number) => number): Limits => extent(range.map(change));

function tracesOf({ array, paths, models, measurements }: SpectrumSubject): Trace[] {
  const drawn = models.filter((model) => paths.length > 0 && isDefined(model, array, paths));
  return [
    ...measurements.flatMap(({ name, samples }, i): Trace[] =>
      samples
        ? [
            {
              label: models.some((model) => model === name) ? `${name} data` : name,
              origin: { kind: 'measurement', name },
              stroke: measurementStroke(i),
              spectrum: sampledSpectrum(array, samples),
            },
          ]
        : [],
    ),
    ...drawn.map((name): Trace => ({
      label: name,
      origin: { kind: 'model', name },
      stroke: modelStroke(name),
      spectrum: MODELS[name].spectrum(array, paths),
    })),
  ];
}

export function undefinedModelWarnings({ array, paths, models }: Omit<SpectrumSubject, 'measurements'>): string[] {
  const missing = models.filter((model) => !isDefined(model, array, paths));
  const path = paths.find((one) => missing.some((model) => !isDefined(model, array, [one])));
  if (!path) return [];
  return [
    `${joinWords(missing, 'and')} ${missing.length > 1 ? 'are' : 'is'} undefined, since ${path.name} is at end-fire.`,
  ];
}

/** A real negative value is at 180°, whatever the sign of its rounding error. */
export const phaseInDegrees = (values: ComplexArray): Float64Array =>
  phases(values).map((phase) => (phase < 1e-9 - Math.PI ? 180 : degrees(phase)));

function verticalAxis(
  { part, floor, normalize }: SpectrumLook,
  hasPaths: boolean,
  top: number,
  floorLevel: number | undefined,
): Axis {
  if (part === 'phase') return { id: 'phase', name: 'Phase', unit: '°', limits: [-190, 190] };
  const id = `${floor === undefined ? 'linear' : 'db'}-${normalize}`;
  const name = { exact: hasPaths ? '|H| / exact peak' : '|H| / peak of the data', each: '|H| / own peak', none: '|H|' }[
    normalize
  ];
  if (floorLevel === undefined)
    return { id, name, unit: normalize === 'none' ? 'm' : undefined, limits: [0, 1.08 * top], bounds: [0, Infinity] };
  return {
    id,
    name,
    unit: normalize === 'none' ? 'dB re 1 m' : 'dB',
    floor: floorLevel,
    limits: [floorLevel, onScale(top, floorLevel) + 4],
  };
}

export interface SpectrumPlot {
  readonly plot: Plot;
  readonly notes: string[];
  readonly warnings: string[];
}

export function spectrumPlot(subject: SpectrumSubject, look: SpectrumLook): SpectrumPlot {
  const { array, paths } = subject;
  const traces = tracesOf(subject);
  const { name, unit, fromU, toU } = horizontal(array, look.axis);
  const isLobed = array.x.spacing > 0.5001 * array.wavelength;
  const roaming = traces.filter(
    ({ origin }) => origin.kind === 'measurement' || (origin.name === 'discrete' && isLobed),
  );
  const home = powerWindow(
    array,
    paths,
    roaming.map((trace) => trace.spectrum),
  );
  const inAxisTerms = (range: Limits): Limits => mapEnds(range, fromU);
  const x = look.zoomX(
    { id: look.axis, name, unit, limits: inAxisTerms(home), bounds: inAxisTerms([-1, 1]) },
    inAxisTerms,
  );
  const window = mapEnds(x.limits, (value) => clamp(toU(value), -1, 1));

  const u = plotSamples(array, paths, window);
  const values = traces.map((trace) => trace.spectrum(u));
  const sizes = values.map(magnitudes);
  const peaks = traces.map((trace, i) => peakOf(trace.spectrum, u, sizes[i]));
  const nearAt = traces.findIndex(({ origin }) => origin.kind === 'model' && origin.name === 'near');
  const near = nearAt < 0 && paths.length > 0 ? MODELS.near.spectrum(array, paths) : undefined;
  const exactPeak = near ? peakOf(near, u, magnitudes(near(u))) : (peaks.at(Math.max(0, nearAt)) ?? 1);
  const warnings = [...undefinedModelWarnings(subject), ...unreadWarnings(subject.measurements)];
  if (paths.length > 0 && isNoise(exactPeak ** 2, incoherentPower(array, paths))) {
    const plot = { x, y: verticalAxis(look, paths.length > 0, 1, look.floor), curves: [] };
    return { plot, notes: [], warnings: [PATHS_CANCEL] };
  }

  const divisorOf = (peak: number): number => ({ exact: exactPeak, each: peak || 1, none: 1 })[look.normalize];
  const reference = exactPeak / divisorOf(exactPeak);
  const floorLevel = look.floor === undefined ? undefined : look.floor + Math.round(20 * Math.log10(reference));
  const display = (spectrum: ComplexArray, peak: number): Float64Array => {
    const divisor = divisorOf(peak);
    return look.part === 'phase'
      ? phaseInDegrees(spectrum)
      : magnitudes(spectrum).map((size) => onScale(size / divisor, floorLevel));
  };
  const ys = values.map((spectrum, i) => display(spectrum, peaks[i]));
  const kept = samplesToKeep(u, ys, window);
  if (look.axis === 'angle') kept.reverse();
  const xs = pick(u, kept).map(fromU);
  const curves: Curve[] = traces.map(({ label, origin, stroke }, i) => ({
    label,
    origin,
    stroke,
    x: xs,
    y: pick(ys[i], kept),
  }));

  const heights = peaks.map((peak) => peak / divisorOf(peak));
  const isShown = (i: number): boolean =>
    floorLevel !== undefined || traces[i].origin.kind !== 'model' || heights[i] <= TALLEST_SHOWN * reference;
  const top = Math.max(reference, ...heights.filter((_, i) => isShown(i)));
  const y = look.zoomY(
    verticalAxis(
      look,
      paths.length > 0,
      heights.every((_, i) => isShown(i)) ? top : Math.max(top, 1.5 * reference),
      floorLevel,
    ),
  );
  traces.forEach(({ label }, i) => {
    if (look.part === 'phase' || isShown(i) || heights[i] <= y.limits[1]) return;
    warnings.push(
      `${label} peaks at ${formatNumber(heights[i], 3)}, above the plot. Normalize by each curve's own peak, or use dB, to see it whole.`,
    );
  });

  const unlike = traces.filter(
    ({ origin }, i) => origin.kind === 'measurement' && Math.abs(Math.log10(peaks[i] / exactPeak)) > 1.5,
  );
  if (unlike.length > 0 && paths.length > 0 && look.normalize !== 'each' && look.part === 'magnitude') {
    warnings.push(
      `${unlike[0].label} and the paths are on very different scales. Divide each curve by its own peak, or set the paths' gains.`,
    );
  }

  const notes: string[] = [];
  const sampled = paths.length > 0 ? discreteSpectrum(array, paths) : traces.at(0)?.spectrum;
  if (look.showsBeams && sampled) {
    const beams = dftBeams(array, sampled);
    notes.push(`${beams.holding(0.95)} of the ${array.x.elements} DFT beams hold 95 % of the power.`);
    const shown = beams.u.filter((at) => at >= window[0] && at <= window[1]);
    const peak = peakOf(sampled, u, magnitudes(sampled(u)));
    if (shown.length > MOST_BEAM_DOTS) notes.push('Zoom in to see the beams.');
    else
      curves.push({
        label: 'DFT beams',
        stroke: { colour: 0, dash: 0, isDots: true },
        x: shown.map(fromU),
        y: display(sampled(shown), peak),
      });
  }
  const bands = (look.showsSupports ? paths.slice(0, MOST_BANDS) : []).map((path) => ({
    limits: inAxisTerms(closeSupport(toRay(array, path))),
    origin: { kind: 'path', name: path.name } as const,
  }));
  return { plot: { x, y, curves, bands }, notes, warnings };
}

export function pspCaption(models: readonly ModelName[], psps: Psps): string | undefined {
  const judged = models.filter((model) => model !== 'near');
  return judged.length > 0
    ? `PSP: ${judged.map((model) => `${model} ${formatPercent(psps[model])}`).join(', ')}`
    : undefined;
}
