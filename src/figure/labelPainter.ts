import type { Chart } from 'chart.js';
import type { Marker, Plot } from './figure';
import type { Box, Look } from './look';

const MOST_LABELS = 60;

const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The corners around a marker in which its label may go, or for a bare label, the place itself. */
function candidates(marker: Marker, x: number, y: number, width: number, em: number): Box[] {
  const height = 1.25 * em;
  const gap = (marker.shape === 'label' ? 0.9 : 0.45) * em;
  if (marker.shape === 'none') return [{ x: x - width / 2, y: y - height / 2, width, height }];
  return [y - gap - height, y + gap].flatMap((top) =>
    [x + gap, x - gap - width].map((left) => ({ x: left, y: top, width, height })),
  );
}

/** Writes each marker's label where it covers no other and stays in the picture. One with no such place is left out. */
export function paintLabels({ ctx: context, chartArea: area, scales }: Chart, plot: Plot, look: Look): void {
  const em = look.fontSize;
  const rank = (marker: Marker): number =>
    marker.origin && marker.origin.name === look.highlight ? 0 : marker.shape === 'none' ? 2 : 1;
  const placed = (plot.markers ?? [])
    .map((marker) => ({ marker, x: scales.x.getPixelForValue(marker.x), y: scales.y.getPixelForValue(marker.y) }))
    .filter(({ x, y }) => x >= area.left - 1 && x <= area.right + 1 && y >= area.top - 1 && y <= area.bottom + 1)
    .sort((a, b) => rank(a.marker) - rank(b.marker))
    .slice(0, MOST_LABELS);
  const dots = placed.filter(({ marker }) => marker.shape !== 'none');
  const taken: Box[] = dots.map(({ x, y }) => ({
    x: x - 0.4 * em,
    y: y - 0.4 * em,
    width: 0.8 * em,
    height: 0.8 * em,
  }));
  const isFree = (box: Box): boolean =>
    box.x >= area.left &&
    box.x + box.width <= area.right &&
    box.y >= area.top &&
    box.y + box.height <= area.bottom &&
    !taken.some((other) => overlaps(box, other));
  context.save();
  context.font = `${em}px ${look.fontFamily}`;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  for (const { marker, x, y } of placed) {
    const box =
      marker.label && candidates(marker, x, y, context.measureText(marker.label).width + 0.4 * em, em).find(isFree);
    if (!box) continue;
    taken.push(box);
    context.fillStyle = look.background;
    context.fillRect(box.x, box.y, box.width, box.height);
    context.fillStyle = marker.shape === 'none' && !plot.map ? look.faint : look.ink;
    context.fillText(marker.label, box.x + 0.2 * em, box.y + box.height / 2);
  }
  context.restore();
}
