// Parses Touchstone 1 and 2, as the IBIS Open Forum specifies them.
import { Problem } from '../../problem';
import { parseReal, partsOfPolar } from './cells';
import { HERTZ } from './frequencies';

export interface Network {
  /** S, Y, Z, H or G. */
  readonly parameter: string;
  readonly ports: number;
  /** In Hz. */
  readonly frequencies: readonly number[];
  /** The real and imaginary part of what port `to` gets from port `from`. Ports are counted from 0. */
  readonly valueAt: (bin: number, to: number, from: number) => readonly [number, number];
}

interface Line {
  readonly number: number;
  readonly text: string;
}

const OPTIONS = /^#(\s*([kmgt]?hz|[syzhg]|ri|ma|db|r(\s+[\d.e+-]+)+)(?=\s|$))*$/i;

const linesOf = (text: string): Line[] =>
  text
    .split(/\r\n?|\n/)
    .map((line, i) => ({ number: i + 1, text: line.split('!', 1)[0].trim() }))
    .filter((line) => line.text !== '');

/** A table may begin with a comment such as `# dB`, so the option line must say more, or follow a `!` comment. */
export function isTouchstone(text: string): boolean {
  const first = linesOf(text.slice(0, 1e6)).at(0)?.text.slice(0, 500) ?? '';
  return /^\[version\]/i.test(first) || (OPTIONS.test(first) && (/hz|\bs\b|\br\s/i.test(first) || /^\s*!/.test(text)));
}

const spoiled = (what: string): Problem => new Problem(`This Touchstone file ${what}.`);

function numbersOf({ number, text }: Line): number[] {
  return text.split(/[\s,]+/).map((cell) => {
    const value = parseReal(cell);
    if (value === undefined) throw spoiled(`has "${cell.slice(0, 20)}" in line ${number}, which is no number`);
    return value;
  });
}

/**
 * Reads version 1, which does not state its number of ports. That follows from how many numbers one frequency has. A
 * line that starts a new frequency is known by its odd count of numbers: the frequency, and then pairs.
 */
function firstVersion(lines: readonly Line[]): { ports: number; values: number[] } {
  const rows = lines.filter(({ text }) => !text.startsWith('#')).map(numbersOf);
  const second = rows.findIndex((row, i) => i > 0 && row.length % 2 === 1);
  const width = rows.slice(0, second < 0 ? undefined : second).flat().length;
  const ports = Math.sqrt((width - 1) / 2);
  // The noise parameters of a two-port follow the network's, and start again at a lower frequency.
  const noise =
    ports === 2
      ? rows.findIndex((row, i) => i > 0 && row.length === 5 && row[0] <= rows[i - 1][0] && rows[i - 1].length === 9)
      : -1;
  return { ports, values: rows.slice(0, noise < 0 ? undefined : noise).flat() };
}

function secondVersion(
  lines: readonly Line[],
  keyword: (name: string) => string | undefined,
): { ports: number; values: number[] } {
  if (keyword('mixed-mode order') !== undefined) throw spoiled('has mixed-mode parameters. Save it single-ended');
  const start = lines.findIndex(({ text }) => /^\[network data\]/i.test(text));
  if (start < 0) throw spoiled('has no [Network Data]');
  const end = lines.findIndex(({ text }, i) => i > start && text.startsWith('['));
  return {
    ports: Number(keyword('number of ports')),
    values: lines.slice(start + 1, end < 0 ? undefined : end).flatMap(numbersOf),
  };
}

export function parseTouchstone(text: string): Network {
  const lines = linesOf(text);
  const keywords = lines.filter((line) => line.text.startsWith('[')).map((line) => line.text.toLowerCase());
  const keyword = (name: string): string | undefined =>
    keywords
      .find((line) => line.startsWith(`[${name}]`))
      ?.slice(name.length + 2)
      .trim();
  const optionLine = lines.find((line) => line.text.startsWith('#'))?.text ?? '';
  if (!OPTIONS.test(optionLine.slice(0, 500))) throw spoiled('has no option line such as "# GHz S RI R 50"');
  const options = optionLine.slice(1).toLowerCase().split(/\s+/);
  const option = (pattern: RegExp, usual: string): string => options.find((word) => pattern.test(word)) ?? usual;
  const { ports, values } = keyword('version') === undefined ? firstVersion(lines) : secondVersion(lines, keyword);
  const matrix = keyword('matrix format') ?? 'full';
  if (!['full', 'lower', 'upper'].includes(matrix))
    throw spoiled('has a [Matrix Format] that is not Full, Lower or Upper');
  const width = 1 + (matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const count = values.length / width;
  const stated = Number(keyword('number of frequencies') ?? count);
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  if (!isCount(ports) || !isCount(count) || count !== stated)
    throw spoiled('does not hold a whole matrix for each frequency. It may be cut off, or a value may be missing');
  const hertz = HERTZ.get(option(/hz$/, 'ghz')) ?? 1;
  const frequencies = Array.from({ length: count }, (_, bin) => values[bin * width] * hertz);
  if (frequencies.some((one, bin) => bin > 0 && !(one > frequencies[bin - 1])))
    throw spoiled('has frequencies that do not rise');

  const entryOf = (to: number, from: number): number => {
    const [low, high] = [Math.min(to, from), Math.max(to, from)];
    if (matrix === 'lower') return (high * (high + 1)) / 2 + low;
    if (matrix === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
    // Only a two-port is written by columns: 11, 21, 12, 22.
    return ports === 2 && keyword('two-port data order') !== '12_21' ? from * 2 + to : to * ports + from;
  };
  const format = option(/^(ri|ma|db)$/, 'ma');
  const valueAt: Network['valueAt'] = (bin, to, from) => {
    const at = bin * width + 1 + 2 * entryOf(to, from);
    if (format === 'ri') return [values[at], values[at + 1]];
    return partsOfPolar(values[at], values[at + 1], format === 'db', true);
  };
  return { parameter: option(/^[syzhg]$/, 's').toUpperCase(), ports, frequencies, valueAt };
}
