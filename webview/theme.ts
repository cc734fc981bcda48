import type { Look } from '../src/figure/look';

const cells = document.createElement('canvas');

const paintBitmap: Look['paintBitmap'] = (context, { width, height, rgba }, box) => {
  Object.assign(cells, { width, height });
  cells.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(cells, box.x, box.y, box.width, box.height);
};

export function themeLook(): Look {
  const style = getComputedStyle(document.body);
  const colour = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  const kind = document.body.dataset.vscodeThemeKind;
  const isDark = kind === 'vscode-dark' || kind === 'vscode-high-contrast';
  const isContrast = kind?.includes('high-contrast');
  return {
    fontFamily: style.fontFamily,
    fontSize: Math.round(0.93 * parseFloat(style.fontSize)),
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
