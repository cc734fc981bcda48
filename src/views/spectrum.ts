import type { ComplexColumn, Dataset } from '../dataset';
import type { Choices, Figure, Plot } from '../figure/figure';
import { LIMITS } from '../language/limits';
import { pspCost } from '../model/apertures/anyPsp';
import { hasForm, isDefined, MODEL_NAMES, spectrumBy, type ModelName } from '../model/apertures/models';
import { linePsps, type Psps } from '../model/apertures/psp';
import { cancelOnAperture } from '../model/elements/cancellation';
import { spectrumAlongX } from '../model/elements/elementSpectrum';
import { isAperture, type Line } from '../model/geometry';
import { degrees, linearGrid, sum } from '../model/numerics/numbers';
import { stages, type Progress } from '../model/numerics/progress';
import { remembered } from '../model/numerics/recent';
import type { WatchedSpectrum } from '../model/numerics/watchedSpectrum';
import { Problem } from '../problem';
import type { Path, SpectrumView } from '../scenario';
import { formatPercent } from '../wording/display';
import { readAmplitudeLook } from './amplitudes';
import {
  columnNameOf,
  FEW_POINTS,
  NO_PATHS,
  PATHS_CANCEL,
  Settings,
  undefinedColumn,
  unreadWarnings,
} from './settings';
import { type SpectrumLook } from './spectrumAxes';
import { pspCaption, spectrumPlot } from './spectrumPlot';
import { bandSampleCount, cellWidth } from './spectrumSampling';
import { undefinedModelWarnings, type SpectrumSubject } from './spectrumTraces';
import type { ViewModule, Work } from './viewModule';

const MOST_PATHS = { separate: 8, overlay: 24 };
/** The columns of single paths are limited so that the data is no larger than the largest spectrum of six models. */
const MOST_VALUES_OF_PATHS = 6 * LIMITS.points;
/**
 * If `pspCost` times the paths is above this, the curves are shown before the PSPs are known. At about 400 to a
 * millisecond, that is 50 ms.
 */
const SLOW_COST = 20_000;
/** A PSP takes 12 nodes to a resolution cell, and a plot takes 8 samples. */
const PSP_NODES_PER_SAMPLE = 1.5;

interface PspInput {
  readonly array: Line;
  readonly groups: readonly (readonly Path[])[];
  readonly models: readonly ModelName[];
}

const recentPsps = remembered(({ array, groups, models }: PspInput, beforeWork: () => void, progress: Progress) => {
  beforeWork();
  const reporters = stages(
    progress,
    groups.map(() => 1),
  );
  return groups.map((group, i) => linePsps(array, group, models, 1, reporters[i]));
});

/** The costs of drawing one group of paths and of its PSPs. Both need the exact spectrum. */
function stageCosts({ array, models }: SpectrumSubject, group: readonly Path[]): [curves: number, psps: number] {
  if (array.shape !== 'line' || group.length === 0) return [1, 0];
  const spectra = [...new Set(['near', ...models] as const)]
    .filter((model) => isDefined(model, array, group))
    .map((model) => spectrumBy(model, array, group));
  const costAt = (points: number): number => sum(spectra.map(({ cost }) => cost(points)));
  return [costAt(bandSampleCount(array)), costAt(PSP_NODES_PER_SAMPLE * bandSampleCount(array))];
}

type Combine = 'sum' | 'separate' | 'overlay';

const readCombine = (settings: Settings, { paths }: SpectrumView): Combine =>
  paths.length > 1
    ? settings.select('combine', 'Combine', [
        ['sum', 'Summed'],
        ['separate', 'Separate'],
        ['overlay', 'Overlaid'],
      ])
    : 'sum';

function readLook(
  settings: Settings,
  { array }: SpectrumView,
  isOverlay: boolean,
): Omit<SpectrumLook, 'zoomX' | 'zoomY'> {
  return {
    ...readAmplitudeLook(settings),
    axis: settings.select('axis', 'Axis', [
      ['u', 'u'],
      ['kx', 'kₓ'],
      ['angle', 'Angle'],
    ]),
    showsSupports: isAperture(array) && settings.toggle('supports', 'Support edges', 'Marks', !isOverlay),
    showsBeams: isAperture(array) && !isOverlay && settings.toggle('beams', 'DFT beams', 'Marks', false),
  };
}

