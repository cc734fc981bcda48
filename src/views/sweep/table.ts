// A sweep is computed a row at a time, and read back as one layer for each curve or map.
import type { Dataset } from '../../dataset';
import type { Ask } from '../../language/measures/question';
import { answerAsCell, answerQuestion, MEASURES } from '../../language/measures/table';
import { toColumnUnits } from '../../language/sweeps/columns';
import { Points, shownExpressions } from '../../language/sweeps/points';
import { layoutOf, memberIndices, samplesOf, wordsOf, type RowLayout, type Zoom } from '../../language/sweeps/samples';
import { sweepSource } from '../../language/sweeps/source';
import type { Expression } from '../../language/syntax/tree';
import { isSame, type Dimension, type Quantity } from '../../language/units';
import { zoomOf, type Shown, type SweepInput, type SweepView, type Varied } from '../../scenario';
import type { RowFiller, Work } from '../viewModule';

const MOST_EVALUATORS = 8;
/**
 * A map of more points than this may use a measure's `computeCell`, which is quicker but only as accurate as a heatmap.
 */
const MOST_EXACT_CELLS = 400;

/** Whether an expression is a call of a measure with only names as arguments, and so holds no call of another. */
const isMeasureCall = (node: Expression): boolean =>
  node.kind === 'call' &&
  MEASURES.has(node.callee.text.toLowerCase()) &&
  node.items.every(({ kind }) => kind === 'name');

/**
 * Reporting progress takes as long as a quick point, so it is done only every few points. A slow point reports from
 * within its measure.
 */
const POINTS_PER_REPORT = 8;

export function sweepRowFiller(input: SweepInput, zoom: Zoom): RowFiller {
  const { varied, dimensions } = input;
  const { isMap, family, members, height } = layoutOf(varied);
  const samples = varied.map((one) => samplesOf(one, zoom));
  const firstList = varied.length - family.length;
  const source = sweepSource(input);
  const columns = isMap ? samples[1].length : 1;
  // An expression could magnify the error of a cell, so only a measure that is shown as it is may have that accuracy.
  const takesCells = shownExpressions(source.block).map(
    (node) => isMap && samples[0].length * columns > MOST_EXACT_CELLS && isMeasureCall(node),
  );
  const perRow = members * columns * dimensions.length;
  let [done, report]: [number, ((share: number) => void) | undefined] = [0, undefined];
  const progress = (shareOfValue: number): void => report?.((done + shareOfValue) / perRow);
  const ask: Ask = (question) => {
    question.progress = progress;
    return (takesCells[done % dimensions.length] ? answerAsCell : answerQuestion)(question);
  };
  // Each member of a small family keeps an evaluator of its own, and so its arrays and beams from one row to the next.
  const evaluators = Array.from({ length: members <= MOST_EVALUATORS ? members : 1 }, () => new Points(source, ask));
  return (row, out, reportRow) => {
    out.fill(NaN);
    if (row >= samples[0].length) return;
    [done, report] = [0, reportRow];
    for (let member = 0; member < members; member++) {
      const points = evaluators[member % evaluators.length];
      points.set(0, samples[0][row]);
      memberIndices(family, member).forEach((index, list) =>
        points.set(firstList + list, samples[firstList + list][index]),
      );
      for (let column = 0; column < columns; column++) {
        if (isMap) points.set(1, samples[1][column]);
        for (let show = 0; show < dimensions.length; show++, done++)
          out[(show * members + member) * height + column] = numberOf(points.show(show), dimensions[show]);
        if (column % POINTS_PER_REPORT === 0) progress(0);
      }
    }
  };
}

/** A value whose dimension changes from point to point, as that of `d^n` does, has no place in the column. */
export const numberOf = (quantity: Quantity | undefined, dimension: Dimension): number =>
  quantity && isSame(quantity.dimension, dimension) ? toColumnUnits(quantity.value, dimension) : NaN;

export interface Table extends RowLayout {
  readonly view: SweepView;
  readonly varied: readonly Varied[];
  readonly samples: readonly Float64Array[];
  /** This is the number of samples along a map's second axis, or 1 for curves. */
  readonly columns: number;
  /**
   * `layers[show][member]` holds one curve or map, with `x_value` after the `show`s. The first variable changes
   * slowest.
   */
  readonly layers: readonly (readonly Float64Array[])[];
}

export function readTable(view: SweepView, zoom: Zoom, work: Work): Table {
  const { varied, dimensions } = view.grid.input;
  const layout = layoutOf(varied);
  const samples = varied.map((one) => samplesOf(one, zoomOf(view.grid, zoom)));
  const [rows, columns] = [samples[0].length, layout.isMap ? samples[1].length : 1];
  const layers = dimensions.map(() => Array.from({ length: layout.members }, () => new Float64Array(rows * columns)));
  const inRowOrder = layers.flat();
  for (let row = 0; row < rows; row++) {
    const values = work.row(row);
    inRowOrder.forEach((layer, place) => {
      layer.set(values.subarray(place * layout.height, place * layout.height + columns), row * columns);
    });
  }
  return { ...layout, view, varied, samples, columns, layers };
}

/** The value of each variable at one cell of a layer. */
export function pointAt({ samples, columns, isMap, family }: Table, member: number, cell: number): number[] {
  const indices = [Math.floor(cell / columns), ...(isMap ? [cell % columns] : []), ...memberIndices(family, member)];
  return indices.map((index, input) => samples[input][index]);
}

export const columnsOf = ({ shows, xValue }: SweepView): Shown[] => [...shows, ...(xValue ? [xValue] : [])];

export function sweepColumns({ view, varied, samples, members, layers }: Table): Pick<Dataset, 'axes' | 'columns'> {
  return {
    axes: varied.map((one, i) => ({ name: one.column, values: samples[i], words: wordsOf(one) })),
    columns: columnsOf(view).map(({ column }, show) => ({
      name: column,
      values: new Float64Array(members * layers[show][0].length).map(
        (_, i) => layers[show][i % members][Math.floor(i / members)],
      ),
    })),
  };
}
