// A colour map is painted as one bitmap: a chart element for each cell would take seconds.
import type { Chart, Scale as ChartScale } from 'chart.js';
import type { ColourMap } from './figure';
import { RAMP, rampIndex, type Bitmap, type Box, type Look } from './look';
import { formatTick, tickValues, titleOf } from './ticks';

const RAMP_BYTES = RAMP.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
const bitmaps = new WeakMap<ColourMap, Bitmap>();

/** Cells with no value are left clear. */
function bitmapOf(map: ColourMap): Bitmap {
  const known = bitmaps.get(map);
  if (known) return known;
  const [width, height] = [map.x.length, map.y.length];
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < height; j++) {
      const value = map.values[i * height + j];
      if (Number.isNaN(value)) continue;
      const [red, green, blue] = RAMP_BYTES[rampIndex(map, value)];
      const at = 4 * ((height - 1 - j) * width + i);
      rgba[at] = red;
      rgba[at + 1] = green;
      rgba[at + 2] = blue;
      rgba[at + 3] = 255;
    }
  }
  bitmaps.set(map, { width, height, rgba });
  return { width, height, rgba };
}

/** The pixels at which the first cell starts and the last one ends. A lone cell fills its axis. */
function outerEdges(centres: Float64Array, scale: ChartScale): [number, number] {
  const [first, last] = [scale.getPixelForValue(centres[0]), scale.getPixelForValue(centres[centres.length - 1])];
  if (first === last) return [scale.getPixelForDecimal(0), scale.getPixelForDecimal(1)];
  const half = (last - first) / (centres.length - 1) / 2;
  return [first - half, last + half];
}

function hatchGaps(context: CanvasRenderingContext2D, map: ColourMap, box: Box, area: Box, look: Look): void {
  const [columns, rows] = [map.x.length, map.y.length];
  const [cellWidth, cellHeight] = [box.width / columns, box.height / rows];
  if (!map.values.some(Number.isNaN)) return;
  context.beginPath();
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const first = i;
      while (i < columns && Number.isNaN(map.values[i * rows + j])) i++;
      if (i > first) context.rect(box.x + first * cellWidth, box.y + (rows - 1 - j) * cellHeight, (i - first) * cellWidth, cellHeight);
    }
  }
  context.clip();
  context.beginPath();
  for (let x = area.x - area.height; x < area.x + area.width; x += look.fontSize / 2) {
    context.moveTo(x, area.y + area.height);
    context.lineTo(x + area.height, area.y);
  }
  context.strokeStyle = look.faint;
  context.lineWidth = look.fontSize / 12;
  context.stroke();
}

export function paintMap({ ctx: context, chartArea, scales }: Chart, map: ColourMap, look: Look): void {
  const [left, right] = outerEdges(map.x, scales.x);
  const [bottom, top] = outerEdges(map.y, scales.y);
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const area = { x: chartArea.left, y: chartArea.top, width: chartArea.width, height: chartArea.height };
  context.save();
  context.beginPath();
  context.rect(area.x, area.y, area.width, area.height);
  context.clip();
  look.paintBitmap(context, bitmapOf(map), box);
  if (map.hatchesGaps) hatchGaps(context, map, box, area, look);
  context.restore();
}

/** The room that the colour bar takes, right of the plot. */
export function colourBarWidth({ categories }: ColourMap, look: Look): number {
  return look.fontSize * (categories ? 2.6 + 0.62 * Math.max(...categories.map((label) => label.length)) : 6.2);
}

export function paintColourBar({ ctx: context, chartArea }: Chart, map: ColourMap, look: Look): void {
  const em = look.fontSize;
  const { top, bottom, height } = chartArea;
  const left = chartArea.right + 0.8 * em;
  const { categories, scale } = map;
  const [least, most] = categories ? [-0.5, categories.length - 0.5] : scale.limits;
  const steps = categories?.length ?? 64;
  context.save();
  for (let step = 0; step < steps; step++) {
    context.fillStyle = RAMP[rampIndex(map, least + ((step + 0.5) / steps) * (most - least))];
    // Each step covers all the later ones' room too, so that no seam shows between them.
    context.fillRect(left, top, em, height * (1 - step / steps));
  }
  context.strokeStyle = look.ink;
  context.lineWidth = em / 16;
  context.strokeRect(left, top, em, height);
  context.fillStyle = look.ink;
  context.font = `${em}px ${look.fontFamily}`;
  context.textBaseline = 'middle';
  context.textAlign = 'left';
  const values = categories?.map((_, i) => i) ?? tickValues(scale, scale.limits, Math.min(6, Math.floor(height / (1.8 * em))));
  for (const value of values) {
    const y = bottom - ((value - least) / (most - least)) * height;
    context.fillText(categories?.[value] ?? formatTick(value), left + 1.35 * em, y);
  }
  if (!categories) {
    context.translate(left + 4.5 * em, top + height / 2);
    context.rotate(-Math.PI / 2);
    context.textAlign = 'center';
    context.fillText(titleOf(scale), 0, 0);
  }
  context.restore();
}
