// Numbers as a script holds them, and the named lists of its data section.
import type { Scale } from '../../figure/figure';
import type { Box } from '../../figure/look';
import { plainText } from '../../figure/text';
import type { Cells, Panel } from './plan';
import type { Trace } from './traces';

/** A length on the page. */
export const short = (length: number): string => String(Number(length.toFixed(2)));

export const sidesOf = ({ x, y, width, height }: Box): string[] => [x, y, width, height].map(short);

export const bytesOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * Writes a value with `digits` significant digits, and with more on a scale that is zoomed in so far that it needs
 * them.
 */
export function numberOn({ limits: [least, most], isLog }: Scale, value: number, digits = 6): string {
  if (!Number.isFinite(value)) return 'nan';
  const closeness = isLog ? 1 / Math.log(most / least) : Math.abs(value) / (most - least);
  return String(Number(value.toPrecision(Math.min(17, digits + Math.max(0, Math.ceil(Math.log10(closeness)))))));
}

export const numbersOn = (scale: Scale, values: ArrayLike<number>): string[] =>
  Array.from(values, (value) => numberOn(scale, value));

export const inRows = (items: readonly string[], length: number): string[] =>
  Array.from({ length: Math.ceil(items.length / length) }, (_, i) =>
    items.slice(i * length, (i + 1) * length).join(' '),
  );

/**
 * Makes text safe for a comment, by removing every sign that could end it, open a block comment, or name an encoding.
 */
export const asComment = (text: string): string =>
  plainText(text)
    .normalize('NFKD')
    .replace(/[^\w (),.+/-]+/g, ' ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 80);

export interface Variable {
  readonly name: string;
  readonly rows: readonly string[];
  /** Set for a table: the length of each row. */
  readonly columns?: number;
}

const [NUMBERS_IN_A_ROW, CELL_DIGITS] = [10, 4];

/** Gives each list a name that is valid in Python and MATLAB. Curves over the same values share them. */
export class DataSection {
  readonly variables: Variable[] = [];
  private readonly lists = new Map<string, string>();
  private readonly names = new Set<string>();

  ofTrace({ about, x, y }: Trace, panel: Panel, place: number): [x: string, y: string] {
    const words = asComment(about)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? ['curve'];
    const stem = `p${place + 1}_${words.join('_').slice(0, 40)}`;
    return [this.list(`${stem}_x`, panel.x, x, true), this.list(`${stem}_y`, panel.y, y)];
  }

  /** The table has a row for each y. */
  ofCells({ map, scale }: Cells, panel: Panel, place: number): [x: string, y: string, values: string] {
    const [{ x, y, values }, stem] = [map, `p${place + 1}_map`];
    const [across, up] = [this.list(`${stem}_x`, panel.x, x, true), this.list(`${stem}_y`, panel.y, y)];
    // An infinite value, or nought on a log scale, takes the colour of the nearer end and is no gap.
    const shown = (value: number): number =>
      value === Infinity
        ? scale.limits[1]
        : value === -Infinity || (scale.isLog && value === 0)
          ? scale.limits[0]
          : value;
    const rows = Array.from(y, (_, j) =>
      Array.from(x, (_x, i) => numberOn(scale, shown(values[i * y.length + j]), CELL_DIGITS)).join(' '),
    );
    this.variables.push({ name: stem, rows, columns: x.length });
    return [across, up, stem];
  }

  private list(wanted: string, scale: Scale, values: ArrayLike<number>, isShared = false): string {
    const rows = inRows(numbersOn(scale, values), NUMBERS_IN_A_ROW);
    const known = isShared && this.lists.get(rows.join());
    if (known) return known;
    let name = wanted;
    for (let number = 2; this.names.has(name); number++) name = `${wanted}${number}`;
    this.names.add(name);
    if (isShared) this.lists.set(rows.join(), name);
    this.variables.push({ name, rows });
    return name;
  }
}
