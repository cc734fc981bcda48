// This file turns what has been chosen in a panel into the keys that would state it in the scenario.
import { legendOf, type Axis, type Choices, type Control, type Figure } from '../../figure/figure';
import { clamp } from '../../model/numerics/numbers';
import { isFlat } from '../../model/shapes';
import type { KeyChange, View } from '../../scenario';

/** Each end is written to within this share of the stretch between them. */
const ROUNDING = 1e-3;
/** If one of these controls changes, the numbers of a spectrum's `y_range` no longer mean the same. */
const OF_HEIGHTS = ['part', 'scale', 'normalize'];

function listChange(figure: Figure, key: 'models' | 'paths', stated: readonly string[], mayHide: boolean): KeyChange[] {
  const kind = key === 'models' ? 'model' : 'path';
  const toggles = figure.controls.filter(({ id }) => id.startsWith(`${kind}:`));
  const isOn = (name: string): boolean => toggles.find(({ id }) => id === `${kind}:${name}`)?.value !== false;
  const hidden = legendOf(figure.plots).flatMap(({ isOff, origin }) =>
    mayHide && isOff && origin?.kind === kind ? [origin.name] : [],
  );
  const known = new Set([...stated, ...toggles.map(({ id }) => id.slice(kind.length + 1))]);
  const names = [...known].filter((name) => isOn(name) && !hidden.includes(name));
  const isSame = names.join() === stated.join() || (toggles.length === 0 && hidden.length === 0);
  return isSame || names.length === 0 ? [] : [{ key, value: names.join(', ') }];
}

const changeOf = ({ id, value }: Control): KeyChange => ({
  key: id,
  value: id === 'floor' ? `${String(value)} dB` : String(value),
});

function unitOfKey({ unit = '' }: Axis, { kind }: View): string {
  if (unit === '°') return ' deg';
  if (unit.startsWith('dB')) return ' dB';
  // The height of a spectrum is written as a plain number.
  return unit === 'm' && kind !== 'spectrum' ? ' m' : '';
}

function rangeChange(axis: Axis, key: string, view: View): KeyChange {
  // `range` is in u, also where the axis shows kₓ.
  const divisor = axis.unit === 'rad/m' ? (axis.bounds?.[1] ?? 1) : 1;
  const isGridAngle = key === 'angle';
  const [least, most] = axis.mirror ? [-90, 90] : [0, 180];
  // A map is drawn with half a cell beyond end-fire.
  const [from, to] = axis.limits.map((limit) =>
    isGridAngle && isFlat(view.array) ? clamp(limit, least, most) : limit / divisor,
  );
  const places = clamp(Math.ceil(-Math.log10(ROUNDING * Math.min(to - from, axis.isLog ? from : Infinity))), 0, 20);
  const value = `${Number(from.toFixed(places))} .. ${Number(to.toFixed(places))}${unitOfKey(axis, view)}`;
  return { key: isGridAngle && axis.mirror ? 'broadside_angle' : key === 'angle_range' ? 'range' : key, value };
}

/** Plots that share a key and are zoomed one by one have no range in common. */
function zoomChanges({ plots }: Figure, view: View, { zoom }: Choices): KeyChange[] {
  const axes = plots.flatMap(({ x, y, isAside }) => (isAside ? [] : [x, y]));
  const isShared = ({ id, rangeKey }: Axis): boolean =>
    axes.every((other) => other.rangeKey !== rangeKey || other.id === id);
  return axes.flatMap((axis, i) =>
    axis.rangeKey && zoom[axis.id] && isShared(axis) && axes.findIndex(({ id }) => id === axis.id) === i
      ? [rangeChange(axis, axis.rangeKey, view)]
      : [],
  );
}

export function changesIn(figure: Figure, view: View, choices: Choices): KeyChange[] {
  if (view.kind === 'spectrum' && view.fittedPaths) return [];
  const changed = figure.controls.filter(({ id, isChanged }) => isChanged && !id.includes(':'));
  const isOverlay = figure.controls.some(({ value }) => value === 'overlay');
  const losesHeights =
    view.ranges.y_range && view.kind === 'spectrum' && changed.some(({ id }) => OF_HEIGHTS.includes(id));
  return [
    ...('models' in view ? listChange(figure, 'models', view.models, true) : []),
    ...listChange(
      figure,
      'paths',
      view.paths.map(({ name }) => name),
      isOverlay,
    ),
    ...(losesHeights ? [{ key: 'y_range' }] : []),
    ...changed.map(changeOf),
    ...zoomChanges(figure, view, choices),
  ];
}
