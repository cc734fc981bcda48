// This file turns text into declarations, and applies the values of `--set` as if they had been typed in.
import { BLOCK_KINDS } from './blocks';
import { at, Reporter } from './diagnostics';
import { LIMITS, SCENARIO_TOO_LARGE } from './limits';
import type { Symbols } from './meaning/block';
import { createContext } from './meaning/names';
import { collectSymbols } from './meaning/symbols';
import { areCompatible, assign, findVariable } from './meaning/variables';
import { parseAssignment } from './syntax/clauses';
import { parse, parseRest } from './syntax/parser';
import type { Tree } from './syntax/tree';

const BLOCK_KEYWORDS: ReadonlySet<string> = new Set(BLOCK_KINDS);

export function isTooLarge(text: string): boolean {
  const limit = LIMITS.scenarioBytes;
  // A UTF-16 code unit takes one to three bytes in UTF-8, so most texts need not be encoded to tell.
  return text.length > limit || (3 * text.length > limit && new TextEncoder().encode(text).length > limit);
}

export interface ReadFile {
  /** The file is followed by a line for each assignment, so that every value has a place in one text. */
  readonly text: string;
  readonly tree: Tree;
  readonly symbols: Symbols;
}

export function readFile(source: string, assignments: readonly string[], reporter: Reporter): ReadFile {
  let text = isTooLarge(source) ? '' : source;
  const tree = parse(text, reporter, BLOCK_KEYWORDS);
  if (text !== source) reporter.error(at(0), 'limit', SCENARIO_TOO_LARGE);
  const written = collectSymbols({ ...tree, isDamaged: tree.isDamaged || text !== source }, reporter);
  if (assignments.length === 0) return { text, tree, symbols: written };

  const nodes = assignments.flatMap((assignment) => {
    text += `\n${assignment}`;
    return parseRest(text, text.length - assignment.length, reporter, parseAssignment) ?? [];
  });
  const context = createContext(text, written, reporter);
  const values = nodes.flatMap(({ target, value }) => {
    const variable = findVariable(context, target);
    return variable ? [[variable, value] as const] : [];
  });
  const isSound = areCompatible(
    context,
    values.map(([variable]) => variable),
  );
  return { text, tree, symbols: { ...assign(written, isSound ? values : []), assignments } };
}
