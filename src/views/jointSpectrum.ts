// The map of a link's matrix over the wave numbers at both ends.
import type { Limits, Marker, Plot } from '../figure/figure';
import { isDefined, spectrumBy } from '../model/apertures/models';
import { spectrumAlongX } from '../model/elements/elementSpectrum';
import { elementsSeenBy } from '../model/elements/lineOfSight';
import { linkMatrix, outerSum, rowOf, type LinkPlan } from '../model/elements/link';
import { placeAt, unitSource, unitVector, type AntennaArray, type Source } from '../model/geometry';
import { magnitudes, powers } from '../model/numerics/complex';
import type { Spectrum } from '../model/numerics/nufft';
import { extent, linearGrid } from '../model/numerics/numbers';
import { elementCount, isAlongX, mayHaveLobes } from '../model/shapes';
import type { LinkView } from '../scenario';
import { cancelledWarning, isCancelled, OVER_OWN_PEAK } from './amplitudes';
import { onScale, Settings, unitScale } from './settings';
import { cellWidth, powerWindow } from './spectrumSampling';
import type { Work } from './viewModule';

const MAP_CELLS = 320;
const SAMPLES_PER_CELL = 4;
/** A matrix's spectrum is sampled up to this many times along each side of a cell of the map. */
const MOST_IN_CELL = 4;

/** For each cell of the map, the u within it at which the paths are strongest, so that no peak falls between cells. */
function strongestInCells(array: AntennaArray, spectra: readonly Spectrum[], window: Limits): Float64Array {
  const centres = linearGrid(window, MAP_CELLS);
  const width = centres[1] - centres[0];
  const inCell = Math.ceil((SAMPLES_PER_CELL * width) / cellWidth(array));
  if (inCell <= 1) return centres;
  const fine = new Float64Array(MAP_CELLS * inCell).map((_, i) =>
    Math.max(-1, Math.min(1, window[0] + ((i + 0.5) / inCell - 0.5) * width)),
  );
  const total = new Float64Array(fine.length);
  for (const spectrum of spectra) powers(spectrum(fine)).forEach((power, i) => (total[i] += power));
  return centres.map((_, cell) => {
    const own = total.subarray(cell * inCell, (cell + 1) * inCell);
    return fine[cell * inCell + own.indexOf(extent(own)[1])];
  });
}

type Windows = readonly Limits[];

/** The magnitudes in a pair of windows, and how large they could be if nothing cancelled. */
type Sampler = (windows: Windows) => {
  readonly sizes: Float64Array;
  readonly largestTerm: number;
  readonly isCoarse?: boolean;
};

/** Equation (1) by any model: a sum of products of one spectrum at each end. */
function productSampler({ plan, model }: LinkView, work: Work): Sampler {
  const ends = [
    { array: plan.rx, spectra: plan.paths.map(({ rx }) => spectrumBy(model, plan.rx, [rx])) },
    { array: plan.tx, spectra: plan.paths.map(({ tx }) => spectrumBy(model, plan.tx, [unitSource(tx)])) },
  ];
  return (windows) => {
    const [rx, tx] = ends.map(({ array, spectra }, end) => {
      const u = strongestInCells(array, spectra, windows[end]);
      return spectra.map((spectrum) => spectrum(u));
    });
    const terms = rx.map((own, i) => extent(magnitudes(own))[1] * extent(magnitudes(tx[i]))[1]);
    return { sizes: magnitudes(outerSum({ rx, tx }, () => work.progress(0))), largestTerm: Math.max(...terms) };
  };
}

