// The title of a page and the headings of its plots, broken into lines.
import type { Plot } from '../../figure/figure';
import type { Look } from '../../figure/look';
import { Problem } from '../../problem';

export interface TextLine {
  readonly text: string;
  /** Its centre. */
  readonly x: number;
  readonly y: number;
}

const MOST_LINES = 8;

export function wrapTitle(text: string | undefined, room: number, { lettering }: Look): string[] {
  const lines = text?.trim() ? lettering.wrap(text, room) : [];
  if (lines.length > MOST_LINES)
    throw new Problem('A title is too long for a figure of this width. Shorten it, or set `headings = short`.');
  return lines;
}

/**
 * Gives the lines of the heading over each plot. Several plots are lettered (a), (b) and so on. The title and the
 * caption share a line only if that fits over every plot.
 */
export function headingsOf(plots: readonly Plot[], roomOf: (place: number) => number, look: Look): string[][] {
  const parts = plots.map(({ title, caption }, i) => {
    const letter = plots.length > 1 && title ? `(${String.fromCharCode(97 + i)}) ` : '';
    return [title && letter + title, caption].filter((text) => text !== undefined && text !== '') as string[];
  });
  const joined = parts.map((texts) => texts.join('. '));
  if (joined.every((text, i) => look.lettering.widthOf(text) <= roomOf(i)))
    return joined.map((text) => (text ? [text] : []));
  return parts.map((texts, i) => texts.flatMap((text) => wrapTitle(text, roomOf(i), look)));
}

export const textHeight = (lines: readonly string[], { lettering }: Look): number =>
  lines.reduce((height, line) => height + lettering.heightOf(line), 0);

/** Sets lines one below the other, each centred on `x` as far as it then stays between `from` and `to`. */
export function linesFrom(
  lines: readonly string[],
  x: number,
  top: number,
  [from, to]: readonly [number, number],
  look: Look,
): TextLine[] {
  return lines.map((text, i) => {
    const half = look.lettering.widthOf(text) / 2;
    const y = top + textHeight(lines.slice(0, i), look) + look.lettering.heightOf(text) / 2;
    return { text, x: Math.max(from + half, Math.min(to - half, x)), y };
  });
}
