// What a wheel, a trackpad and a pinch do to the limits of an axis.
import type { Axis, Limits } from '../src/figure/figure';
import { shareOf, valueAt } from '../src/figure/look';

export type WheelTurn = Pick<WheelEvent, 'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey'>;

export type WheelAction =
  | { readonly kind: 'scroll' }
  /** The stretch in view is multiplied by `factor`. */
  | { readonly kind: 'zoom'; readonly factor: number }
  | { readonly kind: 'pan'; readonly pixels: number };

/** The pixels in a unit of each `deltaMode`: a pixel, a line and a page. */
const PIXELS = [1, 33, 400];
/**
 * This many pixels of scrolling zoom by a factor of e. A notch of a mouse wheel is about 100, and e^(100/550) = 1.2.
 */
const PIXELS_PER_E = 550;
/**
 * Browsers report a pinch as a wheel with Ctrl held. It gives 100 pixels when the fingers' gap grows by a factor of e.
 */
const PINCH_PIXELS_PER_E = 100;
/** One event zooms by at most this factor, since a notch of the wheel with Ctrl held looks like a huge pinch. */
const LARGEST_FACTOR = 1.5;

/** In a panel that can scroll, the plain wheel is left to do that. */
export function wheelAction(
  { deltaX, deltaY, deltaMode, ctrlKey, metaKey }: WheelTurn,
  canScroll: boolean,
): WheelAction {
  const [across, down] = [deltaX, deltaY].map((delta) => delta * PIXELS[deltaMode]);
  if (!ctrlKey && Math.abs(across) > Math.abs(down)) return { kind: 'pan', pixels: across };
  if (!ctrlKey && !metaKey && canScroll) return { kind: 'scroll' };
  const factor = Math.exp(down / (ctrlKey ? PINCH_PIXELS_PER_E : PIXELS_PER_E));
  return { kind: 'zoom', factor: Math.min(LARGEST_FACTOR, Math.max(1 / LARGEST_FACTOR, factor)) };
}

/** An axis spans at least this share of its values' size. That is far more than the 2e-16 that doubles resolve. */
const DEEPEST_ZOOM = 1e-7;

export function narrowestSpan({ bounds, limits, isLog }: Axis): number {
  const reach = bounds && Number.isFinite(bounds[1]) ? Math.abs(bounds[1]) : 0;
  return DEEPEST_ZOOM * (isLog ? limits[0] : Math.max(Math.abs(limits[0]), Math.abs(limits[1]), reach));
}

/** The limits that are now at these shares of an axis, moved back within its bounds. */
function limitsAt(axis: Axis, from: number, to: number): Limits {
  const [least, most] = axis.bounds?.map((bound) => shareOf(axis, bound)) ?? [-Infinity, Infinity];
  const shift = Math.max(0, least - from) - Math.max(0, to - most);
  const [low, high] = [from, to].map((share) => valueAt(axis, share + shift));
  const limits: Limits =
    to - from >= most - least && axis.bounds
      ? axis.bounds
      : [Math.max(low, axis.bounds?.[0] ?? low), Math.min(high, axis.bounds?.[1] ?? high)];
  return Number.isFinite(limits[1] - limits[0]) && limits[1] - limits[0] >= narrowestSpan(axis) ? limits : axis.limits;
}

/** Zooms an axis by `factor`, such that the value at `share` of its length stays in place. */
export const zoomedLimits = (axis: Axis, share: number, factor: number): Limits =>
  limitsAt(axis, share * (1 - factor), share + (1 - share) * factor);

export const pannedLimits = (axis: Axis, share: number): Limits => limitsAt(axis, share, 1 + share);
