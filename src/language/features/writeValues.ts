// Writes the values of a sweep's point into the file, as if they had been typed in.
import { formatNumber } from '../../wording/display';
import { analyse, scratchContext, type Analysis } from '../analysis';
import { insert, replace, type TextEdit } from '../diagnostics';
import type { Block } from '../meaning/block';
import { allDefined, sourceOf } from '../meaning/context';
import { CARTESIAN_KEYS, coordinateOf } from '../meaning/places';
import { addEntry, lineEndOf, positionParts } from '../meaning/values';
import { findVariable, isMoveOf, rivalsOf } from '../meaning/variables';
import { NO_ANSWERS } from '../measures/question';
import { parseAssignment } from '../syntax/clauses';
import { parseRest } from '../syntax/parser';

export interface WrittenValue {
  readonly name: string;
  /** The value is text that includes its unit. */
  readonly value: string;
}

/** Puts a line in place of the first of these entries and removes the others, or adds it if there is none. */
export function replaceEntries(text: string, block: Block, names: readonly string[], line: string): TextEdit[] {
  const [first, ...others] = names.flatMap((name) => block.entries.get(name) ?? []).sort((a, b) => a.start - b.start);
  if (first) {
    const removals = others.map(({ start, end }) => ({
      start: text.slice(0, start).replace(/[\s;]*$/, '').length,
      end,
      text: '',
    }));
    // A comment between two entries must not swallow what follows the second.
    const kept = removals.map((removal, i) =>
      /(#|\/\/)[^\r\n]*$/.test(text.slice(first.end, removal.start)) ? { ...removal, start: others[i].start } : removal,
    );
    return [{ start: first.start, end: first.end, text: line }, ...kept];
  }
  return [...(block.node ? addEntry(text, block.node, line) : insert(0, line + lineEndOf(text))).edits];
}

/** A place that is given in other coordinates than it was written in becomes a `position`. */
function placeEdits(
  analysis: Analysis,
  moved: Analysis,
  block: Block,
  keys: readonly string[],
): TextEdit[] | undefined {
  const after = moved.symbols.blocks[analysis.symbols.blocks.indexOf(block)];
  const context = scratchContext(moved);
  const point = allDefined([0, 1, 2].map((axis) => coordinateOf(context, after, axis)));
  if (!point) return undefined;
  const position = block.entries.get('position')?.value;
  const written = position && positionParts(position);
  const keepsOthers = written && keys.every((name) => CARTESIAN_KEYS.includes(name));
  const parts = point.slice(0, point[2] === 0 && !written?.items[2] ? 2 : 3).map((value, axis) => {
    const own = keepsOthers && !keys.includes(CARTESIAN_KEYS[axis]) ? written.items.at(axis) : undefined;
    return own ? sourceOf(context, own) : `${formatNumber(value, 7)} m`;
  });
  const unit = keepsOthers && written.unit ? ` ${written.unit.text}` : '';
  return replaceEntries(
    analysis.text,
    block,
    ['position', ...rivalsOf(block, 'position')],
    `position = (${parts.join(', ')})${unit}`,
  );
}

/** Returns the edits that write the values, or the reason why they cannot be written. */
export function writeValues(analysis: Analysis, values: readonly WrittenValue[]): TextEdit[] | string {
  const assignments = values.map(({ name, value }) => `${name} = ${value}`);
  const moved = analyse(analysis.text, NO_ANSWERS, assignments);
  const error = moved.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return error.message;
  const context = scratchContext(analysis);
  const edits: TextEdit[] = [];
  const places = new Map<Block, string[]>();
  for (const [i, assignment] of assignments.entries()) {
    const target = parseRest(assignment, 0, context.reporter, parseAssignment)?.target;
    const { owner, key: name = '' } = (target && findVariable(context, target)) ?? {};
    if (!owner) return `The file no longer has ${values[i].name}.`;
    if (owner.kind === 'let') edits.push(...replace(owner.value, values[i].value).edits);
    else if (isMoveOf(owner, name)) places.set(owner, [...(places.get(owner) ?? []), name]);
    else
      edits.push(
        ...replaceEntries(analysis.text, owner, [name, ...rivalsOf(owner, name)], `${name} = ${values[i].value}`),
      );
  }
  const moves = allDefined([...places].map(([block, keys]) => placeEdits(analysis, moved, block, keys)));
  return moves ? [...edits, ...moves.flat()] : 'That place is not valid.';
}
