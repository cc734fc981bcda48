// Writes what has been chosen in a panel into the block of its view.
import type { KeyChange, ViewSelector } from '../../scenario';
import { analyse, type Analysis } from '../analysis';
import { applyEdits, type TextEdit } from '../diagnostics';
import type { Block } from '../meaning/block';
import { lineEndOf } from '../meaning/values';
import { rivalsOf } from '../meaning/variables';
import { replaceEntries } from './writeValues';

/** These keys decide which curves there are. */
const OF_CURVES = ['models', 'paths', 'combine', 'beams', 'contours', 'show', 'radius'];

function removal(text: string, { entries }: Block, key: string): TextEdit[] {
  const entry = entries.get(key);
  if (!entry) return [];
  const separator = /^[ \t]*;[ \t]*/.exec(text.slice(entry.end))?.[0];
  if (separator) return [{ start: entry.start, end: entry.end + separator.length, text: '' }];
  // The entry's own line goes with it, unless a comment ends that line or the one before.
  const before = /(?:[ \t]*;[ \t]*|\r?\n[ \t]*)$/.exec(text.slice(0, entry.start))?.[0] ?? '';
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(entry.end));
  return [{ start: entry.start - (endsLine || before.includes(';') ? before.length : 0), end: entry.end, text: '' }];
}

/** Returns the smallest single edit that turns `before` into `after`. */
function editBetween(before: string, after: string): TextEdit {
  let [start, tail] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (start < shorter && before[start] === after[start]) start++;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** A view that the file has without declaring it gets a block at the end. */
function withViewDeclared(
  { text, symbols }: Analysis,
  { kind, name = kind, path }: ViewSelector,
): { text: string; name: string } {
  const isTaken = (wanted: string): boolean => symbols.views.some((view) => view.name === wanted && view.node);
  if (path === undefined && isTaken(name)) return { text, name };
  let own = path ?? name;
  while (isTaken(own)) own += '_alone';
  const lineEnd = lineEndOf(text);
  const lines = [
    own === kind ? `${kind} {` : `${kind} ${own} {`,
    ...(path === undefined ? [] : [`  paths = ${path}`]),
    '}',
  ];
  const block = path === undefined ? lines.join('') : lines.join(lineEnd);
  return { text: `${text.trimEnd()}${lineEnd}${lineEnd}${block}${lineEnd}`, name: own };
}

/** Returns the edits and the view that they change, or the reason why the keys cannot be written. */
export function writeKeys(
  analysis: Analysis,
  selector: ViewSelector,
  changes: readonly KeyChange[],
): { edits: TextEdit[]; selector: ViewSelector } | string {
  if (selector.fit) return 'The view of a fit has no block in the file.';
  const { name, ...rest } = withViewDeclared(analysis, selector);
  let { text } = rest;
  // Each key is written into the text as it is by then, so that no two edits can meet.
  for (const { key, value } of changes) {
    const block = analyse(text).symbols.views.find((view) => view.name === name);
    if (!block) return `The file no longer has the view ${name}.`;
    if (block.entries.has('labels') && OF_CURVES.includes(key))
      return `With another \`${key}\`, the \`labels\` of this view would name other curves. Edit both by hand.`;
    const edits =
      value === undefined
        ? removal(text, block, key)
        : replaceEntries(text, block, [key, ...rivalsOf(block, key)], `${key} = ${value}`);
    text = applyEdits(text, edits).replace(`{ ${key} = ${value}}`, (tight) => `${tight.slice(0, -1)} }`);
  }
  const error = analyse(text).diagnostics.find(({ severity }) => severity === 'error');
  return error ? error.message : { edits: [editBetween(analysis.text, text)], selector: { kind: selector.kind, name } };
}
