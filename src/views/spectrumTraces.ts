// Which spectra a plot of a line array draws, and how its legend names them.
import { mergedEntries, type LegendItem, type Origin, type Stroke } from '../figure/figure';
import { isDefined, spectrumBy, type ModelName } from '../model/apertures/models';
import { spectrumAlongX } from '../model/elements/elementSpectrum';
import { type AntennaArray } from '../model/geometry';
import { transformOnDemand, type WatchedSpectrum } from '../model/numerics/watchedSpectrum';
import { elementCount } from '../model/shapes';
import type { Measurement, Path } from '../scenario';
import { joinWords } from '../wording/display';
import { colourSample, dashSample, familyStroke } from './family';
import { measurementStroke, modelStroke } from './settings';

export interface SpectrumSubject {
  readonly array: AntennaArray;
  readonly paths: readonly Path[];
  readonly models: readonly ModelName[];
  readonly measurements: readonly Measurement[];
  /** In an overlay, each path has curves of its own. Otherwise the paths are added. */
  readonly isOverlay?: boolean;
}

export interface Trace {
  readonly label: string;
  readonly origin: Origin;
  readonly stroke: Stroke;
  readonly spectrum: WatchedSpectrum;
  /** In an overlay, this names the path that the trace belongs to. */
  readonly path?: string;
}

/** The sets of paths that are added up. */
export const groupsOf = ({ paths, isOverlay }: SpectrumSubject): (readonly Path[])[] =>
  isOverlay || paths.length === 0 ? paths.map((path) => [path]) : [paths];

function modelTraces(subject: SpectrumSubject): Trace[] {
  const { array, models, isOverlay } = subject;
  return groupsOf(subject).flatMap((group, place, groups) =>
    models
      .filter((name) => isDefined(name, array, group))
      .map((name): Trace => {
        const trace = { origin: { kind: 'model', name }, spectrum: spectrumBy(name, array, group) } as const;
        if (!isOverlay) return { ...trace, label: name, stroke: modelStroke(name) };
        const path = group[0].name;
        const stroke = familyStroke(place, groups.length, models.indexOf(name), models.length > 1);
        return { ...trace, path, label: models.length > 1 ? `${path}, ${name}` : path, stroke };
      }),
  );
}

/** An entry for the colour of each path, and one for the dash of each model. */
export function overlayLegend(traces: readonly Trace[]): LegendItem[] {
  const ofPaths = traces.map(({ path, label, stroke, origin }): LegendItem =>
    path === undefined
      ? { text: label, stroke, origin, labels: [label] }
      : { text: path, stroke: colourSample(stroke), origin: { kind: 'path', name: path }, labels: [label] },
  );
  const ofModels = traces.flatMap(({ path, label, stroke, origin }): LegendItem[] =>
    path === undefined ? [] : [{ text: origin.name, stroke: dashSample(stroke), origin, labels: [label] }],
  );
  return mergedEntries([...ofPaths, ...ofModels]);
}

export function tracesOf(subject: SpectrumSubject): Trace[] {
  const { array, models, measurements } = subject;
  return [
    ...measurements.flatMap(({ name, samples }, i): Trace[] =>
      samples
        ? [
            {
              label: models.some((model) => model === name) ? `${name} data` : name,
              origin: { kind: 'measurement', name },
              stroke: measurementStroke(i),
              spectrum: transformOnDemand(elementCount(array), 0, () => spectrumAlongX(array, samples)),
            },
          ]
        : [],
    ),
    ...modelTraces(subject),
  ];
}

export function undefinedModelWarnings({
  array,
  paths,
  models,
}: Pick<SpectrumSubject, 'paths' | 'models'> & { readonly array: AntennaArray }): string[] {
  const missing = models.filter((model) => !isDefined(model, array, paths));
  const path = paths.find((one) => missing.some((model) => !isDefined(model, array, [one])));
  if (!path) return [];
  return [
    `${joinWords(missing, 'and')} ${missing.length > 1 ? 'are' : 'is'} undefined, since ${path.name} is at end-fire.`,
  ];
}