function subjectOf(view: SpectrumView, settings: Settings): SpectrumSubject {
  return {
    array: view.array,
    models:
      view.paths.length > 0
        ? settings.models(
            view.models,
            MODEL_NAMES.filter((model) => hasForm(model, view.array)),
          )
        : [],
    paths: settings.paths(),
    measurements: view.measurements,
  };
}

function withRemarks(plot: Plot, psps: Psps): Plot {
  const remarkOn = (name: string): string | undefined =>
    name === 'near' ? 'exact' : `PSP ${formatPercent(psps[name as ModelName])}`;
  return {
    ...plot,
    curves: plot.curves.map((curve) =>
      curve.origin?.kind === 'model' ? { ...curve, remark: remarkOn(curve.origin.name) } : curve,
    ),
  };
}

function figure(view: SpectrumView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const subject = subjectOf(view, settings);
  const { array, paths, models } = subject;
  if (view.paths.length + view.measurements.length === 0)
    return settings.figure({ plots: [], controls: [], warnings: [NO_PATHS] });
  const chosen = readCombine(settings, view);
  const combine = paths.length > 0 ? chosen : 'sum';
  const [isSeparate, isOverlay] = [combine === 'separate', combine === 'overlay'];
  const look = readLook(settings, view, isOverlay);
  // The stated range is for the stated scale, and not for another that is chosen in the panel.
  const hasOwnScale = ['part', 'scale', 'normalize'].every((id) => settings.isAsStated(id));
  const groups = combine === 'sum' ? [paths] : paths.slice(0, MOST_PATHS[combine]).map((path) => [path]);
  const [ofCurves, ofPsps] = stages(work.progress, stageCosts(subject, groups[0]));
  const plotted = isOverlay ? [groups.flat()] : groups;
  const ofPlots = stages(
    ofCurves,
    plotted.map(() => 1),
  );
  const drawn = plotted.map((group, i) => {
    const suffix = isSeparate ? ` ${group[0].name}` : '';
    const zoomX: SpectrumLook['zoomX'] = (axis, fromU) =>
      settings.zoomed({ ...axis, id: axis.id + suffix }, 'range', fromU);
    const zoomY: SpectrumLook['zoomY'] = (axis) =>
      settings.zoomed({ ...axis, id: axis.id + suffix }, hasOwnScale ? 'y_range' : undefined, ([from, to]) =>
        axis.unit === '°' ? [degrees(from), degrees(to)] : [from, to],
      );
    return spectrumPlot({ ...subject, paths: group, isOverlay }, { ...look, zoomX, zoomY }, ofPlots[i]);
  });
  const warnings = [...new Set(drawn.flatMap((one) => one.warnings))];
  if (view.options.beams && !isAperture(array)) warnings.push('Only an evenly spaced line has DFT beams.');
  if (view.options.beams && isOverlay) warnings.push('An overlay has no DFT beams. Use `combine = separate`.');
  if (combine !== 'sum' && paths.length > groups.length)
    warnings.push(`Only the first ${groups.length} of ${paths.length} paths are drawn.`);
  if (drawn.every(({ plot }) => plot.curves.length === 0) && warnings.length === 0)
    warnings.push('Every model or every path is switched off.');
  const notes = drawn.flatMap((one, i) =>
    one.notes.map((note) => (isSeparate ? `${groups[i][0].name}: ${note}` : note)),
  );
  const assemble = (psps?: readonly Psps[]): Figure => {
    const plots = drawn.map(({ plot }, i): Plot => {
      const caption = look.showsBeams ? drawn[i].notes.at(0) : undefined;
      // With one model the legend names only the paths.
      if (isOverlay) return { ...plot, title: models.length === 1 && models[0] !== 'near' ? models[0] : undefined };
      if (!isSeparate) return { ...(psps ? withRemarks(plot, psps[i]) : plot), caption };
      return {
        ...plot,
        title: `${groups[i][0].name}: ${settings.describePlace(groups[i][0])}`,
        caption: psps && pspCaption(models, psps[i]),
      };
    });
    const pspNotes = (isOverlay && psps ? psps : []).flatMap((own, i) => {
      const caption = pspCaption(models, own);
      return caption ? [`${groups[i][0].name}, ${caption}`] : [];
    });
    return settings.figure({ plots, notes: isSeparate ? notes : [...notes.slice(1), ...pspNotes], warnings });
  };
  const showCurves = (): void => {
    if (pspCost(array) * paths.length > SLOW_COST) work.preview(assemble());
    ofPsps(0);
  };
  return assemble(
    paths.length > 0 && array.shape === 'line' ? recentPsps({ array, groups, models }, showCurves, ofPsps) : undefined,
  );
}

