import { create, type Font } from 'fontkit';

export const FONT_FILE = 'DejaVuSans.ttf';
/** Verdana has nearly the same widths, for a viewer of an SVG that lacks the first. */
export const FONT_FAMILY = 'DejaVu Sans, Verdana, sans-serif';

/** Measures text in the font that is embedded, and notes the characters that it lacks. */
export class Typeface {
  readonly missing = new Set<string>();
  private readonly font: Font;
  private readonly widths = new Map<string, number>();

  constructor(readonly bytes: Uint8Array) {
    this.font = create(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)) as Font;
  }

  width(text: string, size: number): number {
    const width = this.widths.get(text) ?? this.font.layout(text).advanceWidth / this.font.unitsPerEm;
    this.widths.set(text, width);
    return width * size;
  }

  noteUse(text: string): void {
    for (const character of text) {
      if (!this.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) this.missing.add(character);
    }
  }

  /** Breaks at spaces, though not before a unit, and inside a word only if it is too long for a line. */
  wrap(text: string, size: number, room: number): string[] {
    const fits = (line: string): boolean => this.width(line, size) <= room;
    const words = text.trim().split(/\s+(?!(?:%|m|mm|dB|[kMGT]Hz)(?:[,.;]|\s|$))/);
    const lines: string[] = [];
    for (const word of words) {
      const pieces = fits(word) ? [word] : Array.from(word);
      pieces.forEach((piece, i) => {
        const longer = `${lines.at(-1)}${i === 0 ? ' ' : ''}${piece}`;
        if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
        else lines.push(piece);
      });
    }
    return lines;
  }
}
