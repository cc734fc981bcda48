// A scan has one file for each element, and is named with a `*` in the file's name.
import { Problem } from './problem';

export const SCAN_TOO_LARGE = 'The files of a scan may be 100 MB together at most. Save fewer frequencies.';

export const isPattern = (name: string): boolean => name.includes('*');

/** Whether the name is the pattern with any text in place of each `*`. A hidden file never is. */
export function fitsPattern(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  let done = name.startsWith(first) && !name.startsWith('.') ? first.length : Infinity;
  for (const part of rest) done = name.includes(part, done) ? name.indexOf(part, done) + part.length : Infinity;
  return done <= name.length - last.length && name.endsWith(last);
}

function compareParts(a: readonly string[], b: readonly string[]): number {
  // The parts at even places are text, and those at odd places are numbers.
  const place = a.findIndex((part, i) => (i % 2 === 1 ? Number(part) !== Number(b[i]) : part !== b[i]));
  if (place < 0) return a.length - b.length;
  return place % 2 === 1 ? Number(a[place]) - Number(b[place]) || 1 : a[place] < (b[place] ?? '') ? -1 : 1;
}

/** Returns the names that fit the pattern, in natural order: p2 before p10, and x-2.5 before x-2.25 before x0. */
export function filesOfScan(pattern: string, names: readonly string[], elements: number): string[] {
  const fitting = names.filter((name) => fitsPattern(pattern, name));
  if (fitting.length === 0) throw new Problem('No file in that folder has such a name.');
  if (fitting.length !== elements)
    throw new Problem(
      `A scan has one file for each element. The array has ${elements}, but ${fitting.length} files have such a name.`,
    );
  // A hyphen before a number is a minus sign. But if all names have equally many of them, they only separate words.
  const hyphens = new Set(fitting.map((name) => name.split(/-\d/).length));
  const number = hyphens.size > 1 ? /(-?\d+(?:\.\d+)?)/ : /(\d+(?:\.\d+)?)/;
  // The elements are counted with x fastest, so in a name such as x3_y1 the second number sorts first.
  const rowFirst = (name: string): string =>
    name.replace(/(?<![a-z])(x[_=]?-?[\d.]*\d)(.*?)(?<![a-z])([yz][_=]?-?[\d.]*\d)/i, '$3$2$1');
  return fitting
    .map((name) => ({ name, parts: rowFirst(name).split(number) }))
    .sort((a, b) => compareParts(a.parts, b.parts))
    .map(({ name }) => name);
}
