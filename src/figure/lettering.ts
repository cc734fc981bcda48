// Measures, breaks and paints text that may hold formulas, in the same way for a panel and for a page.
import { piecesOf, plainText, wordsIn, type Formula, type Typesetter } from './text';

export type Run = string | Formula;

export interface Letters {
  readonly fontFamily: string;
  readonly fontSize: number;
  /** The size of formulas against that of the words. Times has smaller letters than a sans-serif font of its size. */
  readonly formulaScale: number;
  readonly widthOfWords: (words: string) => number;
  /** `x` and `y` are the left end of the baseline. */
  readonly paintFormula: (
    context: CanvasRenderingContext2D,
    formula: Formula,
    x: number,
    y: number,
    size: number,
  ) => void;
  /** Without a typesetter, a formula is spelled out in plain words. */
  readonly typeset?: Typesetter;
}

/** The ratio of the heights of an x in a usual sans-serif font and in Times. */
export const SANS_FORMULA_SCALE = 1.14;

// In font sizes.
const LINE_HEIGHT = 1.25;
/** How far the baseline lies below the middle of a line: half the height of a digit. */
export const BASELINE_DROP = 0.34;
const FORMULA_CLEARANCE = 0.08;

/** A line may break at a space, though not before a unit, around an equals sign, or between a word and its number. */
const BREAK = /(?<![=\s])(?!(?<=\p{L}{3})\s+−?\d)\s+(?![=\s]|(?:%|m|mm|dB|[kMGT]Hz)(?:[,.;]|\s|$))/u;
const MOST_REMEMBERED = 2000;

export class Lettering {
  private readonly known = new Map<string, { readonly runs: Run[]; readonly warnings: string[] }>();

  constructor(private readonly letters: Letters) {}

  get formulaSize(): number {
    return this.letters.fontSize * this.letters.formulaScale;
  }

  /** A formula that cannot be set comes back as the words that it is written with. */
  runsOf(text: string): readonly Run[] {
    return this.read(text).runs;
  }

  warningsOn(texts: readonly string[]): string[] {
    return [...new Set(texts.flatMap((text) => this.read(text).warnings))];
  }

  widthOf(text: string): number {
    return this.runsOf(text).reduce<number>((total, run) => total + this.widthOfRun(run), 0);
  }

  /**
   * Gives the height of a line that has this text in its middle. A tall formula, such as a fraction, makes it higher.
   */
  heightOf(text: string): number {
    const em = this.letters.fontSize;
    const reaches = this.runsOf(text).flatMap((run) =>
      typeof run === 'string'
        ? []
        : [run.ascent * this.formulaSize - BASELINE_DROP * em, run.descent * this.formulaSize + BASELINE_DROP * em],
    );
    return Math.max(LINE_HEIGHT * em, ...reaches.map((reach) => 2 * (reach + FORMULA_CLEARANCE * em)));
  }

  /** `y` is the middle of the line. The text takes the context's fill colour. */
  paint(context: CanvasRenderingContext2D, text: string, x: number, y: number, align: 'left' | 'center'): void {
    const { fontFamily, fontSize, widthOfWords, paintFormula } = this.letters;
    const runs = this.runsOf(text);
    const baseline = y + BASELINE_DROP * fontSize;
    Object.assign(context, { font: `${fontSize}px ${fontFamily}`, textBaseline: 'alphabetic', textAlign: align });
    if (runs.length === 1 && typeof runs[0] === 'string') return context.fillText(runs[0], x, baseline);
    context.textAlign = 'left';
    let left = align === 'center' ? x - this.widthOf(text) / 2 : x;
    for (const run of runs) {
      if (typeof run !== 'string') paintFormula(context, run, left, baseline, this.formulaSize);
      // An SVG drops the spaces at the ends of a text.
      else if (run.trim()) context.fillText(run.trim(), left + widthOfWords(run.slice(0, run.search(/\S/))), baseline);
      left += this.widthOfRun(run);
    }
  }

  /** Paints text that reads from bottom to top, centred on `x` and `y`. */
  paintUpright(context: CanvasRenderingContext2D, text: string, x: number, y: number): void {
    context.save();
    context.translate(x, y);
    context.rotate(-Math.PI / 2);
    this.paint(context, text, 0, 0, 'center');
    context.restore();
  }

  /** Breaks text into as few lines as fit `room`. They are made about equally long, so that no word is left alone. */
  wrap(text: string, room: number): string[] {
    const words = this.unbreakableParts(text, room);
    const fewest = this.fill(words, room);
    let [best, tooNarrow, wideEnough] = [fewest, 0, room];
    while (fewest.length > 1 && wideEnough - tooNarrow > this.letters.fontSize / 2) {
      const tried = (tooNarrow + wideEnough) / 2;
      const lines = this.fill(words, tried);
      if (lines.length > fewest.length) tooNarrow = tried;
      else [best, wideEnough] = [lines, tried];
    }
    return best;
  }

  private fill(words: readonly string[], room: number): string[] {
    const lines: string[] = [];
    for (const word of words) {
      const longer = `${lines.at(-1)}${word}`;
      if (lines.length > 0 && this.widthOf(longer.trimEnd()) <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines.map((line) => line.trimEnd());
  }

  /**
   * Splits text where a line may break. Each part ends in a space. A word too long for a line is split into letters.
   */
  private unbreakableParts(text: string, room: number): string[] {
    const words = [''];
    for (const { source, tex } of piecesOf(text.trim())) {
      const [first, ...others] = tex === undefined ? source.split(BREAK) : [source];
      words[words.length - 1] += first;
      words.push(...others);
    }
    const hasOnlyWords = (word: string): boolean => this.runsOf(word).every((run) => typeof run === 'string');
    return words.flatMap((word) =>
      this.widthOf(word) > room && hasOnlyWords(word) ? Array.from(`${word} `) : [`${word} `],
    );
  }

  private widthOfRun(run: Run): number {
    return typeof run === 'string' ? this.letters.widthOfWords(run) : run.width * this.formulaSize;
  }

  private read(text: string): { readonly runs: Run[]; readonly warnings: string[] } {
    const known = this.known.get(text);
    if (known) return known;
    const { typeset } = this.letters;
    const read = { runs: [] as Run[], warnings: [] as string[] };
    const addWords = (words: string): void => {
      read.runs.push(typeof read.runs.at(-1) === 'string' ? `${read.runs.pop() as string}${words}` : words);
    };
    for (const piece of piecesOf(text)) {
      const formula = piece.tex === undefined ? undefined : typeset?.(piece.tex);
      if (!formula) addWords(piece.tex === undefined ? wordsIn(piece) : plainText(piece.source));
      else if ('outlines' in formula) read.runs.push(formula);
      else {
        addWords(piece.source);
        read.warnings.push(`The formula ${piece.source} is shown as text. ${formula.failure}.`);
      }
    }
    if (this.known.size >= MOST_REMEMBERED) this.known.clear();
    this.known.set(text, read);
    return read;
  }
}
