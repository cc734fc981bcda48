// A sweep with one axis gets a plot for each dimension. The member of the family sets the colour, and the `show` the
// dash.
import { mergedEntries, nearestIndex, type Curve, type LegendItem } from '../../figure/figure';
import { shareOf } from '../../figure/look';
import { memberIndices, mostSamples, stretchOf } from '../../language/sweeps/samples';
import { isSame } from '../../language/units';
import { colourSample, dashSample, familyStroke, plainStroke } from '../family';
import { Settings } from '../settings';
import { pick, samplesToKeep } from '../thinning';
import { SCALES, type Drawn } from './drawn';
import { describeMember, horizontalRuler, levelsFor, logScaleRemarks, onRuler, shownRuler, type Ruler } from './scales';
import { pointAt, type Table } from './table';

const MOST_CURVES = 48;
/** A curve with no more samples than this has a dot on each. */
const MOST_DOTS = 24;
/** A scale in dB may cut off nulls that lie more than this far below its top. */
const CURVE_NULL_DEPTH = 60;

interface Series {
  readonly show: number;
  readonly member: number;
  /** For each list of the family, whether the curve differs along it. */
  readonly differs: readonly boolean[];
}

const areEqual = (a: Float64Array, b: Float64Array): boolean => a.every((value, i) => Object.is(value, b[i]));

/** A curve that is the same all along a list is drawn once. */
function seriesOf({ view, family, members, layers }: Table, show: number): Series[] {
  const all = Array.from({ length: members }, (_, member) => memberIndices(family, member));
  const strides = family.map((_, list) => (list === 0 && family.length > 1 ? mostSamples(family[1]) : 1));
  const drawn = view.xValue ? [layers[show], layers[view.shows.length]] : [layers[show]];
  const differs = family.map(
    (_, list) =>
      members === 1 ||
      all.some((indices, member) =>
        drawn.some((own) => !areEqual(own[member], own[member - indices[list] * strides[list]])),
      ),
  );
  return all.flatMap((indices, member) =>
    indices.every((index, list) => index === 0 || differs[list]) ? [{ show, member, differs }] : [],
  );
}

function labelOf(table: Table, { show, member, differs }: Series, isNamedByAxis: boolean): string {
  const values = pointAt(table, member, 0).slice(1);
  const ofFamily = table.family.flatMap((one, list) =>
    differs[list] ? describeMember([one], [values[list]], table.view) : [],
  );
  return [...(isNamedByAxis && ofFamily.length > 0 ? [] : [table.view.shows[show].label]), ...ofFamily].join(', ');
}

/** Whether several `show`s have a curve for each member of one family. */
function isCrossed(group: readonly Series[]): boolean {
  const differing = group.filter(({ differs }) => differs.includes(true));
  const count = (part: (one: Series) => unknown): number => new Set(differing.map(part)).size;
  return (
    count(({ member }) => member) > 1 && count(({ show }) => show) > 1 && count(({ differs }) => differs.join()) === 1
  );
}

/** This legend has an entry for each colour and one for each dash, in place of one for each curve. */
function crossedLegend(table: Table, group: readonly Series[], curves: readonly Curve[]): LegendItem[] {
  const ofMembers = group.flatMap((one, i): LegendItem[] =>
    one.differs.includes(true)
      ? [{ text: labelOf(table, one, true), stroke: colourSample(curves[i].stroke), labels: [curves[i].label ?? ''] }]
      : [],
  );
  const ofShows = group.map(({ show }, i): LegendItem => ({
    text: table.view.shows[show].label,
    stroke: dashSample(curves[i].stroke),
    labels: [curves[i].label ?? ''],
  }));
  return mergedEntries([...ofMembers, ...ofShows]);
}

const hasLoneSample = (y: Float64Array): boolean =>
  y.some((value, i) => !Number.isNaN(value) && Number.isNaN(y[i - 1] ?? NaN) && Number.isNaN(y[i + 1] ?? NaN));

/** The rows to draw, in order. A curve over `x_value` that turns back keeps the order of the sweep. */
function rowsToDraw(x: Float64Array, ys: readonly Float64Array[], { view }: Table, { axis }: Ruler): number[] {
  const rows = [...x.keys()].filter((row) => !Number.isNaN(x[row]));
  const isRising = rows.length === x.length && x.every((value, i) => i === 0 || value > x[i - 1]);
  if (!isRising) return view.xValue ? rows : rows.sort((a, b) => x[a] - x[b]);
  const [from, to] = axis.limits;
  return axis.isLog
    ? samplesToKeep(x.map(Math.log), ys, [Math.log(from), Math.log(to)])
    : samplesToKeep(x, ys, axis.limits);
}

