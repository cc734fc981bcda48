// This file tells from the text alone which `let`s and measures an expression uses.
import { MEASURES } from '../measures/table';
import { visit, type Expression, type Let } from '../syntax/tree';
import type { Symbols } from './block';
import type { Context } from './context';

/** Returns the `let`s that an expression names directly, and not through other `let`s. */
export function letsNamedIn(symbols: Symbols, node: Expression): Let[] {
  const found: Let[] = [];
  visit(node, (part) => {
    const declaration = part.kind === 'name' ? symbols.named.get(part.text) : undefined;
    if (declaration?.kind === 'let') found.push(declaration);
  });
  return found;
}

export function callsMeasure(node: Expression): boolean {
  let found = false;
  visit(node, (part) => (found ||= part.kind === 'call' && MEASURES.has(part.callee.text.toLowerCase())));
  return found;
}

/** The `let`s that use a measure, themselves or through others. */
export function measuredLets(context: Context): ReadonlySet<Let> {
  const { symbols, lazy } = context;
  const find = (): Set<Let> => {
    const found = new Set(symbols.lets.filter(({ value }) => callsMeasure(value)));
    const users = new Map<Let, Let[]>();
    for (const user of found.size > 0 ? symbols.lets : []) {
      for (const used of letsNamedIn(symbols, user.value)) {
        if (!users.has(used)) users.set(used, []);
        users.get(used)?.push(user);
      }
    }
    // A Set's loop also visits what is added on the way.
    for (const used of found) for (const user of users.get(used) ?? []) found.add(user);
    return found;
  };
  return lazy.get(measuredLets, symbols, find) ?? new Set();
}

/** The `let`s that a `show` uses, itself or through others. */
export function shownLets(symbols: Symbols): ReadonlySet<Let> {
  const nodes = symbols.blocks
    .flatMap(({ node }) => node?.clauses ?? [])
    .flatMap((clause) => (clause.kind === 'show' ? clause.value : []));
  const across = symbols.views.flatMap(({ entries }) => entries.get('x_value')?.value ?? []);
  const found = new Set([...nodes, ...across].flatMap((node) => letsNamedIn(symbols, node)));
  for (const user of found) for (const used of letsNamedIn(symbols, user.value)) found.add(used);
  return found;
}
