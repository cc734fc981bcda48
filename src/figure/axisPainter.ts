// The parts of the axes that Chart.js cannot draw: the box, the small ticks, and titles with formulas.
import type { Plot } from './figure';
import { roomBelow, MINOR_TICK_LENGTH, type Frame } from './frames';
import type { Look } from './look';
import { minorTickValues, titleOf } from './ticks';
import { spotOf, type Field } from './traces';

export const AXIS_LINE_WIDTH = 1 / 16;

export function paintBox(context: CanvasRenderingContext2D, field: Field, look: Look): void {
  const { area, x, y } = field;
  const length = MINOR_TICK_LENGTH * look.fontSize;
  const bottom = area.y + area.height;
  context.save();
  Object.assign(context, { strokeStyle: look.ink, lineWidth: AXIS_LINE_WIDTH * look.fontSize });
  context.strokeRect(area.x, area.y, area.width, area.height);
  context.beginPath();
  for (const value of minorTickValues(x, x.limits)) {
    const [across] = spotOf(field, value, 1);
    context.moveTo(across, bottom);
    context.lineTo(across, bottom + length);
  }
  for (const value of minorTickValues(y, y.limits)) {
    const [, down] = spotOf(field, 1, value);
    context.moveTo(area.x, down);
    context.lineTo(area.x - length, down);
  }
  context.stroke();
  context.restore();
}

export function paintXTitle(
  context: CanvasRenderingContext2D,
  { area }: Field,
  plot: Plot,
  frame: Frame,
  look: Look,
): void {
  const title = titleOf(plot.x);
  const middle = area.y + area.height + roomBelow(plot, frame, look) - look.lettering.heightOf(title) / 2;
  context.fillStyle = look.ink;
  look.lettering.paint(context, title, area.x + area.width / 2, middle, 'center');
}

/** `left` is the outer edge of the title, and `middle` the height of its middle. */
export function paintYTitle(
  context: CanvasRenderingContext2D,
  title: string,
  left: number,
  middle: number,
  look: Look,
): void {
  context.fillStyle = look.ink;
  look.lettering.paintUpright(context, title, left + look.lettering.heightOf(title) / 2, middle);
}
