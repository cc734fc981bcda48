// Sets a TeX formula as outlines, with MathJax and its Times-like font. It is large, so it is imported on first use.
import { MathJaxTermesFont } from '@mathjax/mathjax-termes-font/js/svg.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/arrows.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/calligraphic.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/double-struck.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/sans-serif.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/shapes.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/stretchy.js';
import '@mathjax/mathjax-termes-font/js/svg/dynamic/symbols.js';
import { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/js/adaptors/liteAdaptor.js';
import { RegisterHTMLHandler } from '@mathjax/src/js/handlers/html.js';
import { TeX } from '@mathjax/src/js/input/tex.js';
import '@mathjax/src/js/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import '@mathjax/src/js/input/tex/textmacros/TextMacrosConfiguration.js';
import { mathjax } from '@mathjax/src/js/mathjax.js';
import { SVG } from '@mathjax/src/js/output/svg.js';
import svgpath from 'svgpath';
import type { Formula, Typesetter } from './text';

const UNITS_PER_EM = 1000;
const LONGEST_FORMULA = 600;
/** A formula that is wider or taller than this, in font sizes, is refused, since it would not fit on a line. */
const [WIDEST, TALLEST] = [60, 4];

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);
// The parts of the font that are imported above are all there is, so nothing is ever fetched.
mathjax.asyncLoad = (): undefined => undefined;
mathjax.asyncIsSynchronous = true;

const setter = mathjax.document('', {
  InputJax: new TeX({
    packages: ['base', 'ams', 'boldsymbol', 'textmacros'],
    formatError: (_input: unknown, error: { message: string }): never => {
      throw new Error(error.message);
    },
  }),
  OutputJax: new SVG({ fontData: MathJaxTermesFont, fontCache: 'none', linebreaks: { inline: false } }),
});

const attributeOf = (node: LiteElement, name: string): string =>
  (adaptor.getAttribute(node, name) as string | undefined) ?? '';
const numbersOf = (node: LiteElement, ...names: string[]): number[] =>
  names.flatMap((name) => attributeOf(node, name).split(' ').map(Number));

/**
 * MathJax draws the straight part of a long bar or bracket too long, and clips it with a box. This cuts the outline
 * itself, so that it needs no clipping.
 */
function cutToBox(outline: string, box: LiteElement): string {
  const [x, y, left, top, width, height] = numbersOf(box, 'x', 'y', 'viewBox');
  const within = (value: number, from: number, size: number): number => Math.min(from + size, Math.max(from, value));
  return svgpath(outline)
    .abs()
    .iterate((segment) => {
      const values = segment as (string | number)[];
      for (let i = 1; i < values.length; i++) {
        const isAcross = segment[0] !== 'V' && i % 2 === 1;
        values[i] = isAcross ? within(Number(values[i]), left, width) : within(Number(values[i]), top, height);
      }
    })
    .translate(x - left, y - top)
    .toString();
}

function ownOutlines(node: LiteElement): string[] {
  if (node.kind === 'path') return [attributeOf(node, 'd')].filter(Boolean);
  if (node.kind === 'g') return innerOutlines(node);
  if (node.kind === 'svg') return innerOutlines(node).map((outline) => cutToBox(outline, node));
  if (node.kind === 'text') throw new Error(`The font of formulas lacks ${adaptor.textContent(node)}`);
  if (node.kind !== 'rect' || attributeOf(node, 'fill') === 'none' || attributeOf(node, 'data-frame'))
    throw new Error('Frames and ruled tables cannot be drawn');
  const [x, y, width, height] = numbersOf(node, 'x', 'y', 'width', 'height');
  return [`M${x} ${y}h${width}v${height}h${-width}z`];
}

function innerOutlines({ children }: LiteElement): string[] {
  return children
    .filter((child) => child instanceof LiteElement)
    .flatMap((child) =>
      ownOutlines(child).map((outline) => svgpath(outline).transform(attributeOf(child, 'transform')).toString()),
    );
}

function toFormula(tex: string): Formula {
  if (tex.length > LONGEST_FORMULA) throw new Error(`It is longer than ${LONGEST_FORMULA} characters`);
  // TeX would take the rest of the formula for a comment, and drop it.
  if (/(?<!\\)(\\\\)*%/.test(tex)) throw new Error('In a formula, a per cent sign is written \\%');
  // MathJax would remember what these commands define, and that would change later formulas.
  const definition = /\\(DeclareMathOperator|label|tag|ref|eqref)\b/.exec(tex);
  if (definition) throw new Error(`${definition[0]} has no meaning in a label`);
  const drawing = adaptor.firstChild(setter.convert(tex, { display: false }) as LiteElement) as LiteElement;
  const [, top, width, height] = numbersOf(drawing, 'viewBox').map((length) => length / UNITS_PER_EM);
  if (!(width >= 0 && width <= WIDEST && height <= TALLEST)) throw new Error('It does not fit on a line');
  const outlines = innerOutlines(drawing).map((outline) =>
    svgpath(outline)
      .scale(1 / UNITS_PER_EM)
      .abs()
      .unshort()
      .round(4)
      .toString(),
  );
  return { tex, outlines, width, ascent: -top, descent: height + top };
}

const MOST_REMEMBERED = 500;
const known = new Map<string, ReturnType<Typesetter>>();

function attempt(tex: string): ReturnType<Typesetter> {
  try {
    return toFormula(tex);
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

export const typeset: Typesetter = (tex) => {
  const formula = known.get(tex) ?? attempt(tex);
  if (known.size >= MOST_REMEMBERED) known.clear();
  known.set(tex, formula);
  return formula;
};
