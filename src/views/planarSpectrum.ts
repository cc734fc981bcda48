import type { Dataset } from '../dataset';
import {
  nearestIndex,
  type Axis,
  type Choices,
  type Curve,
  type Figure,
  type Limits,
  type Plot,
  type Scale,
} from '../figure/figure';
import { hasForm, isDefined, MODEL_NAMES, type ModelName } from '../model/apertures/models';
import {
  directionFrom,
  isTooLargeForNear,
  planarSpectrum,
  supportLandmarks,
  TOO_LARGE_FOR_NEAR,
} from '../model/apertures/planar';
import { planarPsps } from '../model/apertures/planarPsp';
import { type Psps } from '../model/apertures/psp';
import { cancelOnAperture } from '../model/elements/cancellation';
import {
  footprint,
  isPlane,
  strongestFirst,
  toRay,
  unitVector,
  type AntennaArray,
  type Plane,
} from '../model/geometry';
import { magnitudes, type ComplexArray } from '../model/numerics/complex';
import { ROUGH } from '../model/numerics/nufft';
import { clamp, extent, linearGrid } from '../model/numerics/numbers';
import { remembered } from '../model/numerics/recent';
import { envelopeOf, mayHaveLobes } from '../model/shapes';
import { Problem } from '../problem';
import type { Path, SpectrumView } from '../scenario';
import { formatNumber, formatPercent, joinWords } from '../wording/display';
import { Amplitudes, cancelledWarning, isCancelled, peakNameOf, readAmplitudeLook, TALLEST_SHOWN } from './amplitudes';
import { FEW_POINTS, isNoSliver, modelStroke, NO_PATHS, PATHS_CANCEL, Settings, undefinedColumn } from './settings';
import { undefinedModelWarnings } from './spectrumTraces';
import type { ViewModule, Work } from './viewModule';

const [LEAST_CELLS, MOST_CELLS] = [181, 401];
const CELLS_PER_LOBE = 5;
const LEAST_ASPECT = 0.75;
const MOST_OUTLINES = 16;
/**
 * The progress bar reaches these shares after the spectrum of `near`, and after all spectra. The PSPs take the rest.
 */
const [NEAR_DONE, SPECTRA_DONE] = [0.25, 0.3];
const LINE_ONLY_KEYS = ['axis', 'beams', 'combine', 'y_range'];

interface Subject {
  readonly array: AntennaArray;
  /** The array itself, or the plane around its elements. */
  readonly plane: Plane;
  readonly paths: readonly Path[];
  readonly models: readonly ModelName[];
}

type Window = readonly [u: Limits, v: Limits];

function subjectOf(view: SpectrumView, settings: Settings): Subject {
  const models = settings.models(
    view.models,
    MODEL_NAMES.filter((model) => hasForm(model, view.array)),
  );
  return { array: view.array, plane: envelopeOf(view.array) as Plane, models, paths: settings.paths() };
}

/** Returns the window that is shown before any zoom. It holds the supports of the paths and some side lobes. */
function homeWindow({ array: elements, plane: array, paths, models }: Subject): Window {
  const landmarks = paths.flatMap((path) => supportLandmarks(array, path));
  const [u, v] = [array.x, array.z].map((side, axis): Limits => {
    if (models.includes('discrete') && mayHaveLobes(elements, axis as 0 | 1)) return [-1, 1];
    const [from, to] = extent(landmarks.map((point) => point[axis]));
    const margin = Math.max((5 * array.wavelength) / side.aperture, 0.2 * (to - from));
    return [Math.max(-1, from - margin), Math.min(1, to + margin)];
  });
  // The two axes have equal scales, so the shorter is widened, as far as its cells still resolve the lobes.
  const longest = Math.max(u[1] - u[0], v[1] - v[0]);
  const [wideU, wideV] = [u, v].map(([from, to], axis): Limits => {
    const resolved = (MOST_CELLS * array.wavelength) / CELLS_PER_LOBE / footprint(axis === 0 ? array.x : array.z);
    const half = Math.min(LEAST_ASPECT * longest, resolved) / 2;
    const middle = clamp((from + to) / 2, half - 1, 1 - half);
    return to - from < 2 * half ? [middle - half, middle + half] : [from, to];
  });
  return [wideU, wideV];
}

/** Divides a window into even cells. Each is sampled at its centre, or at the top of a sinc if one lies inside it. */
function cellsIn(
  { plane: array, paths }: Subject,
  window: Window,
): { centres: Float64Array[]; samples: Float64Array[] } {
  const centres = [array.x, array.z].map((side, axis) => {
    const cells = ((window[axis][1] - window[axis][0]) * footprint(side)) / array.wavelength;
    return linearGrid(window[axis], Math.round(clamp(CELLS_PER_LOBE * cells, LEAST_CELLS, MOST_CELLS)));
  });
  const samples = centres.map((grid, axis) => {
    const moved = grid.slice();
    const tops = paths
      .map((path) => unitVector(path)[2 * axis])
      .filter((top) => top >= window[axis][0] && top <= window[axis][1]);
    for (const top of tops) moved[nearestIndex(grid, top)] = top;
    return moved;
  });
  return { centres, samples };
}

