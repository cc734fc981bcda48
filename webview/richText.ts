// A title or label on the page, with its formulas as small pictures in the line.
import type { Look } from '../src/figure/look';
import { plainText, type Formula } from '../src/figure/text';
import { svgElement } from './dom';

function pictureOf({ tex, outlines, width, ascent, descent }: Formula, scale: number): SVGElement {
  const paths = outlines.map((d) => svgElement('path', { d }));
  const viewBox = `0 ${-ascent} ${width} ${ascent + descent}`;
  const picture = svgElement(
    'svg',
    { class: 'formula', role: 'img', 'aria-label': plainText(`$${tex}$`), viewBox },
    ...paths,
  );
  const inEms = (length: number): string => `${scale * length}em`;
  Object.assign(picture.style, {
    width: inEms(width),
    height: inEms(ascent + descent),
    verticalAlign: inEms(-descent),
  });
  return picture;
}

export const richText = (text: string, { lettering, fontSize }: Look): (Node | string)[] =>
  lettering
    .runsOf(text)
    .map((run) => (typeof run === 'string' ? run : pictureOf(run, lettering.formulaSize / fontSize)));

const shown = new WeakMap<HTMLElement, { readonly text?: string; readonly lettering: Look['lettering'] }>();

/** Leaves an element alone if it would not change, and hides it if there is no text. */
export function setRichText(target: HTMLElement, text: string | undefined, look: Look): void {
  const known = shown.get(target);
  if (known?.lettering === look.lettering && known.text === text) return;
  shown.set(target, { text, lettering: look.lettering });
  target.replaceChildren(...richText(text ?? '', look));
  target.hidden = !text;
}