/** A name that another column has already gets `_path` added, as often as it takes. */
function withOwnNames(columns: readonly ComplexColumn[], others: readonly ComplexColumn[]): ComplexColumn[] {
  const taken = new Set(others.flatMap(({ name }) => [name, `${name}_re`, `${name}_im`]));
  return columns.map((column) => {
    let { name } = column;
    while ([name, `${name}_re`, `${name}_im`].some((one) => taken.has(one))) name += '_path';
    taken.add(name).add(`${name}_re`).add(`${name}_im`);
    return { ...column, name };
  });
}

function dataset(view: SpectrumView, choices: Choices, work: Work): Dataset {
  const settings = new Settings(view, choices);
  const subject = subjectOf(view, settings);
  const { array, paths, measurements } = subject;
  if (paths.length + measurements.length === 0) throw new Problem(NO_PATHS);
  const u = linearGrid(view.ranges.range ?? [-1, 1], view.points[0]);
  const models = paths.length > 0 ? subject.models : [];
  const isSum = (view.paths.length > 1 ? readCombine(settings, view) : (view.options.combine ?? 'sum')) === 'sum';
  const alone = isSum ? [] : paths.slice(0, Math.floor(MOST_VALUES_OF_PATHS / (u.length * models.length)) - 1);
  const groups = [paths, ...alone.map((path) => [path])];
  const spectrumOf = (model: ModelName, group: readonly Path[]): WatchedSpectrum | undefined =>
    isDefined(model, array, group) ? spectrumBy(model, array, group) : undefined;
  // No spectrum is kept from here for later, since each holds on to its transform once it has been used.
  const reporters = stages(
    work.progress,
    groups.flatMap((group) => models.map((model) => spectrumOf(model, group)?.cost(u.length) ?? 0)),
  );
  const [columns, ...ofPaths] = groups.map((group, place) =>
    models.map((model, i): ComplexColumn => {
      const name = place === 0 ? model : `${model}_${group[0].name}`;
      const values = spectrumOf(model, group)?.(u, reporters[place * models.length + i]);
      return values ? { name, ...values } : undefinedColumn(name, u.length);
    }),
  );
  const measured = measurements.flatMap(({ name, samples }) =>
    samples ? [{ name: columnNameOf(name), ...spectrumAlongX(array, samples)(u) }] : [],
  );
  return {
    axes: [{ name: 'u', values: u }],
    columns: [...columns, ...measured, ...withOwnNames(ofPaths.flat(), [...columns, ...measured])],
    warnings: [
      ...(!isSum && alone.length < paths.length
        ? [
            `Only the first ${alone.length} of ${paths.length} paths have columns of their own. Ask for fewer \`points\`.`,
          ]
        : []),
      ...(cancelOnAperture(array, paths) ? [PATHS_CANCEL] : []),
      ...(u[1] - u[0] > cellWidth(array) ? [FEW_POINTS] : []),
      ...undefinedModelWarnings(subject),
      ...unreadWarnings(measurements),
    ],
  };
}

export const lineSpectrum: ViewModule<SpectrumView> = { figure, dataset };

/** The spectrum of some paths with the default look, to stand beside another plot. */
export function asideSpectrum(array: Line, paths: readonly Path[], models: readonly ModelName[], title: string): Plot {
  const look: SpectrumLook = {
    normalize: 'each',
    part: 'magnitude',
    axis: 'u',
    showsSupports: true,
    showsBeams: false,
    zoomX: (axis) => axis,
    zoomY: (axis) => axis,
  };
  const { plot, warnings } = spectrumPlot({ array, paths, models, measurements: [] }, look);
  const isQuick = pspCost(array) * paths.length <= SLOW_COST;
  return {
    ...plot,
    title,
    caption: warnings.at(0) ?? (isQuick ? pspCaption(models, linePsps(array, paths, models)) : undefined),
    isAside: true,
  };
}
