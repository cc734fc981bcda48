// Reads the text that Octave's `save` writes unless it is told otherwise.
import { cutOff, damaged, DEEPEST_NESTING, denseArray, sizeOf, type Stored } from './stored';
import { parseReal } from './cells';

const NUMERIC = /^(float )?(complex )?(matrix|scalar)$|^u?int\d+ (matrix|scalar)$/;

export const isOctaveText = (text: string): boolean => /^# name: .*\r?\n# type: /m.test(text.slice(0, 1000));

class Lines {
  private at = 0;

  constructor(private readonly lines: readonly string[]) {}

  /** Moves on to the next variable. False at the end. */
  seek(): boolean {
    while (this.at < this.lines.length && !this.lines[this.at].startsWith('# name: ')) this.at++;
    return this.at < this.lines.length;
  }

  field(key: string): string | undefined {
    return this.lines.at(this.at)?.startsWith(`# ${key}:`)
      ? this.lines[this.at++].slice(key.length + 3).trim()
      : undefined;
  }

  /** The words up to the next line that starts with `#`. */
  words(): string[] {
    const first = this.at;
    while (this.at < this.lines.length && !this.lines[this.at].startsWith('#')) this.at++;
    return this.lines.slice(first, this.at).join(' ').match(/\S+/g) ?? [];
  }

  get isAtEnd(): boolean {
    return this.at >= this.lines.length;
  }
}

function readVariable(lines: Lines, found: Stored[], rename: (own: string) => string, depth: number): void {
  if (!lines.seek()) throw cutOff();
  if (depth > DEEPEST_NESTING) throw damaged('its cells and structs are too deep');
  const name = rename(lines.field('name') ?? '');
  const type = (lines.field('type') ?? '').replace(/^global /, '');
  const [axes, rows, columns] = ['ndims', 'rows', 'columns'].map((key) => lines.field(key));
  const words = lines.words();
  // A matrix with `ndims` is written by columns, after its sizes. One with `rows` is written by rows.
  const shape = (axes ? words.splice(0, Number(axes)) : [rows ?? 1, columns ?? 1]).map(Number);
  if (shape.some((size) => !Number.isInteger(size) || size < 0)) throw damaged(`${name} has no valid size`);
  if (type === 'cell') {
    for (let i = 1; i <= sizeOf(shape); i++) readVariable(lines, found, () => `${name}{${i}}`, depth + 1);
  } else if (type === 'scalar struct' || type === 'struct') {
    for (let left = Number(lines.field('length')); left > 0; left--)
      readVariable(lines, found, (field) => `${name}.${field}`, depth + 1);
  } else if (NUMERIC.test(type)) {
    if (words.length !== sizeOf(shape))
      throw lines.isAtEnd ? cutOff() : damaged(`${name} does not have as many values as its size says`);
    const isComplex = type.includes('complex');
    const part =
      (member: number) =>
      (i: number): number => {
        const value = parseReal((isComplex ? /^\((.*),(.*)\)$/.exec(words[i])?.[member] : words[i]) ?? '');
        if (value === undefined) throw damaged(`${name} holds "${words[i].slice(0, 40)}", which is not a number`);
        return value;
      };
    found.push(denseArray(name, shape, axes !== undefined, part(1), isComplex ? part(2) : undefined));
  } else {
    found.push({ name, what: `of the type ${type}` });
  }
}

export function readOctaveText(text: string): Stored[] {
  // Octave ends every value with a new line, so without one the last number may have lost digits.
  if (!/[\r\n]$/.test(text)) throw cutOff();
  const lines = new Lines(text.split(/\r\n?|\n/));
  const found: Stored[] = [];
  while (lines.seek()) readVariable(lines, found, (own) => own, 0);
  return found;
}
