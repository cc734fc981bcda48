// Applies the keys that every view has to the figure that a view has made.
import { curveOption, legendOf, type Choices, type Figure, type Plot } from '../../figure/figure';
import { layoutOf } from '../../language/sweeps/samples';
import type { Presentation, SweepView, View } from '../../scenario';
import { joinWords } from '../../wording/display';
import { directionOf } from '../sweep/scales';
import { withAnglesFrom } from './angles';
import { changesIn } from './changes';
import { withLabels } from './labels';

function withChosenPlots(figure: Figure, numbers: readonly number[]): Figure {
  const all = figure.plots.map((plot, place) => ({ ...plot, place }));
  const own = all.filter(({ isAside }) => !isAside);
  const missing = numbers.filter((number) => number > own.length).map(String);
  const warning = `\`plots\` asks for ${joinWords(missing, 'and')}, but this view has only ${own.length === 1 ? 'one plot' : `${own.length} plots`}.`;
  const chosen = numbers.flatMap((number) => own.at(number - 1) ?? []);
  return {
    ...figure,
    plots: chosen.length > 0 ? [...chosen, ...all.filter(({ isAside }) => isAside)] : [],
    warnings: [...(missing.length > 0 ? [warning] : []), ...figure.warnings],
  };
}

function withHeading(plot: Plot, headings: Presentation['headings']): Plot {
  if (plot.isAside || headings === undefined || headings === 'full') return plot;
  return { ...plot, title: headings === 'short' ? (plot.shortTitle ?? plot.title) : undefined, caption: undefined };
}

/** Dashes tell curves apart, so a figure with only one kind of curve needs none. */
function withLoneCurveSolid(plots: readonly Plot[]): readonly Plot[] {
  const own = plots.filter(({ isAside }) => !isAside);
  if (legendOf(plots).length !== 1 || own.some(({ map, polar, legend }) => map ?? polar ?? legend)) return plots;
  return plots.map((plot) => ({
    ...plot,
    curves: plot.curves.map((curve) => (curve.label ? { ...curve, stroke: { ...curve.stroke, dash: 0 } } : curve)),
  }));
}

/** A curve that has been switched off keeps its entry, with which it can be switched on again. */
function withSwitchedCurves(figure: Figure, { options }: Choices): Figure {
  const inLegend = new Set(figure.legend === 'none' ? [] : legendOf(figure.plots).flatMap(({ labels }) => labels));
  const isOff = (label = ''): boolean => options[curveOption(label)] === false && inLegend.has(label);
  if (![...inLegend].some(isOff)) return figure;
  const plots = figure.plots.map((plot) => ({
    ...plot,
    legend: legendOf([plot]).map((entry) => ({ ...entry, isOff: entry.labels.every(isOff) })),
    curves: plot.curves.filter(({ label }) => !isOff(label)),
  }));
  return { ...figure, plots };
}

const hasListOfDirections = ({ grid }: SweepView): boolean =>
  layoutOf(grid.input.varied).family.some(({ name }) => directionOf(name));

const NO_DIRECTION =
  '`angles` turns the axis of a path’s `angle` or `broadside_angle`, and this sweep has none on a linear scale.';

export function present(made: Figure, view: View, choices: Choices, isPreview: boolean): Figure {
  const { presentation } = view;
  if (made.plots.length === 0) return made;
  const { plots: numbers, headings, angles, columns, legend, font } = presentation;
  const figure = numbers ? withChosenPlots(made, numbers) : made;
  const plots = withLoneCurveSolid(figure.plots).map((plot) =>
    withHeading(angles ? withAnglesFrom(plot, angles) : plot, headings),
  );
  const hasNothingToTurn =
    angles &&
    view.kind === 'sweep' &&
    !plots.some(({ x, y }) => x.direction ?? y.direction) &&
    !hasListOfDirections(view);
  const warnings = [...figure.warnings, ...(hasNothingToTurn ? [NO_DIRECTION] : [])];
  const styled = { ...figure, plots, warnings, columns, legend, font };
  const shown = withSwitchedCurves(plots.length > 0 ? withLabels(styled, presentation, isPreview) : styled, choices);
  const changes = changesIn(shown, view, choices);
  return changes.length > 0 ? { ...shown, changes } : shown;
}