/** A geometric link: the transform of each row of the matrix, and then of each column. A cell keeps its largest sample. */
function matrixSampler({ plan }: LinkView, work: Work): Sampler {
  const matrix = linkMatrix(plan, () => work.progress(0));
  const [height, width] = [elementCount(plan.rx), elementCount(plan.tx)];
  return (windows) => {
    const wanted = [plan.rx, plan.tx].map((array, end) =>
      Math.ceil((2 * (windows[end][1] - windows[end][0])) / MAP_CELLS / cellWidth(array)),
    );
    const inCell = wanted.map((count) => Math.min(MOST_IN_CELL, count));
    const [atRx, atTx] = windows.map((window, end) => linearGrid(window, (MAP_CELLS - 1) * inCell[end] + 1));
    const rows = Array.from({ length: height }, (_, row) => spectrumAlongX(plan.tx, rowOf(matrix, row, width))(atTx));
    const sizes = new Float64Array(MAP_CELLS ** 2);
    atTx.forEach((_, j) => {
      work.progress(0);
      const [re, im] = (['re', 'im'] as const).map((part) => Float64Array.from(rows, (row) => row[part][j]));
      magnitudes(spectrumAlongX(plan.rx, { re, im })(atRx)).forEach((size, i) => {
        const cell = Math.round(i / inCell[0]) * MAP_CELLS + Math.round(j / inCell[1]);
        sizes[cell] = Math.max(sizes[cell], size);
      });
    });
    return { sizes, largestTerm: 0, isCoarse: wanted.some((count) => count > 2 * MOST_IN_CELL) };
  };
}

/** What one end sees: the paths, and along a line of sight the two ends of the other array. */
function sourcesAt(plan: LinkPlan, end: 'rx' | 'tx'): Source[] {
  const others =
    plan.los === 0
      ? []
      : elementsSeenBy(plan[end], plan[end === 'rx' ? 'tx' : 'rx']).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const outermost = others.filter((_, i) => i === 0 || i === others.length - 1);
  return [...plan.paths.map((path) => path[end]), ...outermost.map(placeAt)].map(unitSource);
}

/** The plot, if the link has one, and what is to be said of it. */
export function jointSpectrum(
  view: LinkView,
  settings: Settings,
  floor: number | undefined,
  work: Work,
): { plot?: Plot; warning?: string } {
  const { plan, model } = view;
  if (!isAlongX(plan.rx) || !isAlongX(plan.tx)) return {};
  const ends = (['rx', 'tx'] as const).map((end) => {
    const [array, sources] = [plan[end], sourcesAt(plan, end)];
    const home = powerWindow(array, sources);
    // The lobes of a line-of-sight link's wide spacing only repeat its one ridge.
    const isLobed = model === 'discrete' && plan.los === 0 && mayHaveLobes(array, 0);
    const name = end === 'rx' ? `$u_\\mathrm{r}$ at ${view.array.name}` : `$u_\\mathrm{t}$ at ${view.tx.name}`;
    return {
      home,
      isDefined: isDefined(model, array, sources),
      axis: settings.zoomed({ id: end, name, limits: isLobed ? [-1, 1] : home, bounds: [-1, 1] }, `${end}_range`),
    };
  });
  if (!ends.every((end) => end.isDefined))
    return { warning: `${model} is undefined, since a path is at end-fire: there is no joint spectrum.` };

  const sample = (plan.isGeometric ? matrixSampler : productSampler)(view, work);
  const [x, y] = ends.map(({ axis }) => axis);
  const shown = sample([x.limits, y.limits]);
  const atHome = ends.every(({ axis, home }) => axis.limits === home) ? shown : sample(ends.map(({ home }) => home));
  const peak = Math.max(extent(shown.sizes)[1], extent(atHome.sizes)[1]) || 1;
  if (isCancelled(peak, Math.max(shown.largestTerm, atHome.largestTerm))) return { warning: cancelledWarning(model) };
  const values = Float32Array.from(shown.sizes, (size) => onScale(size / peak, floor));
  const markers = plan.paths.map(({ name, rx, tx }): Marker => ({
    x: unitVector(rx)[0],
    y: unitVector(tx)[0],
    label: name,
    shape: 'label',
    origin: { kind: 'path', name },
  }));
  const map = {
    x: linearGrid(x.limits, MAP_CELLS),
    y: linearGrid(y.limits, MAP_CELLS),
    values,
    scale: unitScale(OVER_OWN_PEAK, floor),
  };
  return {
    plot: { title: `Joint spectrum, by ${model}`, x, y, map, markers, curves: [] },
    warning: shown.isCoarse
      ? 'The cells of the joint spectrum are wider than its lobes, and may step over one. Zoom in.'
      : undefined,
  };
}