const TOO_COARSE = 'The cells are wider than a lobe of this array, and may step over one. Zoom in, or narrow `range`.';

const isCoarse = ({ x, z, wavelength }: Plane, centres: readonly Float64Array[]): boolean =>
  [x, z].some((side, axis) => centres[axis][1] - centres[axis][0] > wavelength / footprint(side));

function outlineOf(array: Plane, path: Path): Curve {
  const { from, to } = toRay(array, path);
  const half = array.z.aperture / 2;
  const [xs, zs] = [[...linearGrid([from, to], 33)], [...linearGrid([-half, half], 33)]];
  const rim = [
    ...xs.map((x) => [x, -half]),
    ...zs.map((z) => [to, z]),
    ...xs.toReversed().map((x) => [x, half]),
    ...zs.toReversed().map((z) => [from, z]),
  ];
  const points = rim.map(([x, z]) => directionFrom(path, x, z));
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  return {
    label: 'support',
    x,
    y,
    stroke: { colour: 0, dash: 4, weight: 0.55, isCased: true },
    origin: { kind: 'path', name: path.name },
  };
}

interface Layer {
  readonly model: ModelName;
  readonly values: Float32Array;
  readonly scale: Scale;
}

/** The cuts through one cell. A sinc that would flatten the other curves runs off the top. */
function cutsThrough(
  layers: readonly Layer[],
  axes: readonly Axis[],
  samples: readonly Float64Array[],
  cell: readonly number[],
): Plot[] {
  const { scale } = layers[0];
  const tops = layers.map((layer) => layer.scale.limits[1]);
  const isLinear = scale.limits[0] === 0;
  const tooTall = layers.filter((_, i) => isLinear && tops[i] > TALLEST_SHOWN * Math.min(...tops));
  const top = Math.max(...tops.filter((_, i) => !tooTall.includes(layers[i])));
  const y: Axis = { id: 'cut', ...scale, limits: [scale.limits[0], top + 0.08 * (top - scale.limits[0])] };
  const height = samples[1].length;
  return [0, 1].map((axis) => ({
    title: `Cut at $${'vu'[axis]}$ = ${formatNumber(Number(samples[1 - axis][cell[1 - axis]].toFixed(9)), 4)}`,
    caption:
      tooTall.length > 0
        ? `${joinWords(
            tooTall.map(({ model }) => model),
            'and',
          )} may run off the top`
        : undefined,
    x: axes[axis],
    y,
    curves: layers.map(({ model, values }) => ({
      label: model,
      stroke: modelStroke(model),
      origin: { kind: 'model', name: model },
      x: samples[axis].slice(),
      y: samples[axis].map((_, i) => values[axis === 0 ? i * height + cell[1] : cell[0] * height + i]),
    })),
  }));
}

const withNear = ({ array, models }: Subject): ModelName[] => [
  ...new Set(isPlane(array) ? (['near', ...models] as const) : models),
];

/** `near` comes first, since the others are scaled by its peak. */
function spectraOn(subject: Subject, [u, v]: readonly Float64Array[], work: Work): ComplexArray[] {
  const { array, paths } = subject;
  return withNear(subject).map((model, i, { length }) =>
    planarSpectrum(model, array, paths, u, v, {
      kernel: ROUGH,
      progress: (share) =>
        work.progress(
          i === 0 ? NEAR_DONE * share : NEAR_DONE + ((SPECTRA_DONE - NEAR_DONE) * (i - 1 + share)) / (length - 1),
        ),
    }),
  );
}

const peakOf = (spectrum: ComplexArray): number => Math.max(0, extent(magnitudes(spectrum))[1]);

/** The peaks in the home window. `known` saves computing its spectra twice. */
const recentPeaks = remembered((subject: Subject, work: Work, known?: readonly ComplexArray[]) =>
  (known ?? spectraOn(subject, cellsIn(subject, homeWindow(subject)).samples, work)).map(peakOf),
);

const recentPsps = remembered(({ plane, paths, models }: Subject, work: Work, preview: () => Figure) => {
  work.preview(preview());
  return planarPsps(plane, paths, models, 1, (share) => work.progress(SPECTRA_DONE + (1 - SPECTRA_DONE) * share));
});

