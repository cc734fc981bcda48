// What the columns of a text table mean.
import { Problem } from '../../problem';
import type { Wanted } from '../../wanted';
import { partsOfPolar, type Cell } from './cells';
import { columnOf, realsOf, type Column, type Role } from './columns';
import { frequencyColumn, inElementOrder, runsOver, varies } from './rows';
import { denseArray, type StoredArray } from './stored';
import { parseTable } from './tableText';

/**
 * The peaks of real and imaginary parts may differ by this factor. It is a chosen margin: a smaller one asks for
 * headings more often, and a larger one risks taking levels and phases for parts.
 */
const LARGEST_PEAK_RATIO = 1.5;

function fromPolar(magnitude: Column, phase: Column): Cell[] {
  const has = (column: Column, pattern: RegExp): boolean => column.words.some((word) => pattern.test(word));
  const [isDegrees, isDecibels] = [has(phase, /^(deg|grad|°)/), has(magnitude, /^(db|logmag)/)];
  if (!isDegrees && !has(phase, /^rad/))
    throw new Problem(
      `The phases under "${phase.heading}" have no unit. Head the column "Phase (deg)" or "Phase (rad)".`,
    );
  if (!isDecibels && realsOf(magnitude).some((size) => size < 0)) {
    throw new Problem(
      `The magnitudes under "${magnitude.heading}" go below zero. If they are levels, head the column "Magnitude (dB)".`,
    );
  }
  return realsOf(magnitude).map((value, i) => {
    const [re, im] = partsOfPolar(value, phase.cells[i].re, isDecibels, isDegrees);
    return { re, im, isComplex: true };
  });
}

function vectorOf(name: string, cells: readonly Cell[], note?: string): StoredArray {
  const isComplex = cells.some((cell) => cell.isComplex);
  return {
    ...denseArray(name, [cells.length], true, (i) => cells[i].re, isComplex ? (i) => cells[i].im : undefined),
    note,
  };
}

const fromParts = (re: readonly Cell[], im: readonly Cell[]): Cell[] =>
  re.map((cell, i) => ({ re: cell.re, im: im[i].re, isComplex: true }));

/** Joins columns into complex vectors by their headings. Returns undefined if the headings name no pair of parts. */
function byHeadings(columns: readonly Column[]): StoredArray[] | undefined {
  const withRole = (role: Role): Column[] => columns.filter((column) => column.role === role);
  const pairs = (first: Role, second: Role): [Column, Column][] =>
    withRole(first).flatMap((one, i): [Column, Column][] => {
      const twins = withRole(second).filter((other) => other.stem === one.stem);
      const other = twins.length === 1 ? twins[0] : withRole(second).at(i);
      return other ? [[one, other]] : [];
    });
  const cartesian = pairs('re', 'im').map(([re, im]) => ({ stem: re.stem, cells: fromParts(re.cells, im.cells) }));
  const polar = pairs('magnitude', 'phase').filter(([{ stem }]) => !cartesian.some((other) => other.stem === stem));
  const vectors = [
    ...cartesian,
    ...polar.map(([magnitude, phase]) => ({ stem: magnitude.stem, cells: fromPolar(magnitude, phase) })),
  ];
  const isRepeated = (stem: string): boolean => vectors.filter((other) => other.stem === stem).length > 1;
  return vectors.length > 0
    ? vectors.map(({ stem, cells }, i) => vectorOf(`${stem || 'h'}${isRepeated(stem) ? `{${i + 1}}` : ''}`, cells))
    : undefined;
}

const countsUp = (cells: readonly Cell[]): boolean =>
  cells.length > 2 &&
  [0, 1].includes(cells[0].re) &&
  cells.every((cell, i) => !cell.isComplex && cell.re === cells[0].re + i);

/**
 * Tells whether two unnamed columns are plausibly real and imaginary parts. Those take both signs and reach about the
 * same size, which magnitudes and phases do not.
 */
function looksCartesian(first: readonly Cell[], second: readonly Cell[]): boolean {
  const [a, b] = [first, second].map((cells) => cells.reduce((most, { re }) => Math.max(most, Math.abs(re)), 0));
  const hasBothSigns = first.some(({ re }) => re < 0) && first.some(({ re }) => re > 0);
  const arePeaksAlike = a < LARGEST_PEAK_RATIO * b && b < LARGEST_PEAK_RATIO * a;
  // Columns with a NaN or only zeros pass here, since `checkValues` has a better message for them.
  return Number.isNaN(a + b) || a + b === 0 || (hasBothSigns && arePeaksAlike);
}

