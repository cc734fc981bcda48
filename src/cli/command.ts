import { parseArgs } from 'node:util';
import type { Engine } from '../jobs/engine';
import { closest } from '../language/diagnostics';

/** By the convention of shells, a signal gives 128 plus its number: 2 for SIGINT, and 15 for SIGTERM. */
export const EXIT = { done: 0, failed: 1, wrongCall: 2, interrupted: 130, terminated: 143 } as const;

export class WrongCall extends Error {}

export interface Option {
  /** The help shows this name for the option's value. An option without one is a switch. */
  readonly value?: string;
  readonly help: string;
  readonly mayRepeat?: true;
  /** Tells whether a word is an item of this option's list, since PowerShell may pass `a,b` as two arguments. */
  readonly isItem?: (word: string) => boolean;
}

export interface Call {
  readonly operands: readonly string[];
  readonly has: (option: string) => boolean;
  readonly value: (option: string) => string | undefined;
  readonly values: (option: string) => readonly string[];
}

export interface Command {
  readonly summary: string;
  readonly usage: readonly string[];
  readonly options: Readonly<Record<string, Option>>;
  readonly details: string;
  readonly run: (call: Call, engine: Engine) => Promise<number>;
}

export function readCall(command: Command, words: readonly string[]): Call {
  const options = Object.fromEntries(
    Object.entries(command.options).map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  // Every option is long, so `-2^2` is an expression and not a row of short options.
  const masked = words.map((word) => (/^-[^-]/.test(word) ? `\0${word}` : word));
  const unmask = (word: string): string => word.replace(/^\0/, '');
  const { tokens } = parseArgs({ args: masked, options, strict: false, tokens: true });
  const values = new Map<string, string[]>();
  const operands: string[] = [];
  let openList: string | undefined;
  const looseItems: { list: string; word: string }[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional' && openList && command.options[openList].isItem?.(token.value)) {
      looseItems.push({ list: openList, word: token.value });
      continue;
    }
    openList = token.kind === 'option' ? token.name : undefined;
    if (token.kind === 'positional') operands.push(unmask(token.value));
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(options, name)) {
      const guess = closest(name, Object.keys(options));
      throw new WrongCall(`There is no option ${rawName}.${guess ? ` Did you mean --${guess}?` : ''}`);
    }
    const { value: wanted, mayRepeat } = command.options[name];
    if (values.has(name) && !mayRepeat) throw new WrongCall(`${rawName} is given twice.`);
    if (wanted && (!value || (!token.inlineValue && value.startsWith('--'))))
      throw new WrongCall(`${rawName} needs a value: ${rawName} ${wanted}.`);
    if (!wanted && value !== undefined) throw new WrongCall(`${rawName} takes no value.`);
    values.set(name, [...(values.get(name) ?? []), ...(value ? [unmask(value)] : [])]);
  }
  // If no file was named, the last of these words must be the file, although it looks like an item of a list.
  if (operands.length === 0) operands.push(...looseItems.splice(-1).map(({ word }) => word));
  for (const { list, word } of looseItems) values.set(list, [[...(values.get(list) ?? []), word].join(',')]);
  return {
    operands,
    has: (name) => values.has(name),
    value: (name) => values.get(name)?.at(0),
    values: (name) => values.get(name) ?? [],
  };
}

/** Returns the operands as file names, and refuses fewer than `least` or more than `most`. */
export function filesOf(operands: readonly string[], what: string, least = 1, most = Infinity): readonly string[] {
  const stray = operands.find((operand) => operand.startsWith('-'));
  if (stray) throw new WrongCall(`There is no option ${stray}.`);
  if (operands.length < least) throw new WrongCall(`Name ${what}.`);
  if (operands.length > most) throw new WrongCall(`${operands[most]} is one argument too many.`);
  return operands;
}

export function wholeNumber(call: Call, option: string, most: number): number | undefined {
  const text = call.value(option);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new WrongCall(`--${option} needs a whole number from 1 to ${most}, not ${text}.`);
}
