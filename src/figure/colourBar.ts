// The bar that tells what the colours of a map mean.
import { AXIS_LINE_WIDTH } from './axisPainter';
import type { ColourMap, Scale } from './figure';
import { RAMP, rampIndex, shareOf, type Box, type Look } from './look';
import { ticksOf, titleOf, type Tick } from './ticks';

// In font sizes.
export const [BAR_GAP, BAR_WIDTH] = [0.7, 0.8];
const [TICK_LENGTH, LABEL_GAP] = [0.2, 0.4];
const SHADES = 64;
/** A bar has fewer ticks than an axis of its length. */
const TICK_ROOM = 0.8;

export function colourBarTicks({ categories, scale }: ColourMap, height: number, look: Look): Tick[] {
  return categories?.map((label, value) => ({ label, value })) ?? ticksOf(scale, TICK_ROOM * height, false, look);
}

function labelsEnd(map: ColourMap, height: number, look: Look): number {
  const widest = Math.max(0, ...colourBarTicks(map, height, look).map(({ label }) => look.lettering.widthOf(label)));
  return (BAR_GAP + BAR_WIDTH + LABEL_GAP) * look.fontSize + widest;
}

/** A bar of categories has no title unless the author gives one, since their names say enough. */
export const colourBarTitle = ({ categories, scale }: ColourMap): string =>
  categories ? (scale.label ?? '') : titleOf(scale);

/** The room that a bar of this height takes, right of the plot. */
export function colourBarWidth(map: ColourMap, height: number, look: Look): number {
  const title = colourBarTitle(map);
  return labelsEnd(map, height, look) + 0.2 * look.fontSize + (title ? look.lettering.heightOf(title) : 0);
}

/** The bar stands right of `area`, and is as high. */
export function paintColourBar(context: CanvasRenderingContext2D, area: Box, map: ColourMap, look: Look): void {
  const { fontSize: em, lettering } = look;
  const { y: top, height } = area;
  const [edge, width] = [area.x + area.width, BAR_WIDTH * em];
  const left = edge + BAR_GAP * em;
  const { categories, scale } = map;
  const bar: Scale = categories ? { ...scale, limits: [-0.5, categories.length - 0.5] } : scale;
  const steps = categories?.length ?? SHADES;
  context.save();
  for (let step = 0; step < steps; step++) {
    context.fillStyle = RAMP[categories ? rampIndex(map, step) : Math.round((255 * (step + 0.5)) / steps)];
    // Each shade is painted up to the top of the bar and then covered by the next, so no seam shows between them.
    context.fillRect(left, top, width, height * (1 - step / steps));
  }
  Object.assign(context, { strokeStyle: look.ink, fillStyle: look.ink, lineWidth: AXIS_LINE_WIDTH * em });
  context.strokeRect(left, top, width, height);
  for (const { value, label } of colourBarTicks(map, height, look)) {
    const y = top + (1 - shareOf(bar, value)) * height;
    context.beginPath();
    context.moveTo(left + width, y);
    context.lineTo(left + width + TICK_LENGTH * em, y);
    context.stroke();
    lettering.paint(context, label, left + width + LABEL_GAP * em, y, 'left');
  }
  const title = colourBarTitle(map);
  const middle = edge + colourBarWidth(map, height, look) - lettering.heightOf(title) / 2;
  if (title) lettering.paintUpright(context, title, middle, top + height / 2);
  context.restore();
}
