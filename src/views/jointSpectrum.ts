// The map of a link's matrix over the wave numbers at both ends.
import type { Limits, Marker, Plot } from '../figure/figure';
import { isDefined, spectrumBy, type ModelName } from '../model/apertures/models';
import { spectrumAlongX } from '../model/elements/elementSpectrum';
import { elementsSeenBy } from '../model/elements/lineOfSight';
import { linkMatrix, linkMatrixCost, outerSum, type LinkPlan } from '../model/elements/link';
import { placeAt, unitSource, unitVector, type AntennaArray, type Source } from '../model/geometry';
import { complexArray, magnitudes, powers, reordered, type ComplexArray } from '../model/numerics/complex';
import { clamp, extent, linearGrid, sum } from '../model/numerics/numbers';
import { stages, type Progress } from '../model/numerics/progress';
import { transformCost } from '../model/numerics/watchedSpectrum';
import { elementCount, isAlongX, mayHaveLobes } from '../model/shapes';
import type { LinkView } from '../scenario';
import { cancelledWarning, isCancelled, OVER_OWN_PEAK } from './amplitudes';
import { onScale, Settings, unitScale } from './settings';
import { cellWidth, powerWindow } from './spectrumSampling';
import { pick } from './thinning';

const MAP_CELLS = 320;
const SAMPLES_PER_CELL = 4;
/** A matrix's spectrum is sampled up to this many times along each side of a cell of the map. */
const MOST_IN_CELL = 4;

/**
 * At most this many complex values of the paths' spectra are held at once for one end. At 16 bytes each, that is 128
 * MB.
 */
const MOST_HELD = 2 ** 23;

const samplesInCell = (array: AntennaArray, [from, to]: Limits): number =>
  Math.ceil((SAMPLES_PER_CELL * (to - from)) / (MAP_CELLS - 1) / cellWidth(array));

/**
 * Samples each path's spectrum once in each cell of the map. The sample lies where the paths together are strongest in
 * that cell, so that no peak falls between cells.
 */
function strongestInCells(
  model: ModelName,
  array: AntennaArray,
  sources: readonly Source[],
  window: Limits,
  progress: Progress,
): ComplexArray[] {
  const [width, inCell] = [(window[1] - window[0]) / (MAP_CELLS - 1), samplesInCell(array, window)];
  const fine =
    inCell <= 1
      ? linearGrid(window, MAP_CELLS)
      : new Float64Array(MAP_CELLS * inCell).map((_, i) =>
          clamp(window[0] + ((i + 0.5) / inCell - 0.5) * width, -1, 1),
        );
  const isHeld = sources.length * fine.length <= MOST_HELD;
  const reporters = stages(progress, [...sources.map(() => 2), ...sources.map(() => (isHeld ? 0 : 1))]);
  const total = new Float64Array(fine.length);
  const held = sources.map((source, path) => {
    const values = spectrumBy(model, array, [source])(fine, reporters[path]);
    const own = powers(values);
    for (let i = 0; i < own.length; i++) total[i] += own[i];
    return isHeld ? values : undefined;
  });
  const strongest = Array.from({ length: MAP_CELLS }, (_, cell) => {
    const own = total.subarray(cell * inCell, (cell + 1) * inCell);
    return cell * inCell + own.indexOf(extent(own)[1]);
  });
  return held.map((values, path) =>
    values
      ? reordered(values, strongest)
      : spectrumBy(model, array, [sources[path]])(pick(fine, strongest), reporters[sources.length + path]),
  );
}

type Windows = readonly Limits[];

/** A sampler gives the magnitudes over one window at each end, and the largest single term, to tell if paths cancel. */
type Sampler = (
  windows: Windows,
  progress: Progress,
) => {
  readonly sizes: Float64Array;
  readonly largestTerm: number;
  readonly isCoarse?: boolean;
};

/**
 * Estimates the nanoseconds for the spectra at each end and for their products, as if the windows held the whole band.
 */
function productCosts({ plan, model }: LinkView): number[] {
  const ofEnds = (['rx', 'tx'] as const).map((end) =>
    spectrumBy(model, plan[end], [unitSource(plan.paths[0][end])]).cost(MAP_CELLS * samplesInCell(plan[end], [-1, 1])),
  );
  return [...ofEnds, MAP_CELLS ** 2].map((cost) => cost * plan.paths.length);
}

/** Samples equation (1) by any model. Each path adds the product of its spectra at the two ends. */
function productSampler(view: LinkView): Sampler {
  const { plan, model } = view;
  return (windows, progress) => {
    const [ofRx, ofTx, ofProducts] = stages(progress, productCosts(view));
    const rx = strongestInCells(
      model,
      plan.rx,
      plan.paths.map((path) => path.rx),
      windows[0],
      ofRx,
    );
    const tx = strongestInCells(
      model,
      plan.tx,
      plan.paths.map((path) => unitSource(path.tx)),
      windows[1],
      ofTx,
    );
    const terms = rx.map((own, i) => extent(magnitudes(own))[1] * extent(magnitudes(tx[i]))[1]);
    return { sizes: magnitudes(outerSum({ rx, tx }, ofProducts)), largestTerm: Math.max(...terms) };
  };
}

