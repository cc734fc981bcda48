// Where the labels of markers go. They have no box behind them, so they hide no data.
import { nearestIndex, type Marker, type Plot } from './figure';
import { overlaps, rampIndex, valueAt, widened, type Box, type Look } from './look';
import { curveFinder, isWithin, spotOf, type Field, type Spot } from './traces';

const MOST_LABELS = 60;
/**
 * From about this index of the ramp on, black text has more contrast than white. By WCAG's formula the two are equal at
 * a relative luminance of √(1.05 · 0.05) − 0.05 = 0.179, and viridis has 0.183 here.
 */
const FIRST_LIGHT_SHADE = 112;

export interface PlacedLabel {
  readonly text: string;
  readonly box: Box;
  readonly colour: string;
}

/** The places around a marker in which its label may go, or for a bare label, the place itself. */
function candidates({ shape }: Marker, [x, y]: Spot, width: number, height: number, em: number): Box[] {
  if (shape === 'none') return [{ x: x - width / 2, y: y - height / 2, width, height }];
  const gap = (shape === 'label' ? 0.9 : 0.42) * em;
  const [right, left, centred] = [x + gap, x - gap - width, x - width / 2];
  const [above, below, level] = [y - gap - height, y + gap, y - height / 2];
  const corners = [above + gap / 2, below - gap / 2].flatMap((top) => [
    [right, top],
    [left, top],
  ]);
  const sides = [
    [right + gap / 3, level],
    [left - gap / 3, level],
    [centred, above],
    [centred, below],
  ];
  return [...corners, ...sides].map(([across, top]) => ({ x: across, y: top, width, height }));
}

/** Black or white, whichever stands out from the cells under a box. */
function colourOnMap({ area, x, y }: Field, plot: Plot, box: Box, look: Look): string {
  const { map } = plot;
  if (!map) return look.ink;
  const row = nearestIndex(map.y, valueAt(y, 1 - (box.y + box.height / 2 - area.y) / area.height), plot.y);
  const shades = [0.15, 0.5, 0.85].flatMap((along) => {
    const column = nearestIndex(map.x, valueAt(x, (box.x + along * box.width - area.x) / area.width), plot.x);
    const value = map.values[column * map.y.length + row];
    return Number.isNaN(value) ? [] : [rampIndex(map, value)];
  });
  if (shades.length === 0) return look.ink;
  return shades.reduce((total, shade) => total + shade) / shades.length < FIRST_LIGHT_SHADE ? '#ffffff' : '#000000';
}

/**
 * Places each label inside the plot, off the other labels and, if possible, off the curves. A label for which there is
 * no room is left out.
 */
export function placeLabels(field: Field, plot: Plot, look: Look): PlacedLabel[] {
  const { fontSize: em, lettering } = look;
  const { area } = field;
  const rank = ({ origin, shape }: Marker): number =>
    origin && origin.name === look.highlight ? 0 : shape === 'none' ? 1 : 2;
  const inSight = (plot.markers ?? [])
    .map((marker) => ({ marker, spot: spotOf(field, marker.x, marker.y) }))
    .filter(({ spot }) => isWithin(spot, widened(area, em / 12)))
    .sort((a, b) => rank(a.marker) - rank(b.marker))
    .slice(0, MOST_LABELS);
  if (inSight.length === 0) return [];
  const taken = inSight
    .filter(({ marker }) => marker.shape !== 'none')
    .map(({ spot: [x, y] }) => widened({ x, y, width: 0, height: 0 }, 0.35 * em));
  const isFree = (box: Box): boolean =>
    isWithin([box.x, box.y], area) &&
    isWithin([box.x + box.width, box.y + box.height], area) &&
    !taken.some((other) => overlaps(box, other));
  const isCrossed = curveFinder(field, { curves: plot.curves.filter(({ stroke }) => stroke.colour !== 'faint') });
  return inSight.flatMap(({ marker, spot }): PlacedLabel[] => {
    const text = marker.label;
    const free = text
      ? candidates(marker, spot, lettering.widthOf(text), lettering.heightOf(text) - 0.2 * em, em).filter(isFree)
      : [];
    const box = free.find((one) => !isCrossed(one)) ?? free.at(0);
    if (!box) return [];
    taken.push({ ...box, x: box.x - 0.4 * em, width: box.width + 0.8 * em });
    return [{ text, box, colour: colourOnMap(field, plot, box, look) }];
  });
}
