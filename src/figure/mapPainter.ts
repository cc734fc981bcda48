// A colour map is painted as one bitmap: a chart element for each cell would take seconds.
import type { ColourMap, Scale } from './figure';
import { RAMP, rampIndex, shareOf, type Bitmap, type Box, type Look } from './look';
import type { Field } from './traces';

const RAMP_BYTES = RAMP.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));

/** Cells that are unevenly spaced are painted as this many strips across the axis. */
const STRIPS = 900;

/** Which cell each strip of the bitmap shows along one axis, and the pixels at which the first starts and the last ends. */
interface Cells {
  readonly indices: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** Each strip shows the cell whose centre is nearest. */
function unevenCells(shares: Float64Array, start: number, end: number): Cells {
  const last = shares.length - 1;
  const from = Math.max(0, 1.5 * shares[0] - 0.5 * shares[1]);
  const to = Math.min(1, 1.5 * shares[last] - 0.5 * shares[last - 1]);
  let cell = 0;
  const indices = Array.from({ length: from < to ? STRIPS : 0 }, (_, strip) => {
    const at = from + ((strip + 0.5) / STRIPS) * (to - from);
    while (cell < last && at > (shares[cell] + shares[cell + 1]) / 2) cell++;
    return cell;
  });
  return { indices, from: start + from * (end - start), to: start + to * (end - start) };
}

/** `start` and `end` are the places of the scale's limits on the canvas. */
function cellsInView(centres: Float64Array, scale: Scale, start: number, end: number): Cells {
  const share = (value: number): number => shareOf(scale, value);
  const step = (share(centres[centres.length - 1]) - share(centres[0])) / (centres.length - 1);
  // A lone cell fills its axis.
  if (!(step > 0)) return { indices: [0], from: start, to: end };
  const shares = centres.map(share);
  const isEven = shares.every((at, i) => Math.abs(at - shares[0] - i * step) < 1e-3 * step);
  if (!isEven) return unevenCells(shares, start, end);
  const origin = share(centres[0]) - step / 2;
  const first = Math.max(0, Math.floor(-origin / step));
  const beyond = Math.min(centres.length, Math.ceil((1 - origin) / step));
  const pixel = (cell: number): number => start + (origin + cell * step) * (end - start);
  return {
    indices: Array.from({ length: Math.max(0, beyond - first) }, (_, i) => first + i),
    from: pixel(first),
    to: pixel(beyond),
  };
}

/** Cells with no value are left clear. */
function bitmapOf(map: ColourMap, columns: Cells, rows: Cells): Bitmap {
  const [width, height] = [columns.indices.length, rows.indices.length];
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < height; j++) {
      const value = map.values[columns.indices[i] * map.y.length + rows.indices[j]];
      if (Number.isNaN(value)) continue;
      const colour = RAMP_BYTES[rampIndex(map, value)];
      const at = 4 * ((height - 1 - j) * width + i);
      rgba[at] = colour[0];
      rgba[at + 1] = colour[1];
      rgba[at + 2] = colour[2];
      rgba[at + 3] = 255;
    }
  }
  return { width, height, rgba };
}

function gapsOf({ width, height, rgba }: Bitmap, box: Box): Box[] {
  const [cellWidth, cellHeight] = [box.width / width, box.height / height];
  const gaps: Box[] = [];
  for (let row = 0; row < height; row++) {
    for (let i = 0; i < width; i++) {
      const first = i;
      while (i < width && rgba[4 * (row * width + i) + 3] === 0) i++;
      if (i > first)
        gaps.push({
          x: box.x + first * cellWidth,
          y: box.y + row * cellHeight,
          width: (i - first) * cellWidth,
          height: cellHeight,
        });
    }
  }
  return gaps;
}

function clipTo(context: CanvasRenderingContext2D, boxes: readonly Box[]): void {
  context.beginPath();
  for (const { x, y, width, height } of boxes) context.rect(x, y, width, height);
  context.clip();
}

function hatch(context: CanvasRenderingContext2D, area: Box, look: Look): void {
  context.beginPath();
  for (let x = area.x - area.height; x < area.x + area.width; x += look.fontSize / 2) {
    context.moveTo(x, area.y + area.height);
    context.lineTo(x + area.height, area.y);
  }
  context.strokeStyle = look.faint;
  context.lineWidth = look.fontSize / 12;
  context.stroke();
}

/** The cells that are in view, and where they lie. The box may reach beyond the area. */
export function mapPicture({ area, x, y }: Field, map: ColourMap): { bitmap: Bitmap; box: Box } | undefined {
  const columns = cellsInView(map.x, x, area.x, area.x + area.width);
  const rows = cellsInView(map.y, y, area.y + area.height, area.y);
  if (columns.indices.length === 0 || rows.indices.length === 0) return undefined;
  const box = { x: columns.from, y: rows.to, width: columns.to - columns.from, height: rows.from - rows.to };
  return { bitmap: bitmapOf(map, columns, rows), box };
}

export function paintMap(context: CanvasRenderingContext2D, field: Field, map: ColourMap, look: Look): void {
  const picture = mapPicture(field, map);
  if (!picture) return;
  const [{ area }, { bitmap, box }] = [field, picture];
  const gaps = map.hatchesGaps ? gapsOf(bitmap, box) : [];
  context.save();
  clipTo(context, [area]);
  look.paintBitmap(context, bitmap, box);
  if (gaps.length > 0) {
    clipTo(context, gaps);
    hatch(context, area, look);
  }
  context.restore();
}
