// The text of a title or label: words, with TeX formulas between dollar signs.

/** A formula that has been set. Lengths are in font sizes from the left end of its baseline, with y pointing down. */
export interface Formula {
  readonly tex: string;
  /** Shapes to fill, in SVG's notation. */
  readonly outlines: readonly string[];
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

export type Typesetter = (tex: string) => Formula | { readonly failure: string };

export interface Piece {
  /** As it is written, with its dollar signs. */
  readonly source: string;
  /** Set if the piece is a formula. */
  readonly tex?: string;
}

/**
 * Tells a formula from the text between two prices. In "$5 or $6", the second sign follows a space and precedes a
 * digit.
 */
function isFormula(inside: string, next: string): boolean {
  if (inside.includes('\\')) return true;
  const hugsItsSigns = inside === inside.trim();
  return !/\d/.test(next) && (hugsItsSigns || /[_^]/.test(inside));
}

/** `\$` is a dollar sign that opens no formula. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  const candidates = /\\\$|\$((?:\\.|[^\\$])+)\$/gs;
  let done = 0;
  for (let found = candidates.exec(text); found; found = candidates.exec(text)) {
    const [source, inside] = found as (string | undefined)[];
    if (!source || !inside) continue;
    if (!isFormula(inside, text.charAt(candidates.lastIndex))) {
      candidates.lastIndex--;
      continue;
    }
    // `\bm` is from a package that most papers load, and means what `\boldsymbol` does.
    const tex = inside.trim().replace(/\\bm(?![a-z])/gi, '\\boldsymbol');
    pieces.push({ source: text.slice(done, found.index) }, { source, tex });
    done = candidates.lastIndex;
  }
  return [...pieces, { source: text.slice(done) }].filter(({ source }) => source !== '');
}

export const hasFormula = (text: string): boolean => piecesOf(text).some(({ tex }) => tex !== undefined);

export const wordsIn = ({ source }: Piece): string => source.replaceAll('\\$', '$');

const SYMBOLS: Readonly<Partial<Record<string, string>>> = {
  varphi: 'φ',
  phi: 'ϕ',
  theta: 'θ',
  lambda: 'λ',
  sigma: 'σ',
  pi: 'π',
  circ: '°',
  mathrm: '',
  text: '',
};

/**
 * Spells formulas out as plain text, for a screen reader, for a file's metadata, and while MathJax is still loading.
 */
export function plainText(text: string): string {
  const spelled = (tex: string): string =>
    tex
      .replace(/\^(?=\{?\\circ)/g, '')
      .replace(/\\([a-z]+)/gi, (_, name: string) => SYMBOLS[name] ?? name)
      .replace(/\\[,;: ]/g, ' ')
      .replace(/[{}\\]/g, '');
  return piecesOf(text)
    .map((piece) => (piece.tex === undefined ? wordsIn(piece) : spelled(piece.tex)))
    .join('');
}