/** Estimates the nanoseconds for the matrix and for its transforms along the longer and the shorter end, at most. */
function matrixCosts({ plan }: LinkView): number[] {
  const [fewer, more] = extent([elementCount(plan.rx), elementCount(plan.tx)]);
  const points = MAP_CELLS * MOST_IN_CELL;
  return [linkMatrixCost(plan), fewer * transformCost(more, points), points * transformCost(fewer, points)];
}

/**
 * Samples a geometric link by transforming its matrix along one end, and then along the other. The end with more
 * elements goes first, so that little is held in between. A cell keeps its largest sample.
 */
function matrixSampler(view: LinkView): Sampler {
  const { plan } = view;
  const ends = [plan.rx, plan.tx];
  const counts = ends.map(elementCount);
  const [first, second] = counts[0] > counts[1] ? [0, 1] : [1, 0];
  // How far one step along rx or tx leads, in the matrix and in the map.
  const [inMatrix, inMap] = [
    [counts[1], 1],
    [MAP_CELLS, 1],
  ];
  let known: ComplexArray | undefined;
  return (windows, progress) => {
    const [ofMatrix, ofFirst, ofSecond] = stages(progress, matrixCosts(view));
    const matrix = (known ??= linkMatrix(plan, ofMatrix));
    const wanted = ends.map((array, end) =>
      Math.ceil((2 * (windows[end][1] - windows[end][0])) / MAP_CELLS / cellWidth(array)),
    );
    const inCell = wanted.map((count) => Math.min(MOST_IN_CELL, count));
    const at = windows.map((window, end) => linearGrid(window, (MAP_CELLS - 1) * inCell[end] + 1));
    const halfway = complexArray(counts[second] * at[first].length);
    for (let row = 0; row < counts[second]; row++) {
      ofFirst(row / counts[second]);
      const { re, im } = spectrumAlongX(
        ends[first],
        strided(matrix, row * inMatrix[second], inMatrix[first], counts[first]),
      )(at[first]);
      halfway.re.set(re, row * re.length);
      halfway.im.set(im, row * im.length);
    }
    const sizes = new Float64Array(MAP_CELLS ** 2);
    at[first].forEach((_, j, { length }) => {
      ofSecond(j / length);
      magnitudes(spectrumAlongX(ends[second], strided(halfway, j, length, counts[second]))(at[second])).forEach(
        (size, i) => {
          const cell = Math.round(i / inCell[second]) * inMap[second] + Math.round(j / inCell[first]) * inMap[first];
          sizes[cell] = Math.max(sizes[cell], size);
        },
      );
    });
    return { sizes, largestTerm: 0, isCoarse: wanted.some((count) => count > 2 * MOST_IN_CELL) };
  };
}

function strided({ re, im }: ComplexArray, start: number, step: number, count: number): ComplexArray {
  const result = complexArray(count);
  for (let n = 0; n < count; n++) {
    result.re[n] = re[start + n * step];
    result.im[n] = im[start + n * step];
  }
  return result;
}

const hasMap = ({ rx, tx }: LinkPlan): boolean => isAlongX(rx) && isAlongX(tx);

/** About how many nanoseconds the map takes. */
export const jointSpectrumCost = (view: LinkView): number =>
  hasMap(view.plan) ? sum((view.plan.isGeometric ? matrixCosts : productCosts)(view)) : 0;

/**
 * Lists the sources that one end sees: the paths, and with a line of sight the outermost elements of the other array.
 */
function sourcesAt(plan: LinkPlan, end: 'rx' | 'tx'): Source[] {
  const others =
    plan.los === 0
      ? []
      : elementsSeenBy(plan[end], plan[end === 'rx' ? 'tx' : 'rx']).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const outermost = others.filter((_, i) => i === 0 || i === others.length - 1);
  return [...plan.paths.map((path) => path[end]), ...outermost.map(placeAt)].map(unitSource);
}

/** Returns the plot of the joint spectrum if the link has one, and a warning if it is undefined, zero or too coarse. */
export function jointSpectrum(
  view: LinkView,
  settings: Settings,
  floor: number | undefined,
  progress: Progress,
): { plot?: Plot; warning?: string } {
  const { plan, model } = view;
  if (!hasMap(plan)) return {};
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

  const sample = (plan.isGeometric ? matrixSampler : productSampler)(view);
  const [x, y] = ends.map(({ axis }) => axis);
  const isAtHome = ends.every(({ axis, home }) => axis.limits === home);
  const [ofShown, ofHome] = stages(progress, [1, isAtHome ? 0 : 1]);
  const shown = sample([x.limits, y.limits], ofShown);
  const atHome = isAtHome
    ? shown
    : sample(
        ends.map(({ home }) => home),
        ofHome,
      );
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
