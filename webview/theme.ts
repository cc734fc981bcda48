import type { FontName } from '../src/figure/figure';
import { Lettering, SANS_FORMULA_SCALE, type Letters } from '../src/figure/lettering';
import type { Look } from '../src/figure/look';
import type { Typesetter } from '../src/figure/text';

const cells = document.createElement('canvas');

const paintBitmap: Look['paintBitmap'] = (context, { width, height, rgba }, box) => {
  Object.assign(cells, { width, height });
  cells.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(cells, box.x, box.y, box.width, box.height);
};

const paintFormula: Letters['paintFormula'] = (context, { outlines }, x, y, size) => {
  context.save();
  context.transform(size, 0, 0, size, x, y);
  for (const outline of outlines) context.fill(new Path2D(outline));
  context.restore();
};

const SERIF_FAMILY = '"Times New Roman", Tinos, "Liberation Serif", Times, serif';

/** With no `typeset`, formulas are spelled out. */
export function themeLook(font?: FontName, typeset?: Typesetter): Look {
  const style = getComputedStyle(document.body);
  const isSerif = font === 'serif';
  const letters = {
    fontFamily: isSerif ? SERIF_FAMILY : style.fontFamily,
    fontSize: Math.round(0.93 * (isSerif ? SANS_FORMULA_SCALE : 1) * parseFloat(style.fontSize)),
  };
  const ruler = document.createElement('canvas').getContext('2d');
  if (ruler) ruler.font = `${letters.fontSize}px ${letters.fontFamily}`;
  const widthOfWords = (words: string): number => ruler?.measureText(words).width ?? 0;
  const colour = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  const kind = document.body.dataset.vscodeThemeKind;
  const isDark = kind === 'vscode-dark' || kind === 'vscode-high-contrast';
  const isContrast = kind?.includes('high-contrast');
  return {
    ...letters,
    lettering: new Lettering({
      ...letters,
      formulaScale: isSerif ? 1 : SANS_FORMULA_SCALE,
      widthOfWords,
      paintFormula,
      typeset,
    }),
    ink: colour('editor-foreground'),
    faint: isDark ? '#a0a0a0' : '#6e6e6e',
    grid: `${isDark ? '#ffffff' : '#000000'}${isContrast ? '40' : '1a'}`,
    background: colour('editor-background'),
    isDark,
    paintBitmap,
  };
}

/** The editor writes a theme's colours onto the root element, and its kind onto the body. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['data-vscode-theme-kind'] });
}
