import { interpolateViridis } from 'd3-scale-chromatic';
import type { ColourMap, Scale, Stroke } from './figure';
import type { Lettering } from './lettering';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const widened = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
}

/** What differs between a panel in its theme and a page. Every other size follows from the font's. */
export interface Look {
  readonly fontFamily: string;
  readonly fontSize: number;
  readonly lettering: Lettering;
  readonly ink: string;
  readonly faint: string;
  readonly grid: string;
  readonly background: string;
  readonly isDark: boolean;
  /** The name of the path that stands out. */
  readonly highlight?: string;
  readonly paintBitmap: (context: CanvasRenderingContext2D, bitmap: Bitmap, box: Box) => void;
}

// After Okabe and Ito's palette for colour-blind readers, with the pale colours darkened for a white page.
const ON_LIGHT = ['#0072b2', '#d55e00', '#009e73', '#b8589a', '#b07a00', '#3d97c9', '#6b6b6b'];
const ON_DARK = ['#56b4e9', '#ff8a3d', '#2fd0a0', '#e79fcb', '#f0e442', '#a5b8ff', '#b8b8b8'];
export const PALETTE_SIZE = ON_LIGHT.length;

/** The lengths of the dashes and the gaps of each pattern, in widths of a line of normal weight. */
const DASHES = [[], [1, 1.6], [5, 2.5], [6, 2, 1.2, 2], [2.8, 2.8], [10, 1.6], [9, 2, 1.2, 2, 1.2, 2]];

export function colourOf(colour: Stroke['colour'], look: Look): string {
  if (colour === 'faint') return look.faint;
  const palette = look.isDark ? ON_DARK : ON_LIGHT;
  return colour === 0 ? look.ink : palette[(colour - 1) % palette.length];
}

export interface Pen {
  readonly colour: string;
  readonly width: number;
  readonly dash: number[];
}

/** Gives the pens that draw a stroke, in the order of painting: a casing comes before the line on top of it. */
export function pensOf(stroke: Stroke, look: Look): Pen[] {
  const unit = look.fontSize / 8;
  const width = unit * (stroke.weight ?? 1);
  const dash = DASHES[stroke.dash % DASHES.length].map((length) => length * unit);
  // The end of the ramp that is close to the background is left out.
  const shaded =
    stroke.shade === undefined ? undefined : interpolateViridis((look.isDark ? 0.25 : 0) + 0.75 * stroke.shade);
  if (!stroke.isCased) return [{ colour: shaded ?? colourOf(stroke.colour, look), width, dash }];
  return [
    { colour: '#ffffff', width: width + unit, dash: [] },
    { colour: '#000000', width, dash },
  ];
}

/** The radius of the dots of a pen, in its widths. */
export const DOT_RADIUS = 1.7;

/**
 * The sizes of markers, in font sizes, which the drawn figures and the scripts share. They are a matter of taste:
 * larger markers are easier to see and hide more data. A cross is black, on a larger white one: its casing.
 */
export const MARKER = {
  dotRadius: 0.3,
  polarDotRadius: 0.42,
  cross: { radius: 0.55, width: 1 / 7 },
  casing: { radius: 0.65, width: 1 / 3 },
} as const;

export const RAMP: readonly string[] = Array.from({ length: 256 }, (_, i) => interpolateViridis(i / 255));

/** How far along a scale a value is, from 0 to 1. */
export const shareOf = ({ limits: [least, most], isLog }: Scale, value: number): number =>
  isLog ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);

export const valueAt = ({ limits: [least, most], isLog }: Scale, share: number): number =>
  isLog ? least * (most / least) ** share : least + share * (most - least);

/** Categories are spread along the ramp, whose lightness rises steadily, so that they differ in greyscale too. */
export function rampIndex({ scale, categories }: ColourMap, value: number): number {
  const share = shareOf(categories ? { ...scale, limits: [-0.15, categories.length - 1] } : scale, value);
  return Math.round(255 * Math.min(1, Math.max(0, share)));
}