function figure(view: SpectrumView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const subject = subjectOf(view, settings);
  const { array, plane, paths } = subject;
  const look = readAmplitudeLook(settings);
  const showsSupports = isPlane(array) && settings.toggle('supports', 'Support outline', 'Marks', true);
  const models = subject.models.filter((model) => isDefined(model, array, paths));
  const warnings = [
    ...undefinedModelWarnings(subject),
    ...LINE_ONLY_KEYS.filter((key) => key in view.options || key in view.ranges).map(
      (key) => `\`${key}\` has no form for a planar array.`,
    ),
  ];
  if (paths.length === 0 || models.length === 0)
    return settings.figure({
      plots: [],
      warnings: [paths.length === 0 ? NO_PATHS : (warnings.at(0) ?? 'Every model is switched off.')],
    });
  if (isTooLargeForNear(array)) throw new Problem(TOO_LARGE_FOR_NEAR);
  if (cancelOnAperture(array, paths)) return settings.figure({ plots: [], warnings: [PATHS_CANCEL] });

  const home = homeWindow(subject);
  const statedAxes = [
    ['u', '$u = k_x / k$', 'range'],
    ['v', '$v = k_z / k$', view.ranges.v_range ? 'v_range' : 'range'],
  ].map(([id, name, key], axis): Axis => {
    const stated = view.ranges[key];
    const limits: Limits = stated ? [clamp(stated[0], -1, 0.999), clamp(stated[1], -0.999, 1)] : home[axis];
    return { id, name, limits, bounds: [-1, 1], rangeKey: id === 'u' ? 'range' : 'v_range' };
  });
  const axes = statedAxes.map((axis) => settings.zoomed(axis));
  const drawn = { ...subject, models };
  const computed = withNear(drawn);
  const { centres, samples } = cellsIn(subject, [axes[0].limits, axes[1].limits]);
  const spectra = spectraOn(drawn, samples, work);
  const isHome = axes.every(({ limits }, axis) => limits === home[axis]);
  const homePeaks = recentPeaks(drawn, work, isHome ? spectra : undefined);
  const peaks = homePeaks.map((peak, i) => Math.max(peak, peakOf(spectra[i])));
  if (isCoarse(plane, centres)) warnings.push(TOO_COARSE);

  const amplitudes = new Amplitudes(look, peaks[0], 'm²', peakNameOf(array));
  const layers = models.map((model): Layer => {
    const i = computed.indexOf(model);
    const isZero = (peaks[i] > 0 || model === 'discrete') && isCancelled(peaks[i], peaks[0]);
    if (isZero) warnings.push(cancelledWarning(model));
    const peak = (!isZero && peaks[i]) || peaks[0];
    const spectrum = isZero
      ? { re: spectra[i].re.map((re) => 0 * re), im: spectra[i].im.map((im) => 0 * im) }
      : spectra[i];
    const scale = amplitudes.scaleUpTo(amplitudes.heightOf(peak));
    return { model, values: Float32Array.from(amplitudes.valuesOf(spectrum, peak)), scale };
  });
  const strongest = unitVector(strongestFirst(paths)[0]);
  const cell = (choices.picked ?? [strongest[0], strongest[2]]).map((wanted, axis) =>
    nearestIndex(centres[axis], wanted),
  );
  const curves = showsSupports ? paths.slice(0, MOST_OUTLINES).map((path) => outlineOf(plane, path)) : [];
  const markers = choices.picked
    ? [{ x: centres[0][cell[0]], y: centres[1][cell[1]], label: '', shape: 'cross' } as const]
    : [];
  const assemble = (psps?: Psps): Figure => {
    const maps = layers.map(({ model, values, scale }): Plot => {
      const caption = model === 'near' ? 'exact' : psps && `PSP ${formatPercent(psps[model])}`;
      return {
        title: caption ? `${model}, ${caption}` : model,
        shortTitle: model,
        hasEqualScales: isNoSliver(statedAxes[0], statedAxes[1]),
        x: axes[0],
        y: axes[1],
        map: { x: centres[0], y: centres[1], values, scale },
        curves,
        markers,
        isPickable: true,
      };
    });
    return settings.figure({
      plots: [...maps, ...cutsThrough(layers, axes, samples, cell)],
      warnings,
      notes: ['Click a map to move the cuts. Outside the unit disc there is no wave.'],
    });
  };
  return assemble(isPlane(array) ? recentPsps(drawn, work, assemble) : undefined);
}

function dataset(view: SpectrumView, choices: Choices, work: Work): Dataset {
  const subject = subjectOf(view, new Settings(view, choices));
  const { array, paths, models } = subject;
  if (paths.length === 0) throw new Problem(NO_PATHS);
  if (models.includes('near') && isTooLargeForNear(array)) throw new Problem(TOO_LARGE_FOR_NEAR);
  const [u, v] = [view.ranges.range, view.ranges.v_range ?? view.ranges.range].map((range, axis) =>
    linearGrid(range ?? [-1, 1], view.points[axis]),
  );
  const columns = models.map((name, i) =>
    isDefined(name, array, paths)
      ? {
          name,
          ...planarSpectrum(name, array, paths, u, v, {
            progress: (share) => work.progress((i + share) / models.length),
          }),
        }
      : undefinedColumn(name, u.length * v.length),
  );
  return {
    axes: [
      { name: 'u', values: u },
      { name: 'v', values: v },
    ],
    columns,
    warnings: [
      ...(cancelOnAperture(array, paths) ? [PATHS_CANCEL] : []),
      ...(isCoarse(subject.plane, [u, v]) ? [FEW_POINTS] : []),
      ...undefinedModelWarnings(subject),
    ],
  };
}

export const planarSpectrumView: ViewModule<SpectrumView> = { figure, dataset };
