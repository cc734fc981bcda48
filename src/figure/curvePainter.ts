// Curves are painted here and not by Chart.js, which merges the points of a column of pixels, and so bends steep flanks.
import type { Curve, Plot, Stroke } from './figure';
import { DOT_RADIUS, pensOf, widened, type Look, type Pen } from './look';
import { isWithin, splitAtRipple, spotsOf, stretchesWithin, type Field, type Spot } from './traces';

// In font sizes.
/**
 * A ripple is drawn with a thin line if its flanks are closer together than this. Below the first distance, dashes
 * break up into specks. Below the second, a solid line, which is 0.125 wide, leaves hardly any gap.
 */
const [DASHED_PITCH, SOLID_PITCH] = [0.55, 0.2];
const RIPPLE_WIDTH = 0.06;
export const SAMPLE_LENGTH = 2.4;

function paintLines(context: CanvasRenderingContext2D, lines: readonly (readonly Spot[])[], pen: Pen): void {
  if (lines.length === 0) return;
  Object.assign(context, { strokeStyle: pen.colour, lineWidth: pen.width, lineJoin: 'round' });
  context.setLineDash(pen.dash);
  context.beginPath();
  for (const line of lines) line.forEach(([x, y], i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
  context.stroke();
}

function paintDots(context: CanvasRenderingContext2D, spots: readonly Spot[], { colour, width }: Pen): void {
  context.fillStyle = colour;
  for (const [x, y] of spots) {
    context.beginPath();
    context.arc(x, y, DOT_RADIUS * width, 0, 2 * Math.PI);
    context.fill();
  }
}

const lengthOf = (lines: readonly (readonly Spot[])[]): number =>
  lines.reduce(
    (total, line) => line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), total),
    0,
  );

/**
 * Splits a curve into its smooth lines, which get its own pen, and its densely rippling lines, which are drawn thin.
 */
export function linesOf(curve: Curve, field: Field, plot: Plot, em: number): { smooth: Spot[][]; dense: Spot[][] } {
  const stretches = curve.stroke.isDots ? [] : stretchesWithin(spotsOf(field, curve), widened(field.area, em / 2));
  if (plot.map ?? plot.polar) return { smooth: stretches, dense: [] };
  const isSolid = curve.stroke.dash === 0;
  const parts = stretches.flatMap((stretch) => splitAtRipple(stretch, (isSolid ? SOLID_PITCH : DASHED_PITCH) * em));
  const [smooth, dense] = [false, true].map((kind) =>
    parts.flatMap((part) => (part.isDense === kind ? [part.spots] : [])),
  );
  if (!isSolid) return { smooth, dense };
  // A solid line keeps one width from end to end.
  return lengthOf(dense) > lengthOf(smooth) ? { smooth: [], dense: stretches } : { smooth: stretches, dense: [] };
}

/**
 * Gives the thin pen for a dense ripple. It is solid, unless another curve differs from this one only by its dashes.
 */
export function ripplePen(pen: Pen, { stroke }: Curve, { curves }: Plot, em: number): Pen {
  const hasTwin = curves.some(
    ({ stroke: other }) => other.colour === stroke.colour && other.shade === stroke.shade && other.dash !== stroke.dash,
  );
  const width = Math.min(pen.width, RIPPLE_WIDTH * em);
  return { ...pen, width, dash: hasTwin ? pen.dash.map((length) => (length * width) / (em / 8)) : [] };
}

export function paintCurves(context: CanvasRenderingContext2D, field: Field, plot: Plot, look: Look): void {
  const { area } = field;
  const em = look.fontSize;
  for (const curve of plot.curves) {
    const { stroke } = curve;
    const { smooth, dense } = linesOf(curve, field, plot, em);
    const dots =
      stroke.isDots || stroke.hasDots
        ? spotsOf(field, curve).filter((spot) => isWithin(spot, widened(area, em / 50)))
        : [];
    for (const pen of pensOf(stroke, look)) {
      context.save();
      context.beginPath();
      context.rect(area.x, area.y, area.width, area.height);
      context.clip();
      paintLines(context, smooth, pen);
      paintLines(context, dense, ripplePen(pen, curve, plot, em));
      context.restore();
      paintDots(context, dots, pen);
    }
  }
}

/** A short piece of a curve, for a legend. `x` is its left end. */
export function paintSample(context: CanvasRenderingContext2D, stroke: Stroke, x: number, y: number, look: Look): void {
  const length = SAMPLE_LENGTH * look.fontSize;
  context.save();
  for (const pen of pensOf(stroke, look)) {
    if (!stroke.isDots)
      paintLines(
        context,
        [
          [
            [x, y],
            [x + length, y],
          ],
        ],
        pen,
      );
    if (stroke.isDots || stroke.hasDots) paintDots(context, [[x + length / 2, y]], pen);
  }
  context.restore();
}