export function curvePlots(table: Table, settings: Settings): Drawn {
  const { view, layers, samples, varied } = table;
  const { shows, xValue } = view;
  const isLog = settings.select('y_scale', 'Scale', SCALES) === 'log';
  const home = horizontalRuler(table);
  const across = { ...home, axis: settings.zoomed(home.axis) };
  const everySeries = shows.flatMap((_, show) => seriesOf(table, show));
  const series = everySeries.slice(0, MOST_CURVES);
  const groups = shows
    .filter((show, i) => shows.findIndex((other) => isSame(other.dimension, show.dimension)) === i)
    .map((first) => series.filter(({ show }) => isSame(shows[show].dimension, first.dimension)))
    .filter((group) => group.length > 0);
  const remarks: string[] = [];
  // One legend serves all the plots, so no two `show`s in it may look alike. One that is alone in its plot is solid.
  const dashed = groups
    .map((group) => [...new Set(group.map(({ show }) => show))])
    .filter(({ length }) => length > 1)
    .flat();

  const parts = groups.map((group, place): Drawn['parts'][number] => {
    const ownShows = [...new Set(group.map(({ show }) => show))];
    const scale = {
      id: `y${place} ${isLog ? 'log' : 'linear'}`,
      isLog,
      stated: view.yRange,
      nullDepth: CURVE_NULL_DEPTH,
      isPadded: true,
      labels: view.presentation.yLabels,
    };
    const up = shownRuler(
      ownShows.map((show) => shows[show]),
      group.map(({ show, member }) => layers[show][member]),
      scale,
    );
    remarks.push(...ownShows.flatMap((show) => logScaleRemarks(shows[show], layers[show], up)));
    const xs = group.map(({ member }) =>
      (xValue ? layers[shows.length][member] : samples[0]).map((value) => onRuler(across, value)),
    );
    const ys = group.map(({ show, member }) => layers[show][member].map((value) => onRuler(up, value)));
    const sharedRows = xValue ? undefined : rowsToDraw(xs[0], ys, table, across);
    const crosses = isCrossed(group);
    const curves = group.map((one, i): Curve => {
      const rows = sharedRows ?? rowsToDraw(xs[i], [ys[i]], table, across);
      const kind = Math.max(0, (table.members === 1 ? ownShows : dashed).indexOf(one.show));
      const isMember = table.members > 1 && one.differs.includes(true);
      const stroke = isMember
        ? familyStroke(one.member, table.members, kind, crosses)
        : plainStroke(table.members === 1 ? one.show + 1 : 0, kind);
      const hasDots = (rows.length <= MOST_DOTS && (stretchOf(varied[0])?.isWhole ?? true)) || hasLoneSample(ys[i]);
      return {
        label: labelOf(table, one, groups.length === shows.length),
        isAlone: group.length === 1 && table.members === 1,
        x: pick(xs[i], rows),
        y: pick(ys[i], rows),
        stroke: { ...stroke, hasDots },
      };
    });
    const lines = (levelsFor(view.contours, shows[ownShows[0]]) ?? []).map((level): Curve => ({
      x: Float64Array.from(home.axis.limits),
      y: new Float64Array(2).fill(onRuler(up, level)),
      stroke: { colour: 'faint', dash: 4, weight: 0.7 },
    }));
    return {
      plot: {
        x: across.axis,
        y: settings.zoomed(up.axis),
        curves: [...lines, ...curves],
        legend: crosses ? crossedLegend(table, group, curves) : undefined,
        isPickable: true,
      },
      nearest: ([x, y]) => {
        const candidates = group.map(({ member }, i) => {
          const row = nearestIndex(
            xs[i].map((value) => (Number.isNaN(value) ? Infinity : value)),
            x,
            across.axis,
          );
          return { x: xs[i][row], y: ys[i][row], values: pointAt(table, member, row) };
        });
        const gap = (candidate: { y: number }): number => Math.abs(shareOf(up.axis, candidate.y) - shareOf(up.axis, y));
        return candidates
          .filter((candidate) => !Number.isNaN(gap(candidate)))
          .sort((a, b) => gap(a) - gap(b))
          .at(0);
      },
    };
  });
  const warnings =
    everySeries.length > series.length
      ? [`Only the first ${series.length} of ${everySeries.length} curves are drawn. Exported data has them all.`]
      : [];
  return { parts, remarks, warnings };
}
