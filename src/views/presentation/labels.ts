// This file puts the author's labels on the axes and in the legend. A label that might name the wrong thing is not
// used.
import {
  entryOf,
  legendOf,
  mergedEntries,
  type Figure,
  type LegendItem,
  type Plot,
  type Scale,
} from '../../figure/figure';
import { plainText } from '../../figure/text';
import { titleOf } from '../../figure/ticks';
import { quote } from '../../language/diagnostics';
import { findUnit } from '../../language/units';
import type { Presentation } from '../../scenario';

interface AxisKey {
  readonly key: string;
  readonly labelsIn: (presentation: Presentation) => readonly string[] | undefined;
  readonly scaleOf: (plot: Plot) => Scale | undefined;
  readonly withLabel: (plot: Plot, label: string) => Plot;
  /** The controls of a panel that put another quantity on this axis. */
  readonly controls: readonly string[];
}

const OF_VALUES = ['part', 'scale', 'normalize', 'show'];

const AXIS_KEYS: readonly AxisKey[] = [
  {
    key: 'x_label',
    labelsIn: ({ xLabels }) => xLabels,
    scaleOf: ({ x, polar }) => (polar?.isLog ? undefined : x),
    withLabel: (plot, label) => ({ ...plot, x: { ...plot.x, label } }),
    controls: ['axis', 'radius'],
  },
  {
    key: 'y_label',
    labelsIn: ({ yLabels }) => yLabels,
    scaleOf: ({ y, polar }) => (polar?.isLog ? undefined : y),
    withLabel: (plot, label) => ({ ...plot, y: { ...plot.y, label } }),
    controls: [...OF_VALUES, 'radius'],
  },
  {
    key: 'color_label',
    labelsIn: ({ colorLabels }) => colorLabels,
    scaleOf: ({ map }) => map?.scale,
    withLabel: (plot, label) => ({ ...plot, map: plot.map && { ...plot.map, scale: { ...plot.map.scale, label } } }),
    controls: OF_VALUES,
  },
];

const withWarnings = (figure: Figure, ...warnings: string[]): Figure => ({
  ...figure,
  warnings: [...figure.warnings, ...warnings],
});

const setAside = (figure: Figure, key: string): Figure => ({
  ...figure,
  remarks: [
    ...(figure.remarks ?? []),
    `${quote(key)} is set aside, since the panel shows something else than the file says.`,
  ],
});

/** With more labels than places, one cannot tell which is meant for which. */
const tooMany = (figure: Figure, key: string, given: number, places: number): Figure =>
  withWarnings(
    figure,
    places === 0
      ? `This figure has nothing for ${quote(key)} to name.`
      : `${quote(key)} has ${given} texts, and this figure has a place for ${places}. None of them is used.`,
  );

/** Only a sweep's lengths and frequencies take the unit of their label, so a label that names one can be wrong. */
function unitWarnings(key: string, label: string, { unit = '' }: Scale): string[] {
  // The unit is in brackets at the end, or follows a slash or the word "in".
  const written = /(?:[([/]|\bin )\s*([^()[\]/\s]+)\s*[)\]]?\s*$/.exec(plainText(label))?.[1];
  const named = written && findUnit(written.normalize('NFKC'));
  if (!named) return [];
  const isUnitOfAxis =
    unit.endsWith(`/${written}`) || [unit, unit.split(' ')[0]].some((own) => findUnit(own) === named);
  if (isUnitOfAxis) return [];
  // A plain number may well be the author's own ratio, such as a length in wavelengths.
  if (unit === '' && !['dB', '%'].includes(named.name)) return [];
  return [`${quote(key)} says ${written}, but the numbers on that axis ${unit ? `are in ${unit}` : 'have no unit'}.`];
}

function labelAxes(figure: Figure, labels: readonly string[], { key, scaleOf, withLabel, controls }: AxisKey): Figure {
  if (figure.controls.some(({ id, isChanged }) => isChanged && controls.includes(id))) return setAside(figure, key);
  const scales = figure.plots.map((plot) => (plot.isAside ? undefined : scaleOf(plot)));
  const titles = [...new Set(scales.flatMap((scale) => (scale ? [titleOf(scale)] : [])))];
  if (labels.length > titles.length) return tooMany(figure, key, labels.length, titles.length);
  const warnings = new Set<string>();
  const plots = figure.plots.map((plot, i) => {
    const scale = scales[i];
    const label = scale && labels.at(titles.indexOf(titleOf(scale)));
    if (!scale || label === undefined) return plot;
    for (const warning of unitWarnings(key, label, scale)) warnings.add(warning);
    return withLabel(plot, label);
  });
  return withWarnings({ ...figure, plots }, ...warnings);
}

/** A curve that is named by its axis has an entry only if the author gives it one. */
function entriesOf(plots: readonly Plot[]): LegendItem[] {
  const usual = legendOf(plots);
  return usual.length > 0
    ? usual
    : mergedEntries(plots.flatMap(({ curves }) => curves.filter(({ label }) => label).map(entryOf)));
}

/** These switches of a panel leave the legend as it is. */
const NO_ENTRIES = ['supports', 'markers'];
/** These choices change which curves there are. */
const OF_CURVES = ['combine', 'show', 'radius'];

function labelLegend(figure: Figure, labels: readonly string[]): Figure {
  const hasOtherCurves = figure.controls.some(
    ({ id, kind, isChanged }) => isChanged && (kind === 'toggle' ? !NO_ENTRIES.includes(id) : OF_CURVES.includes(id)),
  );
  if (hasOtherCurves) return setAside(figure, 'labels');
  const own = figure.plots.filter(({ isAside }) => !isAside);
  const entries = entriesOf(own);
  if (labels.length > entries.length) return tooMany(figure, 'labels', labels.length, entries.length);
  const legend = entries
    .map((entry, i) => ({ ...entry, text: labels.at(i) ?? entry.text }))
    .filter(({ text }) => text !== '');
  return {
    ...figure,
    plots: figure.plots.map((plot) => (plot.isAside ? plot : { ...plot, legend: plot === own[0] ? legend : [] })),
  };
}

/** A preview may lack some of its curves, so its legend keeps the default texts. */
export function withLabels(figure: Figure, presentation: Presentation, isPreview: boolean): Figure {
  let labelled = presentation.labels && !isPreview ? labelLegend(figure, presentation.labels) : figure;
  for (const axisKey of AXIS_KEYS) {
    const labels = axisKey.labelsIn(presentation);
    if (labels) labelled = labelAxes(labelled, labels, axisKey);
  }
  return labelled;
}