function byShape(all: readonly (readonly Cell[])[], length: number): StoredArray {
  const isAcross = all.length === length && all[0].length !== length;
  const turned = isAcross ? all[0].map((_, row) => all.map((column) => column[row])) : all;
  const lines = turned.length > 1 && countsUp(turned[0]) ? turned.slice(1) : turned;
  const isComplex = lines.some((line) => line.some((cell) => cell.isComplex));
  if (lines.length === 1) return vectorOf('the table', lines[0]);
  if (isComplex || lines.length > 2) {
    const height = lines[0].length;
    const part =
      (name: 're' | 'im') =>
      (i: number): number =>
        lines[Math.floor(i / height)][i % height][name];
    return denseArray('the table', [height, lines.length], true, part('re'), isComplex ? part('im') : undefined);
  }
  if (lines[0].length === length && !looksCartesian(lines[0], lines[1])) {
    throw new Problem(
      'The two columns could be real and imaginary parts, or magnitudes and phases with no unit. Head them "re,im" or "Magnitude (dB),Phase (deg)".',
    );
  }
  return vectorOf(
    'the table',
    fromParts(lines[0], lines[1]),
    'The two columns have no known headings, and are read as real and imaginary parts.',
  );
}

/** Reads a table whose rows were frequencies. One row is left, and each complex quantity in it is an element. */
function acrossColumns(quantities: readonly StoredArray[], sweep: Column, length: number): StoredArray {
  if (quantities.length !== length || !quantities.every(({ isComplex }) => isComplex)) throw runsOver(sweep);
  const cells = quantities.map(({ vector }): Cell => ({
    re: vector(0, [0]).re[0],
    im: vector(0, [0]).im[0],
    isComplex: true,
  }));
  return vectorOf(
    'the table',
    cells,
    `The columns from ${quantities[0].name} to ${quantities[length - 1].name} are taken as the elements.`,
  );
}

/**
 * Reads a text table as variables. The number of elements decides whether a vector runs down a column or along a row.
 */
export function readTable(text: string, wanted: Wanted, notes: string[]): StoredArray[] {
  const { length, isPowers: wantsPowers } = wanted;
  const { headings, rows, hasDoubtfulComma } = parseTable(text);
  if (hasDoubtfulComma && !wantsPowers) {
    throw new Problem(
      'Each line could be one number with a decimal comma, or two whole numbers. For two, add the heading "re,im".',
    );
  }
  // The row under the names may hold their units.
  const isWhole = headings.at(-1)?.some((heading) => ['re', 'im', 'phase'].includes(columnOf(heading, []).role ?? ''));
  const headingOf = (i: number): string =>
    headings
      .slice(isWhole ? -1 : 0)
      .map((row) => row[i])
      .join(' ')
      .trim();
  const all = rows[0].flatMap((first, i) =>
    first
      ? [
          columnOf(
            headingOf(i),
            rows.map((row) => row[i] ?? first),
          ),
        ]
      : [],
  );
  const columns =
    all.length > 1
      ? inElementOrder(all, wanted, notes).filter(({ words }) => !wantsPowers || words.join() !== 'u')
      : all;
  const named = byHeadings(columns);
  const sweep = frequencyColumn(all);
  if (sweep && length > 1 && columns.at(0)?.cells.length === 1)
    return [acrossColumns(named ?? columns.map(({ stem, cells }) => vectorOf(stem, cells)), sweep, length)];
  const isLone = ({ role }: Column): boolean =>
    role === undefined || (role === 'phase' && !columns.some((other) => other.role === 'magnitude'));
  const unused = named && columns.find((column) => isLone(column) && varies(column) && !column.cells[0].isComplex);
  if (unused)
    notes.push(`The column "${unused.heading}" is not used. If it places the elements, give their x and y instead.`);
  if (named) return named;
  if (columns.length === 0) throw new Problem('The table has only columns that count its rows.');
  const inDecibels = columns.find(({ words }) => words.some((word) => word.startsWith('db')));
  if (wantsPowers && inDecibels)
    throw new Problem(`Beam powers must be linear, but the column "${inDecibels.heading}" is in dB.`);
  const lone = columns.find(({ role }) => role !== undefined);
  if (lone && !wantsPowers)
    throw new Problem(
      `The column "${lone.heading}" has no partner. A channel needs real and imaginary parts, or magnitudes and phases.`,
    );
  const isEachNamed =
    columns.length > 1 &&
    columns.every(({ stem }) => stem) &&
    (wantsPowers || columns.some(({ cells }) => cells.some((cell) => cell.isComplex)));
  return isEachNamed
    ? columns.map(({ stem, cells }) => vectorOf(stem, cells))
    : [
        byShape(
          columns.map(({ cells }) => cells),
          length,
        ),
      ];
}
