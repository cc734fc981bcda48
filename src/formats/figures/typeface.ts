// The fonts that a figure embeds.
import { create, type Font } from 'fontkit';
import type { FontName } from '../../figure/figure';

/** The later families have the same widths, or nearly so, for a viewer of an SVG that lacks the first. */
export const FONTS: Readonly<Record<FontName, { readonly file: string; readonly family: string }>> = {
  serif: { file: 'Tinos.ttf', family: 'Tinos, Times New Roman, Liberation Serif, Times, serif' },
  sans: { file: 'DejaVuSans.ttf', family: 'DejaVu Sans, Verdana, sans-serif' },
};

/** Measures text in one font. */
export class Typeface {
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

  lackingFrom(text: string): string[] {
    return Array.from(text).filter((character) => !this.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }
}

/** The font of a page. The sans-serif one has more characters, and takes over a text that only it can show. */
export class Fonts {
  private readonly opened = new Map<FontName, Typeface>();

  constructor(
    readonly main: FontName,
    private readonly readAsset: (name: string) => Uint8Array,
  ) {}

  typeface(name: FontName): Typeface {
    const typeface = this.opened.get(name) ?? new Typeface(this.readAsset(FONTS[name].file));
    this.opened.set(name, typeface);
    return typeface;
  }

  nameFor(text: string): FontName {
    const lacking = this.typeface(this.main).lackingFrom(text).length;
    return lacking > 0 && this.typeface('sans').lackingFrom(text).length < lacking ? 'sans' : this.main;
  }

  width(text: string, size: number): number {
    return this.typeface(this.nameFor(text)).width(text, size);
  }
}
