// Splits a text table into its heading and its rows of numbers.
import Papa from 'papaparse';
import { Problem } from '../../problem';
import { parseCell, type Cell } from './cells';

export interface Table {
  /** Up to two rows, each with a cell for every column. */
  readonly headings: readonly (readonly string[])[];
  /** A cell is undefined in a column that holds labels and not numbers. */
  readonly rows: readonly (readonly (Cell | undefined)[])[];
  /** This is set if every row looks like `12,345`, which may be one number with a decimal comma, or two numbers. */
  readonly hasDoubtfulComma: boolean;
}

interface Line {
  readonly number: number;
  readonly text: string;
  readonly isComment: boolean;
}

const COMMENT = /^\s*(?:#(?!\s*[,;\t])|%|\/\/|!)\s*/;
const SPACE = ' ';

/** A line of dashes under a heading. */
const RULE = /^[\s#%|:+*,;]*[-=_]{3}[-=_\s|:+*,;]*$/;

/** The text in the first Markdown fence, if there is one. The lines before it are left blank, and so keep their numbers. */
export function insideFence(text: string): string {
  if (!/^ {0,3}(```|~~~)/m.test(text)) return text;
  const lines = text.split(/\r\n?|\n/);
  const [start, end] = [...lines.keys()].filter((i) => /^ {0,3}(```|~~~)/.test(lines[i]));
  return lines
    .slice(0, end)
    .fill('', 0, start + 1)
    .join('\n');
}

/** The row of a Markdown table, with semicolons between its cells. */
function withoutBars(line: string): string {
  const bare = line.trim();
  return bare.startsWith('|') && bare.endsWith('|') ? bare.slice(1, -1).replaceAll('|', ';') : line;
}

function delimiterOf(sample: string): string {
  const bare = sample
    .replace(/"[^"]*"|\([^()]*\)/g, '0')
    .replace(/[;,\s]+$/, '')
    .trim();
  if (bare.includes(';')) return ';';
  if (bare.includes('\t') && !/,\t/.test(bare)) return '\t';
  // In `0,5 -0,25` and `0,5+0,25i` the commas are decimal.
  const hasDecimalCommas =
    !/\.|,(?!\d)/.test(bare) && /\d\s+[+-]?\d|^[+-]?\d+,\d+(e[+-]?\d+)?[+-]\d+,\d+(e[+-]?\d+)?[ij]$/i.test(bare);
  return bare.includes(',') && !hasDecimalCommas ? ',' : SPACE;
}

function split(text: string, delimiter: string): string[] {
  if (delimiter === SPACE) {
    // MATLAB shows `1 + 2i` with spaces, and a heading may be `Phase (deg)`.
    const cells =
      text
        .replace(/(?<=\S) +([+-]) +(?=\S)/g, '$1')
        .replace(/[;,]\s*$/, '')
        .match(/"[^"]*"|\([^()]*\)|[^\s(]+(?:\s*\([^()\d]*\)|\s+\[[^\]]*\])?|\(/g) ?? [];
    return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  }
  // C++ writes a complex number as (re,im), with no quotes.
  const quoted = delimiter === ',' && !text.includes('"') ? text.replace(/\([^(),]*,[^(),]*\)/g, '"$&"') : text;
  const cells = quoted.includes('"')
    ? (Papa.parse<string[]>(quoted.trim(), { delimiter }).data[0] ?? [])
    : quoted.split(delimiter);
  return cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== '') + 1).map((cell) => cell.trim());
}

const isMostlyNumbers = (cells: readonly (Cell | undefined)[]): boolean =>
  cells.length > 0 && 2 * cells.filter(Boolean).length > cells.length;

/** The last two lines above the numbers, as far as each has a cell for every column. */
function headingsOf(above: readonly Line[], delimiter: string, width: number): string[][] {
  const [last, earlier] = [-1, -2].map((place) => {
    const text = above.at(place)?.text.replace(COMMENT, '') ?? '';
    const own = split(text, delimiter);
    // A heading may stand over an empty column, and a column may have no unit.
    const isNear = delimiter !== SPACE && own.length > 1;
    const padded = isNear ? Array.from({ length: width }, (_, i) => own.at(i) ?? '') : undefined;
    return [own, split(text, ','), split(text, SPACE)].find((cells) => cells.length === width) ?? padded;
  });
  return last ? (earlier ? [earlier, last] : [last]) : [];
}

export function parseTable(text: string): Table {
  const lines = text
    .replace(/[−–]/g, '-')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .split(/\r\n?|\n/)
    .map((line, i): Line => ({
      number: i + 1,
      text: withoutBars(line).replace(/(?<=[\dij)])\s+#.*/, ''),
      isComment: COMMENT.test(line),
    }))
    .filter((line) => /[^\s;,"]/.test(line.text) && !RULE.test(line.text.slice(0, 500)));
  const content = lines.filter((line) => !line.isComment);
  const scaling = content.find((line) => /^\s*[\d.e+-]+ \*\s*$|^\s*Columns \d+ (through|and) /.test(line.text));
  if (scaling)
    throw new Problem(
      `Line ${scaling.number} comes from MATLAB's display, which scales and rounds. Save the vector with save or writematrix.`,
    );
  // Titles come first, so the shape of the table is told from a line late in the file.
  const sample = [content.at(Math.floor(0.75 * content.length)), content.at(-1)].find(
    (line) => line && isMostlyNumbers(split(line.text, delimiterOf(line.text)).map(parseCell)),
  );
  if (!sample) throw new Problem('The file holds no table of numbers, and is not MAT, NPY, NPZ, JSON or Touchstone.');
  const delimiter = delimiterOf(sample.text);
  const patternOf = (cells: readonly (Cell | undefined)[]): string => cells.map((cell) => (cell ? 'n' : '-')).join('');
  const pattern = patternOf(split(sample.text, delimiter).map(parseCell));
  const parsed = content.map((line) => split(line.text, delimiter).map(parseCell));
  const first = parsed.findIndex((cells) => patternOf(cells) === pattern);
  // A first row with a bad cell must not pass for a title.
  const isBrokenRow = (cells: readonly (Cell | undefined)[]): boolean => {
    const numbers = cells.filter(Boolean).length;
    return (
      numbers > 0 &&
      numbers === pattern.length - 1 &&
      (numbers > 1 || (cells.length === pattern.length && !/\p{L}{5}/u.test(content[first - 1].text)))
    );
  };
  const odd = parsed.findIndex(
    (cells, i) => patternOf(cells) !== pattern && (i > first || (i === first - 1 && isBrokenRow(cells))),
  );
  if (odd >= 0) {
    const cause = odd === parsed.length - 1 ? 'Is the file cut off?' : 'Is a value missing?';
    throw new Problem(
      `Line ${content[odd].number}, "${content[odd].text.trim().slice(0, 40)}", does not have the ${pattern.replaceAll('-', '').length} number(s) of the other lines. ${cause}`,
    );
  }
  const headings = headingsOf(
    lines.filter(({ number }) => number < content[first].number),
    delimiter,
    pattern.length,
  );
  const hasDoubtfulComma = content.slice(first).every((line) => /^\s*[+-]?\d+,\d+(e[+-]?\d+)?\s*$/i.test(line.text));
  if (!hasDoubtfulComma || headings.length > 0) return { headings, rows: parsed.slice(first), hasDoubtfulComma: false };
  return { headings, rows: content.slice(first).map((line) => [parseCell(line.text)]), hasDoubtfulComma };
}
