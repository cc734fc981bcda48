import type { Dataset } from '../../dataset';
import type { Choices, Figure } from '../../figure/figure';
import { writtenUnit } from '../../language/sweeps/columns';
import { unitOf, wordsOf } from '../../language/sweeps/samples';
import type { SweepView, Varied } from '../../scenario';
import { formatNumber } from '../../wording/display';
import { Settings } from '../settings';
import type { ViewModule, Work } from '../viewModule';
import { curvePlots } from './curves';
import { findingsIn } from './findings';
import { mapPlots } from './maps';
import { readTable, sweepColumns, sweepRowFiller } from './table';

/** A picked value is written with enough digits to land on the same point of the plot, and few enough to read. */
const WRITTEN_DIGITS = 6;

function writtenValue(varied: Varied, value: number): string {
  const { name, size } = unitOf(varied);
  const unit = size === 1 ? writtenUnit(varied.dimension) : name;
  return (
    wordsOf(varied)?.[value] ??
    `${formatNumber(value / size, Number.isInteger(value) ? 15 : WRITTEN_DIGITS)} ${unit}`.trim()
  );
}

function figure(view: SweepView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const table = readTable(view, choices.zoom, work);
  const { parts, remarks, warnings } = table.isMap ? mapPlots(table, settings, work) : curvePlots(table, settings);
  const findings = work.purpose === 'preview' ? { remarks: [], warnings: [] } : findingsIn(table);
  const pickedPart = choices.pickedPlot === undefined ? undefined : parts.at(choices.pickedPlot);
  const picked = choices.picked && pickedPart?.nearest(choices.picked);
  return settings.figure({
    plots: parts.map(({ plot }) => ({
      ...plot,
      markers:
        picked && plot === pickedPart?.plot ? [{ x: picked.x, y: picked.y, label: '', shape: 'cross' }] : undefined,
    })),
    pickedValues: picked?.values.map((value, i) => ({
      name: table.varied[i].name,
      value: writtenValue(table.varied[i], value),
    })),
    remarks: [...findings.remarks, ...remarks],
    warnings: [...findings.warnings, ...warnings],
  });
}

function dataset(view: SweepView, _choices: Choices, work: Work): Dataset {
  const table = readTable(view, {}, work);
  return { ...sweepColumns(table), ...findingsIn(table) };
}

export const sweep: ViewModule<SweepView> = { rowFiller: sweepRowFiller, figure, dataset };
